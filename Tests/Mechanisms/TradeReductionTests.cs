using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>It takes four traders for anything to move, so these markets are larger than the usual tiny ones.</summary>
public sealed class TradeReductionTests
{
    private static readonly Gen<Scenario> Crowded = TinyMarkets.Under(TradeReduction.Kind, 6, 9).Orderly();

    // No two retailers have the same values, and no lie below meets one. Routes may still tie.
    private static readonly Gen<Scenario> Untied = Generate.Market(TradeReduction.Kind, mostRetailers: 10)
        .Where(scenario => scenario.Retailers.Count >= 6 && AllDiffer(scenario.Retailers));

    private static readonly Gen<Scenario> OneUnitEach = Untied.Select(scenario => scenario with
    {
        Retailers =
        [
            .. scenario.Retailers.Select((spec, i) => spec with
            {
                Demand = new FixedQuantity(new Units(1)), Stock = new FixedQuantity(new Units(i % 2 * 2)),
            }),
        ],
    });

    // Of k efficient trades, k − 1 take place. Sellers get the k-th lowest ask, and buyers pay the k-th highest bid.
    [Fact]
    public void With_one_unit_each_at_one_place_it_is_McAfees_reduction() => OneUnitEach.Holds(100, scenario =>
    {
        var round = Markets.Clear(scenario with { Network = new GeneratedTopology(Topology.Complete, Money.Zero) });
        var sides = round.Retailers.ToLookup(retailer => retailer.Type.Stock.Any);
        var asks = sides[true].Select(seller => seller.Type.Salvage).Order().ToList();
        var bids = sides[false].Select(buyer => buyer.Facts.ValueOfSale).OrderDescending().ToList();
        var trades = asks.Zip(bids, (ask, bid) => ask < bid).Count(pays => pays);
        if (trades == 0)
            return;
        var (ask, bid) = (asks[trades - 1], bids[trades - 1]);
        Assert.Equal((bid - ask) * new Units(trades - 1), round.PlatformBalance);
        Assert.All(sides[true], seller =>
            Assert.Equal(Money.Max(Money.Zero, ask - seller.Type.Salvage), seller.Result.Gain));
        Assert.All(sides[false], buyer =>
            Assert.Equal(Money.Max(Money.Zero, buyer.Facts.ValueOfSale - bid), buyer.Result.Gain));
    });

    [Fact]
    public void Many_of_those_markets_have_trades_left_to_check() => Assert.InRange(
        OneUnitEach.Cases(100).Count(scenario =>
            Markets.Clear(scenario with { Network = new GeneratedTopology(Topology.Complete, Money.Zero) })
                .Clearing.Shipments.Count > 0),
        20,
        100);

    [Fact]
    public void No_lie_about_salvage_alone_pays_with_one_unit_or_many() =>
        Gen.OneOf(OneUnitEach, Untied).Holds(200, scenario => Assert.False(AnySalvagePays(scenario, step: 30_011)));

    [Fact]
    public void But_one_can_where_values_tie() =>
        Assert.Contains(Crowded.Cases(3000), scenario => AnySalvagePays(scenario, step: 1));

    [Fact]
    public void With_many_units_the_marginal_seller_gains_by_offering_fewer()
    {
        var found = BestResponses.Find(Markets.Example("reduction"), new StudyControl(), Lies.Stock)[1];
        Assert.Equal(("dear", Money.Zero, Money.Of(50)), (found.Id.Name, found.TruthfulGain, found.Regret));
    }

    [Fact]
    public void Whatever_is_reported_the_solvers_agree_and_neither_the_platform_nor_an_honest_retailer_loses()
    {
        var markets = Gen.OneOf(Crowded, Generate.Market(TradeReduction.Kind, mostRetailers: 14)).WithMischief();
        markets.Holds(300, scenario =>
        {
            var round = Markets.Clear(scenario);
            Assert.Equal(round, Markets.Clear(scenario, TransportSolver.OrTools));
            Assert.True(round.Clearing.Payments.Sum(payment => payment) >= Money.Zero);
            Assert.All(
                round.Retailers.Where(each => !each.Deviated),
                each => Assert.True(each.Result.Gain >= Money.Zero));
        });
        Assert.True(markets.Cases(300).Count(scenario => Markets.Clear(scenario).Clearing.Shipments.Count > 0) > 50);
    }

    private static bool AllDiffer(ValueArray<RetailerSpec> retailers) =>
        retailers.SelectMany(spec => new[] { spec.Salvage, spec.Price + spec.Penalty }).Distinct().Count()
            == 2 * retailers.Count;

    private static bool AnySalvagePays(Scenario scenario, long step)
    {
        var round = Counterfactual.AsReported(new World(scenario).Whole, [RoundNumber.First], new RunLog())[0];
        return round.Draw.Truths.Index().Any(own => Enumerable.Range(0, 16).Any(steps =>
            round.With(own.Index, own.Item! with { Salvage = new Money(step * steps) }).AccountOf(own.Index).Gain
                > round.TruthfulGain(own.Index)));
    }
}
