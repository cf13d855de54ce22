using System.CommandLine;
using ActorMarket.Input;
using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

/// <summary>
/// A command that runs a study on every core, shows its progress, and prints and stores what it finds.
/// </summary>
internal abstract class StudyVerb : Verb
{
    protected StudyVerb(string name, string description, params string[] examples)
        : base(name, description, examples) =>
        Takes(Flags.Out, Flags.Force, Flags.Json, Flags.Threads);

    protected static Option<string[]> Strategies { get; } = new("--strategy")
    {
        HelpName = "STRATEGY",
        Description =
            "A name, or '{name: withhold, share: 0.2}'. Repeat it for each; by default the truth and four lies.",
    };

    protected static Option<int?> Episode { get; } = Flags.Count(
        "--episode",
        "Rounds in each draw, through which strategies learn; 1 by default, unless stock carries over.",
        10_000);

    public static StudyControl ControlOf(ParseResult given, Progress progress, CancellationToken cancellation) => new()
    {
        Threads = given.GetValue(Flags.Threads) ?? Environment.ProcessorCount,
        OnProgress = step => progress.Report(step.Unit, step.Done, step.Total),
        Cancellation = cancellation,
    };

    protected static ValueArray<StrategyChoice> MenuOf(ParseResult given, World world)
    {
        if (given.GetValue(Strategies) is not { Length: > 0 } named)
            return world.Scenario.CarriesOver
                ? [.. StrategyChoice.UsualMenu, new(Hoard.Kind)]
                : StrategyChoice.UsualMenu;
        var options = given.Loading() with { Strategies = world.Catalogue.Strategies };
        var menu = named
            .Select(text => new Field("strategy", new Scalar(new Location(Strategies.Name, IsPinned: true), text)))
            .Select(field => ChoiceReader.Strategy(field, new ReadingContext(Folder: "", options)))
            .Distinct()
            .ToValueArray();
        var isOneRound = given.GetValue(Episode) is null && !world.Scenario.CarriesOver;
        foreach (var choice in menu.Where(choice => choice.Kind.MayLearn && isOneRound))
            Flags.WarnOnce(
                $"{Phrases.Quote(choice.Kind.Name)} starts every draw with an empty memory. If it learns, pass "
                    + "--episode N, so that each draw is N rounds in a row.");
        return menu;
    }

    /// <summary>
    /// Reads and checks the input, and returns the study itself. No folder is touched until this has passed.
    /// </summary>
    protected abstract Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given);

    protected static Func<StudyControl, OutputFolder?, Task<Findings>> Then(Func<StudyControl, Findings> study) =>
        (control, _) => Task.FromResult(study(control));

    /// <summary>What a page names as studied.</summary>
    protected virtual string SourceOf(ParseResult given) =>
        Path.GetFileName(given.GetValue(Flags.Named) ?? given.GetRequiredValue(Flags.Scenario))
            + string.Concat((given.GetValue(Flags.Set) ?? []).Select(setting => $", {setting}"));

    protected sealed override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var study = Prepare(given);
        using var folder = OutFolder.Claim(given, Name);
        Findings findings;
        using (var progress = new Progress())
            findings = await study(ControlOf(given, progress, cancellation), folder);
        findings.Present(SourceOf(given), folder, given.GetValue(Flags.Json));
    }
}
