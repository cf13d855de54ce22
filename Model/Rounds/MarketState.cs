using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>
/// A market between two rounds: all that one leaves to the next. Whatever plays rounds in a row without actors goes
/// from state to state here. Immutable, so a round that fails leaves it whole.
/// </summary>
/// <param name="Round">The next to be played.</param>
/// <param name="Shelves">There are none where stock is dealt afresh each round.</param>
internal sealed record MarketState(ProductMarket Market, RoundNumber Round, ValueArray<Shelf> Shelves)
{
    /// <summary>Empty where all are in good standing.</summary>
    public ValueArray<Standing> Standings { get; init; }

    /// <summary>What each strategy has learnt; null before any round has been played by strategies.</summary>
    private StrategyMemory[]? Memories { get; init; }

    public static MarketState Before(ProductMarket market, RoundNumber first) =>
        new(market, first, market.Draws.ShelvesBefore(first));

    /// <summary>Each retailer orders if it has a shelf, meets its demand, and reports.</summary>
    public StrategyProfile Ask(ValueArray<Retailer> retailers)
    {
        var (terms, situations) = (Market.Draws.TermsFor(Round).Given(Standings), new Situation[retailers.Count]);
        for (var i = 0; i < situations.Length; i++)
        {
            var dealt = Market.Draws.SituationOf(i, terms, Market.Draws.TypeOf(i, Round));
            situations[i] = dealt.Knowing(StrategyProfile.Wait(retailers[i].Order(dealt, KnownBy(i))));
        }
        return StrategyProfile.Of(Market, Draw.Of(terms, situations), new(situations), retailers);
    }

    /// <summary>A whole round, by the retailers' strategies.</summary>
    /// <param name="isLast">If so, no strategy is asked what it learnt.</param>
    public (RoundOutcome Outcome, MarketState Next) Play(ValueArray<Retailer> retailers, bool isLast = false)
    {
        var profile = Ask(retailers);
        var outcome = profile.Play();
        var memories = isLast ? null : outcome.Retailers.Select(Learn).ToArray();
        return (outcome, After(outcome, profile.Draw) with { Memories = memories });

        StrategyMemory Learn(RetailerOutcome own, int i) => StrategyProfile.Wait(
            retailers[i].Learn(profile.Situations[i], KnownBy(i), own.Result.Statement, own.Result));
    }

    /// <summary>
    /// The same, for some retailers' outcomes. If it leaves nothing to the next, no other's is found.
    /// </summary>
    public (RetailerOutcome[] Outcomes, MarketState Next) PlayFor(
        ValueArray<int> watched, ValueArray<Retailer> retailers, bool isLast = false)
    {
        if (Shelves.Count == 0 && !Market.Scenario.Enforcement.HasSanctions
            && !retailers.Any(retailer => retailer.MayLearn))
            return (Ask(retailers).OutcomesOf(watched), Next(shelves: []));
        var (outcome, next) = Play(retailers, isLast);
        return ([.. watched.Select(retailer => outcome.Retailers[retailer])], next);
    }

    /// <summary>So many rounds, each beside the same round without transfers.</summary>
    public IEnumerable<RoundOutcome> PlayEpisode(ValueArray<Retailer> retailers, int rounds)
    {
        var (state, withoutTransfers) = (this, new NoTransfers(this));
        for (var played = 1; played <= rounds; played++)
        {
            (var outcome, state) = state.Play(retailers, isLast: played == rounds);
            yield return withoutTransfers.AddTo(outcome);
        }
    }

    /// <summary>A round with shelves, in which all tell the truth and keep their contracts.</summary>
    /// <param name="terms">Already drawn. A study's rounds need not be consecutive.</param>
    /// <param name="orderOf">Given a retailer's position, its own order; or null for that of 'replenish'.</param>
    public (ShelfRound Played, MarketState Next) PlayTruthfully(
        RoundTerms terms, bool trades, Func<int, Units?>? orderOf = null)
    {
        var draw = Market.Draws.Of(terms, Shelves, orderOf);
        var played = trades ? new PlayedRound(Market, draw, draw.Truths) : null;
        var flows = new StockFlow[Shelves.Count];
        for (var i = 0; i < flows.Length; i++)
            flows[i] = played?.AccountOf(i).Close(draw.Shelves[i]) ?? draw.Shelves[i].CloseWithoutTrade();
        return (new ShelfRound(draw, played, flows), Next(new(Array.ConvertAll(flows, flow => flow.Shelf))));
    }

    /// <summary>A round that the actors played: the platform's record, joined to the retailers' true types.</summary>
    public (RoundOutcome Outcome, MarketState Next) Replay(RoundRecord record, OwnOrders ownOrders)
    {
        var orders = Shelves.Count == 0 ? null : ownOrders(record.Round);
        var terms = Market.Draws.TermsOf(record.Round).Given(Standings);
        var draw = Market.Draws.Of(terms, Shelves, orders is { Count: > 0 } ? OrderOf : null);
        var outcome = RoundOutcome.Of(draw, record);
        return (outcome, After(outcome, draw));

        Units? OrderOf(int retailer) => orders.TryGetValue(Market.Roster[retailer], out var order) ? order : null;
    }

    private StrategyMemory KnownBy(int retailer) => Memories?[retailer]
        ?? (Shelves.Count == 0 ? StrategyMemory.None : StrategyMemory.None with { Shelf = Shelves[retailer] });

    private MarketState After(RoundOutcome outcome, Draw draw) => Next(outcome.Shelves) with
    {
        Standings = Platform.Standings.After(draw.Terms, outcome.Retailers.Select(own => own.Result.Statement)),
    };

    private MarketState Next(ValueArray<Shelf> shelves) => new(Market, Round.Next(), shelves);
}
