using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class DeviateCommand : StudyVerb
{
    private readonly Option<string[]> _retailers =
        new("--retailer") { Description = "Search only this retailer. Repeat it for more.", HelpName = "ID" };

    private readonly Option<Lies> _lies =
        Flags.Choice("--lies", "Which figures may be false.", Enum.GetValues<Lies>(), Names.Name);

    private readonly Option<int?> _draws = Flags.Count(
        "--draws",
        $"Rounds to search: by default the first, or in a history {SearchedRounds.UsualInAHistory} that have trade. "
            + "With --episode, the draws to score on.",
        Limits.Draws);

    private readonly Option<int?> _pairs =
        Flags.Count(
            "--pairs", "Also search this many pairs for joint lies and breaches, trading partners first.", 1_000_000);

    private readonly Option<string[]> _rings = new("--ring")
    {
        Description = "Search these retailers for the joint reports and conduct that add most to their total. "
            + "Repeat it for more.",
        HelpName = "A,B,…",
    };

    private readonly Option<int?> _episode =
        Flags.Count(
            "--episode",
            "Search policies for this many rounds in a row, and not single reports.",
            Limits.RoundsOfAnEpisode);

    private readonly Option<bool> _splits =
        new("--splits") { Description = "Also search for gains from registering one shop under two names." };

    private readonly Option<int?> _tries =
        Flags.Count("--tries", "Clearings for each search that has no breakpoints to go by.", 10_000_000);

    public DeviateCommand() : base(
        "deviate",
        "Find each retailer's best lie, and what it earns.",
        "deviate examples/two-shops.yaml",
        "deviate examples/two-shops.yaml --mechanism vcg --pairs 1 --splits",
        "deviate examples/star.yaml --mechanism vcg --ring r1,r2,r3",
        "deviate examples/perishables.yaml --episode 60 --retailer park",
        "deviate examples/own-data/scenario.yaml --round 3 --set enforcement.outside_price=1",
        "deviate examples/market.yaml --seed 3 --set enforcement.fine=0 --out runs/lies") =>
            TakesScenario(_retailers, _lies, Flags.Round, _draws, _pairs, _rings, _splits, _episode, _tries);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        var named = given.Retailers(_retailers, world);
        if (given.RoundsInARow(_episode, world) is { } rounds)
            return OverAnEpisode(given, world, named, rounds);
        var search = new LieSearch
        {
            Retailers = named.Count > 0 ? named : null,
            Lies = given.GetValue(_lies),
            Round = given.RoundOf(world),
            Draws = given.GetValue(_draws),
            Pairs = given.GetValue(_pairs) ?? 0,
            Rings = [.. (given.GetValue(_rings) ?? []).Select(names => RingOf(names, world))],
            Splits = given.GetValue(_splits),
            Tries = given.GetValue(_tries),
        };
        if (search is { Round: not null, Draws: not null })
            throw new InputException(new Location(Flags.Round.Name), "give --round or --draws, not both.");
        return Then(control =>
        {
            var (found, keepsReplays) = (search.Run(world, control), given.GetValue(Flags.Out) is not null);
            var files = new LieFiles(found, keepsReplays);
            return new Findings(files.ToJson(), LieSummary.Answer(found), () => LieSummary.Print(found, keepsReplays))
            {
                Scenario = world.Scenario,
                Caveat = Caveats.OfOneRound(world.Scenario),
                Save = folder =>
                {
                    StudyFigures.Of(found.Singles).Save(folder.File, "regret");
                    foreach (var (file, scenario) in files.Replays())
                        File.WriteAllText(folder.File(file), ScenarioWriter.ToYaml(scenario));
                },
                CouldTrade = found.Singles[0].CouldTrade || found.AnyPays,
            };
        });
    }

    // A name may hold a comma, so the longest name that fits is taken.
    private List<RetailerId> RingOf(string names, World world)
    {
        List<RetailerId> ring = [];
        for (var parts = names.Split(','); parts.Length > 0;)
        {
            var length = Enumerable.Range(1, parts.Length).LastOrDefault(n => world.Whole.Has(new(NameOf(n))), 1);
            ring.Add(Flags.Known(NameOf(length), _rings, world));
            parts = parts[length..];

            string NameOf(int count) => string.Join(',', parts[..count]).Trim();
        }
        return ring.CountBy(id => id).FirstOrDefault(id => id.Value > 1) is { Value: > 1 } twice
            ? throw new InputException(new Location(_rings.Name), $"{Phrases.Quote(twice.Key.Name)} is named twice.")
            : ring;
    }

    private Func<StudyControl, OutputFolder?, Task<Findings>> OverAnEpisode(
        ParseResult given, World world, List<RetailerId> named, int rounds)
    {
        Option[] ofOneRound = [_lies, Flags.Round, _pairs, _rings, _splits, _tries];
        if (ofOneRound.FirstOrDefault(option => given.GetResult(option) is { Implicit: false }) is { } other)
            throw new InputException(
                new Location(other.Name), "this is for single rounds, and cannot go with --episode.");
        return Then(control =>
        {
            var found =
                EpisodeSearch.Run(world, rounds, control, named.Count > 0 ? named : null, given.GetValue(_draws));
            var files = new PolicyFiles(world, found, keepsReplays: given.GetValue(Flags.Out) is not null);
            return new Findings(
                files.ToJson(), PolicySummary.Answer(world, found), () => PolicySummary.Print(world, found))
            {
                Scenario = world.Scenario,
                CouldTrade = found.CouldTrade,
                Save = folder =>
                {
                    StudyFigures.Of(found).Save(folder.File, "regret");
                    foreach (var (file, scenario) in files.Replays())
                        File.WriteAllText(folder.File(file), ScenarioWriter.ToYaml(scenario));
                },
            };
        });
    }
}
