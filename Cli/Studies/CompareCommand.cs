using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class CompareCommand : StudyVerb
{
    private const int UsualDraws = 2000;
    private const int UsualRegretDraws = 5;

    private readonly Option<int?> _draws = Flags.Draws($"Up to {UsualDraws} by default, or 1 if nothing is random.");

    private readonly Option<int?> _regretDraws = Flags.Count(
        "--regret-draws",
        $"Rounds to search for lies; by default {UsualRegretDraws}, and fewer in a large market.",
        100_000);

    public CompareCommand()
        : base(
            "compare",
            "Put every mechanism on the same draws of a scenario, in one table.",
            "compare examples/star.yaml") =>
        TakesScenario(_draws, _regretDraws);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        return Then(control =>
        {
            var draws = given.GetValue(_draws) ?? world.Draws.Distinct ?? Prior.DrawsFor(world, UsualDraws);
            var found = Comparison.Run(
                world,
                draws,
                given.GetValue(_regretDraws) ?? Math.Clamp(50 / world.Roster.Count, 1, UsualRegretDraws),
                control);
            return new Findings(found, Answer(found), () => Print(world, found))
            {
                Seed = world.Scenario.Seed,
                Save = folder => StudyFigures.Of(found).Save(folder.File, "mechanisms"),
                CouldTrade = found.CouldTrade,
                Caveat = Caveats.OfOneRound(world.Scenario),
            };
        });
    }

    private static string Answer(Comparison found)
    {
        var safe = found.Mechanisms.Where(row => row.Regret == Money.Zero).ToList();
        if (safe.Count == 0)
            return "Under every mechanism, some retailer gains by a lie.";
        var (solvent, least) = (safe.FindAll(row => row.InDeficit == 0), safe.MinBy(row => row.PairRegret)!);
        return $"No lie by one retailer was found to pay under {Names(safe)}. "
            + (solvent.Count == 0
                ? "Each of those ran a deficit in some draws"
                : $"Of those, {Names(solvent)} ran no deficit")
            + (least.PairRegret is { } gain
                ? $", and a pair gains least under {least.Mechanism}: {Regret(gain, exact: false)}."
                : ".");

        static string Names(List<MechanismRow> rows) => string.Join(", ", rows.Select(row => row.Mechanism));
    }

    private static void Print(World world, Comparison found)
    {
        Line(
            $"Everyone truthful, on {Caveats.DrawsOf(found.Draws, found.IndependentDraws)}. "
                + $"Lies were searched for in {Caveats.Rounds(found.RegretRounds)}.");
        if (found is { FittedOn: { } earlier, ScoredOn: { } later })
            Line(
                $"The means are for {Caveats.Periods(later, world.Scenario)}. Settings listed below were fitted\n"
                    + $"to the realised stocks and demands of {Caveats.Periods(earlier, world.Scenario)}.");
        else if (found.WarmUp is null && world.Scenario.Retailers.Any(spec => spec.Stock is FixedQuantity))
            Line("Settings listed below were fitted to the very stocks that they are scored on, taken as public.");
        if (found.WarmUp is { } warmUp)
        {
            Line(Caveats.Episodes(found.Draws / found.IndependentDraws, warmUp, "independent draw"));
            Table(
                "What transfers add to the retailers' and the platform's profit, for a round",
                found.Mechanisms,
                int.MaxValue,
                Text<MechanismRow>("mechanism", row => row.Mechanism),
                Number<MechanismRow>("worth", row => PlusMinus(row.Worth!, 1)));
        }
        Table(
            $"Means for a round{(found.WarmUp is null ? "" : ", with the shelf as it stood")} (± is a 95% interval)",
            found.Mechanisms,
            int.MaxValue,
            Text<MechanismRow>("mechanism", row => row.Mechanism),
            Number<MechanismRow>("surplus", row => Mean(row.Surplus)),
            Number<MechanismRow>("gain sd", row => Figure(Math.Sqrt(row.GainVariance), 0)),
            Number<MechanismRow>("platform", row => Mean(row.PlatformBalance)),
            Number<MechanismRow>("losers", row => Percent(row.Losers, 0)),
            Number<MechanismRow>("in core", row => Percent(row.InCore, 0)));
        Line("\ngain sd: the spread of expected gain across retailers.");
        Line("platform: its balance. A negative one is a subsidy, and is part of the retailers' gains.");
        Line("losers: worse off than by staying out.");
        Line("in core: the gains add up to the surplus, and no group would do better alone.");
        Table(
            "The most found to be gained by cheating, in one round",
            found.Mechanisms,
            int.MaxValue,
            Text<MechanismRow>("mechanism", row => row.Mechanism),
            Number<MechanismRow>("one lie", row => Regret(row.Regret, row.RegretExact)),
            Number<MechanismRow>("two names", row => AtLeast(row.SplitRegret)),
            Number<MechanismRow>("a pair", row => AtLeast(row.PairRegret)),
            Number<MechanismRow>("platform pays", row => row.PairFromPlatform is { } paid ? Amount(paid.Amount) : "–"));
        Line("\na pair: two who lie together, and may break their contracts under the scenario's enforcement.");
        Line("platform pays: what that pair costs it.");
        foreach (var row in found.Mechanisms.Where(row =>
            row.Settings is not (Comparison.Defaults or Comparison.AsInScenario)))
            Line($"{row.Mechanism}: {row.Settings}.");
        if (found.LeftOut.Count > 0)
            Line($"Too many retailers for the core, and for {string.Join(", ", found.LeftOut)}.");
        if (world.Draws.Distinct != 1)
            Caveats.OfMissingIntervals(found.Mechanisms.SelectMany(row => new[] { row.Surplus, row.PlatformBalance }));

        static string AtLeast(Money? gain) => gain is { } found ? Regret(found, exact: false) : "–";

        // One fixed market has no sampling error.
        string Mean(Estimate estimate) => world.Draws.Distinct == 1 || estimate.Low == estimate.High
            ? Figure(estimate.Mean, 0)
            : PlusMinus(estimate, 0);
    }
}
