using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>A market in which one retailer has a second name, at the same place and last in order.</summary>
internal sealed class TwoNameMarket
{
    private readonly ProductMarket _market;
    private readonly int _first;

    /// <param name="original">All of a scenario.</param>
    public TwoNameMarket(ProductMarket original, RetailerId id)
    {
        var retailer = original.IndexOf(id);

        // Retailers share a place by being lines of one store, so all of them become lines of one product.
        var products = original.Scenario.Retailers.Select(spec => spec.Line?.Product).ToHashSet();
        var product = Unused("goods", products.Contains);
        var retailers = original.Scenario.Retailers
            .Select((spec, i) => spec with
            {
                Line = spec.Line ?? new ProductLine(spec.Store, product),
                Weight = original.Weights[i],
            })
            .ToValueArray();
        var names = original.Roster.Select(each => each.Name).ToHashSet();
        var stem = string.Concat(retailers[retailer].Id.Name.EnumerateRunes().Take(Limits.NameLength / 3));
        var second = retailers[retailer] with
        {
            Id = new RetailerId(Unused($"{stem}-2", names.Contains)),
            Stock = new FixedQuantity(Units.Zero),
            Demand = new FixedQuantity(Units.Zero),
        };
        var world = new World(original.Scenario with { Retailers = [.. retailers, second], Weights = null });
        _market = world.Whole.MarketsOf([id]);
        _first = _market.IndexOf(id);
    }

    private int Second => _market.Roster.Count - 1;

    /// <summary>What the two names make together, the others' reports unchanged.</summary>
    public (Money Profit, Money Gains) Play(Counterfactual round, NameShare first, NameShare second)
    {
        var split = Divide(round, first, second);
        var played = new PlayedRound(_market, split.Draw.For(_first, Second), split.Reports);
        return (
            FalseNames.Profit(split.Draw, played, _first) + FalseNames.Profit(split.Draw, played, Second),
            played.AccountOf(_first).Gain + played.AccountOf(Second).Gain);
    }

    /// <summary>The round as a scenario of its own.</summary>
    public Scenario Replay(Counterfactual round, Split split)
    {
        var scenario = Replays.Of(Divide(round, split.First, split.Second));
        var shares = new Dictionary<RetailerId, NameShare>
        {
            [_market.Roster[_first]] = split.First,
            [_market.Roster[Second]] = split.Second,
        };
        return scenario with { Retailers = [.. scenario.Retailers.Select(Holding)] };

        RetailerSpec Holding(RetailerSpec spec) => !shares.TryGetValue(spec.Id, out var share) ? spec : spec with
        {
            Stock = Replays.OnlyIn(round.Round, share.Stock),
            Demand = Replays.OnlyIn(round.Round, share.Demand),
            Strategy = StrategyChoice.Truth,
        };
    }

    private static string Unused(string name, Func<string, bool> isTaken) =>
        Enumerable.InfiniteSequence(2, 1).Select(n => $"{name}-{n}").Prepend(name).First(each => !isTaken(each));

    private Counterfactual Divide(Counterfactual round, NameShare first, NameShare second)
    {
        var (facts, type) = (round.Draw.Facts[_first], round.Draw.Types[_first]);
        ValueArray<PublicFacts> everyone =
        [
            .. round.Draw.Facts.With(_first, facts with { Demand = first.Demand }),
            facts with { Id = _market.Roster[Second], Demand = second.Demand },
        ];
        var draw = new Draw(
            _market.Draws.TermsWith(round.Round, everyone),
            [.. round.Draw.Types.With(_first, type with { Stock = first.Stock }), type with { Stock = second.Stock }]);
        return new Counterfactual(
            _market, draw, [.. round.Reports.With(_first, draw.Truths[_first]), draw.Truths[Second]]);
    }
}
