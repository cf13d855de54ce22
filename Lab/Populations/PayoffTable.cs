using ActorMarket.Retailers;
using MathNet.Numerics;

namespace ActorMarket.Lab;

/// <summary>
/// What each strategy gains against each mix of opponents, draw by draw. A random retailer plays the strategy, and the
/// others are put at random into equal groups that each play one: single retailers in a small market, and in a large
/// one as many groups as keep the table small (a deviation-preserving reduction). All cells share draws and groups.
/// </summary>
internal sealed class PayoffTable
{
    private const int MostProfiles = 130;

    // By draw, then by profile and strategy.
    private readonly double[][] _samples;
    private readonly int _strategies;

    public PayoffTable(World world, IReadOnlyList<StrategyChoice> menu, int draws, StudyControl control)
    {
        _strategies = menu.Count;
        Groups = Enumerable.Range(0, world.Roster.Count)
            .TakeWhile(groups =>
                groups <= 1 || Combinatorics.CombinationsWithRepetition(menu.Count, groups) <= MostProfiles)
            .Last();
        Profiles = [.. Compositions(Groups, menu.Count)];

        var plain = world.With(
            world.Scenario with
            {
                Retailers = [.. world.Scenario.Retailers.Select(spec => spec with { Strategy = StrategyChoice.Truth })],
            });
        using var retailers = new RetailerSet(plain, control.Log);
        using var arms = new RetailerSet(plain, control.Log, menu);
        _samples = control.Map("draw", draws, draw =>
            Sample(retailers.Report(new RoundNumber(draw + 1)), arms.Retailers));
    }

    public int Groups { get; }

    /// <summary>How many groups of opponents play each strategy.</summary>
    public IReadOnlyList<int[]> Profiles { get; }

    public int Draws => _samples.Length;

    public IEnumerable<double> Samples(int profile, int strategy) =>
        _samples.Select(sample => sample[profile * _strategies + strategy]);

    /// <summary>Each draw's payoff to each strategy, against opponents who all play a mixture.</summary>
    public double[][] Against(double[] mixture) => Array.ConvertAll(_samples, sample => Against(mixture, sample));

    public double[] Means() =>
        [.. Enumerable.Range(0, _samples[0].Length).Select(cell => _samples.Average(sample => sample[cell]))];

    public double[] Against(double[] mixture, double[] cells)
    {
        var payoffs = new double[_strategies];
        foreach (var (profile, counts) in Profiles.Index())
        {
            var chance = SpecialFunctions.Factorial(Groups);
            for (var strategy = 0; strategy < _strategies; strategy++)
                chance *= Math.Pow(mixture[strategy], counts[strategy]) / SpecialFunctions.Factorial(counts[strategy]);
            for (var strategy = 0; strategy < _strategies; strategy++)
                payoffs[strategy] += chance * cells[profile * _strategies + strategy];
        }
        return payoffs;
    }

    private static IEnumerable<int[]> Compositions(int total, int parts) => parts == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1)
            .Reverse()
            .SelectMany(first => Compositions(total - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    private double[] Sample(StrategyProfile round, ValueArray<Retailer> arms)
    {
        var random = round.World.Scenario.Seed.Stream("seating", round.Draw.Terms.Round);
        var order = Enumerable.Range(0, round.Retailers.Count).OrderBy(_ => random.NextDouble()).ToArray();
        var groupOrder = Enumerable.Range(0, Groups).OrderBy(_ => random.NextDouble()).ToArray();
        var filings = arms
            .Select(arm => round.Situations.Select(situation => StrategyProfile.File(arm, situation)).ToArray())
            .ToArray();
        var plays = new int[order.Length];
        return
        [
            .. Profiles.SelectMany(counts => Enumerable.Range(0, _strategies).Select(own =>
            {
                var byGroup = counts.SelectMany((count, strategy) => Enumerable.Repeat(strategy, count)).ToArray();
                foreach (var (place, retailer) in order.Index())
                    plays[retailer] = place == 0 ? own : byGroup[groupOrder[place % Groups]];
                var played = round with
                {
                    Retailers = [.. plays.Select(arm => arms[arm])],
                    Filings = [.. plays.Select((arm, retailer) => filings[arm][retailer])],
                };
                return played.GainOf(order[0]).AsDouble();
            })),
        ];
    }
}
