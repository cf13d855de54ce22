namespace ActorMarket.Lab;

/// <summary>
/// The ordering game where stock carries over. A retailer's order is the level that it orders up to in every round, a
/// draw is an episode, and each figure is a mean for a round after the warm-up.
/// </summary>
/// <param name="isOwned">
/// Whether a retailer is judged by the total. VCG alone does not see to that, as a shipment changes later rounds.
/// </param>
internal sealed class LevelGame(ProductMarket market, DemandSample sample, ValueArray<Newsvendor> alone, bool isOwned)
    : OrderingGame(market, sample, alone)
{
    private readonly bool _trades = market.Network.Regions.Any(region => region.Count > 1);

    // The market's rule of thumb is not the best use of a shelf, so nothing is known of the total's shape.
    public override bool HasOnePeak => !_trades;

    // Each step plays two episodes for every retailer.
    public override (int Steps, int FewestDraws) Pace =>
        (Math.Clamp(800 / Specs.Count, 15, 100), Math.Min(2, Sample.Count));

    // A change of one level is played in its product's market alone.
    private LevelGame[] Parts =>
        field ??= Market.Parts.Count == 1 ? [this] : [.. Market.Parts.Select((_, part) => (LevelGame)PartAt(part))];

    public override long LeastChange(int retailer) => Alone[retailer].Step;

    // Its own level alone, and all that the others could lack in a round.
    public override Units MostUseful(int retailer, ValueArray<Units> orders) =>
        Alone[retailer].Order + new Units((long)(3 * Alone[retailer].Spread)) + RegionOf(retailer, Market)
            .Where(other => other != retailer)
            .Sum(other => Alone[other].Order.Over(orders[other]));

    public override Func<int, double[][]> Profits(
        ValueArray<Units> orders, IReadOnlyList<Alternatives> asked) => draw =>
    {
        return [.. asked.Select(own => own.Orders.Select(level => ProfitAt(own.Retailer, level)).ToArray())];

        double ProfitAt(int retailer, Units level)
        {
            var (id, part) = (Market.Roster[retailer], Parts[Market.PartOf(Market.Roster[retailer])]);
            var levels = part.Market.Roster.Select(each => each == id ? level : orders[Market.IndexOf(each)]);
            var place = part.Market.IndexOf(id);
            return part.Play(draw, [.. levels]).Average(round =>
                (isOwned ? round.Profit : round.Flows[place].ProfitWithStock).AsDouble());
        }
    };

    // The other regions add the same to every total that is compared.
    public override Func<int, double> TotalProfits(ValueArray<Units> orders, ValueArray<int> region) =>
        draw => Play(draw, orders).Average(round => round.Profit.AsDouble());

    public override Func<int, OrderOutcome> Outcomes(Regime regime, ValueArray<Units> orders) => draw =>
        OrderOutcome.Mean(
        [
            .. Play(draw, orders, regime != Regime.Alone).Select(round =>
                OrderOutcome.Of(regime, [.. round.Flows.Select(flow => flow.ProfitWithStock)], round.Played?.Clearing)
                    with
                {
                    Stock = orders.Sum(level => level.Count),
                    Waste = round.Flows.Sum(flow => flow.Expired.Count),
                    Unmet = round.Flows.Sum(flow => flow.Lost.Count),
                }),
        ]);

    protected override OrderingGame On(ProductMarket part, DemandSample draws, ValueArray<Newsvendor> ifAlone) =>
        new LevelGame(part, draws, ifAlone, isOwned);

    private IEnumerable<ShelfRound> Play(int draw, ValueArray<Units> levels, bool trades = true)
    {
        var rounds = Enumerable.Range(draw * Sample.Length, Sample.Length).Select(TermsOf);
        var shelves = levels.Select((level, i) => BaseStock.StartAt(level, Specs[i].Inventory)).ToValueArray();
        var start = new MarketState(Market, Sample.Rounds[draw * Sample.Length].Round, shelves);
        return TruthfulEpisode.Play(start, rounds, trades && _trades, levels).Skip(Sample.WarmUp);
    }
}
