using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class ReproduceCommand : StudyVerb
{
    private readonly Option<bool> _quick =
        new("--quick") { Description = "Fewer repetitions and sizes: seconds, with wider intervals." };

    public ReproduceCommand() : base(
        "reproduce",
        "Run the paper's experiments again, and judge each of its claims.",
        "reproduce --quick",
        "reproduce --out runs/paper") => Takes(_quick, Flags.Seed);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given) => Then(control =>
    {
        var seed = new Seed(given.GetValue(Flags.Seed) ?? 1);
        var found = Reproduction.Run(seed, given.GetValue(_quick), control);
        var answer = $"{found.Claims.Count(claim => claim.Holds)} of the paper's {found.Claims.Count} claims hold.";
        return new Findings(found, answer, () => Print(found, given.GetValue(Flags.Out) is not null))
        {
            Seed = seed,
            Save = folder =>
            {
                StudyFigures.Figure1(found).Save(folder.File, "figure1");
                StudyFigures.Figure2(found).Save(folder.File, "figure2");
            },
        };
    });

    protected override string SourceOf(ParseResult given) => "the paper's experiments";

    private static void Print(Reproduction found, bool keeps)
    {
        Line(
            "Section 5 of the paper, "
                + $"{(found.Quick ? "with a fraction of its repetitions" : "with its repetition counts")}. "
                + "± is a 95% interval.");
        Table(
            "Figure 1: utility under vcg",
            found.Figure1,
            int.MaxValue,
            Text<ClosenessBin>(
                "closeness", bin => $"{Figure(bin.Closeness - 0.05, 1)}–{Figure(bin.Closeness + 0.05, 1)}"),
            Number<ClosenessBin>("retailers", bin => $"{bin.Retailers}"),
            Number<ClosenessBin>("mean utility", bin => PlusMinus(bin.Utility, 0)));
        Table(
            $"The claims, with {Reproduction.JudgedSize} retailers",
            found.Claims,
            int.MaxValue,
            Text<Claim>("claim", claim => claim.Statement),
            Number<Claim>("paper", claim => claim.Paper),
            Number<Claim>("measured", claim => PlusMinus(claim.Measured, Math.Abs(claim.Measured.Mean) > 10 ? 0 : 3)),
            Number<Claim>("draws", claim => $"{claim.IndependentDraws:N0}"),
            Text<Claim>("holds", claim => claim.Holds ? "yes" : "no"));
        Line("\n± ?: no interval, as the figure was the same in nearly every draw, or there were too few.");
        if (!keeps)
            Line("With --out DIR, the figures and their data are written too.");
    }
}
