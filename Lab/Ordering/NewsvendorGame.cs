using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>The ordering game of one fresh market: retailers buy their stock, and then demand comes.</summary>
internal sealed class NewsvendorGame(ProductMarket market, DemandSample sample, ValueArray<Newsvendor> alone)
    : OrderingGame(market, sample, alone)
{
    public override bool HasOnePeak => CompletePooling.IsBestIn(this);

    // A step costs a few pivots for each retailer in each draw, and a pivot grows with the square of their number.
    public override (int Steps, int FewestDraws) Pace =>
        (Math.Clamp(6000 / Market.Network.Regions.Max(region => region.Count), 20, 200), 4);

    public override long LeastChange(int retailer) => 1;

    // Beyond it no unit could be sold, at home or abroad, in any draw.
    public override Units MostUseful(int retailer, ValueArray<Units> orders) => Sample.Rounds.Max(draw =>
        RegionOf(retailer, Market).Sum(i => i == retailer ? draw.Demands[i] : draw.Demands[i].Over(orders[i])));

    public override Func<int, double[][]> Profits(ValueArray<Units> orders, IReadOnlyList<Alternatives> asked)
    {
        var stocked = Stocked(orders);
        return index =>
        {
            var draw = stocked.With(TermsOf(index));
            var round = new Counterfactual(Market, draw, ReportsIn(index, stocked));
            return [.. asked.Select(alternatives => ProfitsIn(round, alternatives))];
        };
    }

    public override Func<int, double> TotalProfits(ValueArray<Units> orders, ValueArray<int> region)
    {
        var stocked = Stocked(orders);
        return index =>
        {
            var reports = Only(region, ReportsIn(index, stocked));
            var clearing = Market.Mechanism.Clear(TermsOf(index).Market, reports, TransportSolver.PlanOnly);
            return (clearing.Surplus + region.Sum(i => ProfitAlone(index, i, orders[i]))).AsDouble();
        };
    }

    public override Func<int, OrderOutcome> Outcomes(Regime regime, ValueArray<Units> orders)
    {
        var stocked = Stocked(orders);
        return index =>
        {
            var (_, demands, closed) = Sample.Rounds[index];
            var held = orders.Select((order, i) => closed.Contains(i) ? Units.Zero : order).ToArray();
            var round = regime == Regime.Alone
                ? null
                : new PlayedRound(Market, stocked.With(TermsOf(index)), ReportsIn(index, stocked));
            var profits =
                held.Select((own, i) => ProfitAlone(index, i, own) + (round?.AccountOf(i).Gain ?? Money.Zero));
            var outcome = OrderOutcome.Of(regime, [.. profits], round?.Clearing);
            return outcome with
            {
                Stock = held.Sum(own => own.Count),
                Waste = held.Select((own, i) => own.Over(demands[i]).Count).Sum() - outcome.Traded,
                Unmet = held.Select((own, i) => demands[i].Over(own).Count).Sum() - outcome.Traded,
            };
        };
    }

    protected override OrderingGame On(ProductMarket part, DemandSample draws, ValueArray<Newsvendor> ifAlone) =>
        new NewsvendorGame(part, draws, ifAlone);

    private Money ProfitAlone(int draw, int retailer, Units order) => Sample.Rounds[draw].Closed.Contains(retailer)
        ? Money.Zero
        : Newsvendor.Profit(Specs[retailer], TermsOf(draw).Market.Retailers[retailer], order);

    private static ValueArray<Report?> Only(ValueArray<int> region, ValueArray<Report?> reports)
    {
        if (region.Count == reports.Count)
            return reports;
        var kept = new Report?[reports.Count];
        foreach (var member in region)
            kept[member] = reports[member];
        return new ValueArray<Report?>(kept);
    }

    private double[] ProfitsIn(Counterfactual whole, Alternatives alternatives)
    {
        var (spec, orders) = (Specs[alternatives.Retailer], alternatives.Orders);
        var (round, retailer) = whole.OwnMarketOf(spec.Id);
        var profits = new double[orders.Count];
        if (round.Reports[retailer] is null)
            return profits;

        var probe = round.ProbeOf(retailer);
        for (var i = 0; i < profits.Length; i++)
        {
            var type = round.Draw.Types[retailer] with { Stock = orders[i] };
            var gain = probe?.GainIfTrue(type.Truth) ?? GainAs(type, retailer, round);
            profits[i] = (gain + Newsvendor.Profit(spec, round.Draw.Facts[retailer], orders[i])).AsDouble();
        }
        return profits;
    }

    private static Money GainAs(RetailerType type, int retailer, Counterfactual round)
    {
        // The planning mechanisms treat each region by itself. A plug-in might not.
        var reports = round.Market.Mechanism is PlanningMechanism
            ? Only(RegionOf(retailer, round.Market), round.Reports)
            : round.Reports;
        var draw = new Draw(round.Draw.Terms, round.Draw.Types.With(retailer, type));
        return new PlayedRound(round.Market, draw.For(retailer), reports.With(retailer, type.Truth))
            .AccountOf(retailer).Gain;
    }

    // The types are the same in every draw, so they are made once and given each draw's terms.
    private Draw Stocked(ValueArray<Units> orders) => new(
        TermsOf(0), [.. orders.Select((order, i) => Market.Draws.TypeOf(i, RoundNumber.First) with { Stock = order })]);

    private ValueArray<Report?> ReportsIn(int draw, Draw stocked)
    {
        if (Sample.Rounds[draw].Closed.Count == 0)
            return stocked.Truths;
        var reports = stocked.Truths.ToArray();
        foreach (var closed in Sample.Rounds[draw].Closed)
            reports[closed] = null;
        return new ValueArray<Report?>(reports);
    }
}
