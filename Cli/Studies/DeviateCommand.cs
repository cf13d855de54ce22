using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class DeviateCommand : StudyVerb
{
    private readonly Option<string[]> _retailers =
        new("--retailer") { Description = "Search only this retailer. Repeat it for more.", HelpName = "ID" };

    private readonly Option<Lies> _lies =
        Flags.Choice("--lies", "Which figures may be false.", Enum.GetValues<Lies>(), Names.Name);

    private readonly Option<int?> _pairs =
        Flags.Count("--pairs", "Also search this many pairs for joint lies, trading partners first.", 1_000_000);

    private readonly Option<int?> _tries =
        Flags.Count("--tries", "Clearings for each search that has no breakpoints to go by.", 10_000_000);

    public DeviateCommand() : base(
        "deviate",
        "Find each retailer's best lie in the first round, and what it earns.",
        "deviate examples/two-shops.yaml",
        "deviate examples/two-shops.yaml --mechanism vcg --pairs 1",
        "deviate examples/market.yaml --seed 3 --set enforcement.fine=0 --out runs/lies") =>
            TakesScenario(_retailers, _lies, _pairs, _tries);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        var chosen = given.Retailers(_retailers, world);
        var (lies, tries) = (given.GetValue(_lies), given.GetValue(_tries));
        return Then(control =>
        {
            var singles = BestResponses.Find(world, control, lies, chosen.Count > 0 ? chosen : null, tries);
            var pairs = given.GetValue(_pairs) is { } count ? Collusion.Find(world, count, control, lies, tries) : [];
            var keeps = given.GetValue(Flags.Out) is not null;
            var result = new
            {
                Mechanism = world.Scenario.Mechanism.Kind.Name,
                Retailers = singles.Select(found => new
                {
                    found.Id,
                    found.Regret,
                    found.Exact,
                    Best = Figures(found.Best),
                    Truth = Figures(found.Truth),
                    found.Gain,
                    found.TruthfulGain,
                    Replay = keeps ? FileOf(world, found.Regret, found.Id) : null,
                }),
                Pairs = pairs.Select(found => new
                {
                    found.First,
                    found.Second,
                    found.Regret,
                    FirstReport = Figures(found.FirstReport),
                    SecondReport = Figures(found.SecondReport),
                    found.Gain,
                    Replay = keeps ? FileOf(world, found.Regret, found.First, found.Second) : null,
                }),
            };
            return new Findings(result, () => Print(world, singles, pairs, keeps))
            {
                Save = folder => Save(folder, world, singles, pairs),
            };
        });
    }

    private static object Figures(Report report) => new { report.Stock, report.Salvage, report.PurchaseCost };

    // An id may hold anything, so the position in the market is what makes the name unique.
    private static string? FileOf(World world, Money regret, params RetailerId[] liars)
    {
        var names = liars.Select(id =>
            $"{world.IndexOf(id) + 1}-{string.Concat(id.Name.Where(char.IsAsciiLetterOrDigit).Take(30))}");
        return regret == Money.Zero ? null : $"replay-{string.Join("-and-", names)}.yaml";
    }

    private static void Save(
        OutputFolder folder, World world, ValueArray<BestResponse> singles, ValueArray<JointLie> pairs)
    {
        StudyFigures.Of(singles).Save(folder.File, "regret");
        var lies = singles.Select(found => (found.Regret, Reports: new[] { (found.Id, found.Best) }))
            .Concat(pairs.Select(found => (
                found.Regret,
                Reports: new[] { (found.First, found.FirstReport), (found.Second, found.SecondReport) })));
        foreach (var (regret, reports) in lies)
        {
            if (FileOf(world, regret, [.. reports.Select(lie => lie.Item1)]) is { } name)
                File.WriteAllText(
                    folder.File(name), ScenarioWriter.ToYaml(BestResponses.Replaying(world.Scenario, reports)));
        }
    }

    private static void Print(World world, ValueArray<BestResponse> singles, ValueArray<JointLie> pairs, bool keeps)
    {
        var liars = singles.Where(found => found.Regret > Money.Zero).OrderByDescending(found => found.Regret).ToList();
        var isExact = singles.All(found => found.Exact);
        Line(
            $"Under {world.Scenario.Mechanism.Kind.Name}, "
                + $"{(liars.Count == 0 ? "none" : $"{liars.Count:N0}")} of {Count(singles.Count, "retailer")} "
                + (isExact
                    ? "can gain by lying. The search is exact."
                    : "gained by a lie that the search tried. Regrets marked ≥ are lower bounds."));
        if (world.Draws.Distinct is null)
            Line("That is for the first round's draw. --seed gives another; 'actormarket trial' plays many.");
        Table(
            "Best lies",
            liars,
            2 * FewRows,
            Text<BestResponse>("retailer", found => found.Id.Name),
            Text<BestResponse>("lie", found => Wording.Differences(found.Truth, found.Best)),
            Number<BestResponse>("truthful gain", found => Amount(found.TruthfulGain.Amount)),
            Number<BestResponse>("regret", found => Wording.Regret(found.Regret, found.Exact)));

        var joint = pairs.Where(found => found.Regret > Money.Zero).ToList();
        if (pairs.Count > 0 && joint.Count == 0)
            Heading($"No joint lie was found for any of {Count(pairs.Count, "pair")}");
        Table(
            $"Joint lies: {joint.Count:N0} of {Count(pairs.Count, "pair")} can gain",
            joint,
            FewRows,
            Text<JointLie>("pair", found => $"{found.First} + {found.Second}"),
            Text<JointLie>(
                "lies",
                found => string.Join(
                    "; ",
                    new[] { Lie(found.First, found.FirstReport), Lie(found.Second, found.SecondReport) }
                        .OfType<string>())),
            Number<JointLie>("regret", found => Wording.Regret(found.Regret, exact: false)));
        if (liars.Count + joint.Count > 0)
            Line(
                keeps
                    ? "\nEach has a replay-*.yaml, which 'actormarket run' plays to the same gain."
                    : "\nWith --out DIR, each gets a scenario that 'actormarket run' plays to the same gain.");

        string? Lie(RetailerId id, Report report)
        {
            var truth = world.Draws.TypeOf(world.IndexOf(id), RoundNumber.First).Truth;
            return truth == report ? null : $"{id}: {Wording.Differences(truth, report)}";
        }
    }
}
