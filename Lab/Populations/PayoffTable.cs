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

    // For each profile, the number of ways to give the groups its strategies.
    private readonly double[] _orderings;

    public PayoffTable(
        World world, IReadOnlyList<StrategyChoice> menu, int draws, Sampling sampling, StudyControl control)
    {
        _strategies = menu.Count;
        Groups = Enumerable.Range(0, world.Roster.Count)
            .TakeWhile(groups =>
                groups <= 1 || Combinatorics.CombinationsWithRepetition(menu.Count, groups) <= MostProfiles)
            .Last();
        Profiles = [.. Compositions(Groups, menu.Count)];
        _orderings = Array.ConvertAll(Profiles, counts => SpecialFunctions.Multinomial(Groups, counts));

        using var arms = new RetailerSet(world.Whole, control.Log, menu);
        _samples = control.Map("draw", draws, draw => Sample(world.Whole, arms.Retailers, sampling, draw));
    }

    public int Strategies => _strategies;

    public int Groups { get; }

    /// <summary>How many groups of opponents play each strategy.</summary>
    public int[][] Profiles { get; }

    /// <summary>Each draw's cells, by profile and then by strategy.</summary>
    public IReadOnlyList<double[]> ByDraw => _samples;

    public double[] Samples(int profile, int strategy) =>
        Array.ConvertAll(_samples, sample => sample[profile * _strategies + strategy]);

    /// <summary>Each draw's payoff to each strategy, against opponents who all play a mixture.</summary>
    public double[][] Against(double[] mixture) => Array.ConvertAll(_samples, sample => Against(mixture, sample));

    public static double[] Means(IEnumerable<double[]> draws)
    {
        var (sums, count) = (new double[draws.First().Length], 0);
        foreach (var cells in draws)
        {
            count++;
            for (var cell = 0; cell < sums.Length; cell++)
                sums[cell] += cells[cell];
        }
        return Array.ConvertAll(sums, sum => sum / count);
    }

    public double[] Against(double[] mixture, double[] cells)
    {
        var payoffs = new double[_strategies];
        for (var profile = 0; profile < Profiles.Length; profile++)
        {
            var (chance, counts) = (_orderings[profile], Profiles[profile]);
            for (var strategy = 0; strategy < counts.Length; strategy++)
            {
                for (var group = 0; group < counts[strategy]; group++)
                    chance *= mixture[strategy];
            }
            for (var strategy = 0; strategy < payoffs.Length; strategy++)
                payoffs[strategy] += chance * cells[profile * _strategies + strategy];
        }
        return payoffs;
    }

    private static IEnumerable<int[]> Compositions(int total, int parts) => parts == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1)
            .Reverse()
            .SelectMany(first => Compositions(total - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    // Everyone is given a part, but only the market of the retailer whose gain counts is played.
    private double[] Sample(ProductMarket whole, ValueArray<Retailer> arms, Sampling sampling, int draw)
    {
        var first = sampling.FirstRoundOf(draw);
        var random = whole.Scenario.Seed.Stream("seating", first);
        var order = whole.Roster.OrderBy(_ => random.NextDouble()).ToArray();
        var groupOrder = Enumerable.Range(0, Groups).OrderBy(_ => random.NextDouble()).ToArray();
        var market = whole.MarketOf(order[0]);
        var places = order.Index().Where(seat => market.Has(seat.Item)).OrderBy(seat => market.IndexOf(seat.Item))
            .Select(seat => seat.Index)
            .ToArray();
        var focal = market.IndexOf(order[0]);
        var byArm = arms.Select(arm => MarketState.Before(market, first).Ask([.. places.Select(_ => arm)]))
            .ToArray();

        return
        [
            .. Profiles.SelectMany(counts => Enumerable.Range(0, _strategies).Select(own =>
            {
                var byGroup = counts.SelectMany((count, strategy) => Enumerable.Repeat(strategy, count)).ToArray();
                var plays = Array.ConvertAll(places, place => place == 0 ? own : byGroup[groupOrder[place % Groups]]);
                var retailers = plays.Select(arm => arms[arm]).ToValueArray();
                if (!sampling.IsOneRound)
                    return sampling.Play(market, retailers, draw)
                        .Average(outcome => outcome.Retailers[focal].Payoff.AsDouble());
                var played = byArm[0] with
                {
                    Retailers = retailers,
                    Filings = [.. plays.Select((arm, retailer) => byArm[arm].Filings[retailer])],
                };
                return played.OutcomesOf(focal)[0].Result.Gain.AsDouble();
            })),
        ];
    }
}
