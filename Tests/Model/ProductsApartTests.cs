using ActorMarket.Mechanisms;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>A product's results are the same alone as in any company.</summary>
public sealed class ProductsApartTests
{
    public const string TeaAndPianos = """
        mechanism: vcg
        defaults: {penalty: 1, salvage: 1}
        network: {topology: complete, cost: 1}
        retailers:
          - {id: a/tea, store: a, product: tea, price: 10, stock: 10, demand: 4, strategy: {name: fixed-report, stock: 14}}
          - {id: b/tea, store: b, product: tea, price: 10, stock: 0, demand: 10}
          - {id: a/piano, store: a, product: piano, price: 4000, stock: 1, demand: 1}
          - {id: b/piano, store: b, product: piano, price: 4000, stock: 1, demand: 1}

        """;

    [Theory]
    [InlineData("", 50)]
    [InlineData("compatibility: 0.3.0", -15_910)]
    public void Pianos_do_not_set_the_outside_price_of_tea_unless_an_earlier_release_stored_it(string key, int gain)
    {
        var stored = new LoadOptions().OfStored();
        var scenario = Markets.Parse(TeaAndPianos + key, stored).Scenario;
        Assert.Equal(Money.Of(gain), Markets.Clear(scenario).Retailer("a/tea").Result.Gain);
        Assert.Equal(scenario, Markets.Parse(ScenarioWriter.ToYaml(scenario), stored).Scenario);
    }

    [Fact]
    public void A_user_who_asks_for_the_earlier_result_is_told_to_state_the_outside_price()
    {
        var refusal = Assert.Throws<InputException>(() => Markets.Parse(TeaAndPianos + "compatibility: 0.3.0"));
        Assert.Contains("outside_price", refusal.Message);
    }

    [Theory]
    [MemberData(nameof(Markets.Mechanisms), MemberType = typeof(Markets))]
    public void Every_round_of_a_product_is_as_it_would_be_alone(string mechanism) =>
        Generate.Chain(Markets.Mechanism(mechanism)).WithMischief().Holds(40, chain =>
        {
            var together = Played(new World(chain));
            foreach (var product in chain.Retailers.GroupBy(spec => spec.Product))
            {
                var ids = product.Select(spec => spec.Id).ToHashSet();
                foreach (var (alone, all) in Played(new World(chain with { Retailers = [.. product] })).Zip(together))
                {
                    Assert.Equal(alone.Retailers, all.Retailers.Where(own => ids.Contains(own.Id)));
                    Assert.Equal(
                        alone.Clearing.Shipments.ToHashSet(),
                        all.Clearing.Shipments.Where(lane => ids.Contains(lane.From)).ToHashSet());
                }
            }
        });

    [Fact]
    public async Task Markets_on_their_own_actors_merge_to_the_rows_digest_and_totals_of_all_at_once()
    {
        var kinds = Gen.OneOf([.. MechanismKind.BuiltIn]);
        var chains = kinds.SelectMany(Generate.Chain).WithMischief().Cases(12);
        foreach (var world in chains.Append(Chains.Of(3, products: 70, rounds: 4).WithMischief()).Select(NewWorld))
        {
            var (expected, totals) = (Played(world), new RunMeasures(world.Whole));
            expected.ForEach(totals.Add);
            var merged = await MarketRun.Play(world, new(), Wanted.Rows | Wanted.Totals, default).ToListAsync();

            Assert.Equal(expected, merged.Select(round => round.Rows));
            Assert.Equal(expected.Aggregate(Digest.Start, (digest, round) => digest.Then(round)), merged[^1].Digest);
            Assert.Equal(Figures(totals), Figures(merged[^1].Totals!));
            Assert.Equal(Figures(totals), Figures(OverTheWire(totals, expected[^1])));
        }

        static World NewWorld(Scenario scenario) => new(scenario);
    }

    [Fact]
    public async Task A_strategy_can_still_read_every_products_facts()
    {
        var kind = new StrategyKind("nosy", "", [], _ => new ReportsThePriceOfPianos());
        var world = Markets.Parse(
            TeaAndPianos + "overrides: {a/tea: {strategy: nosy}}",
            new() { Strategies = [.. StrategyKind.BuiltIn, kind] });
        Assert.Equal(
            new Units(4000), (await Simulator.Run(world).SingleAsync()).Retailer("a/tea").Filing.Report!.Stock);
    }

    [Theory]
    [InlineData(false, 4)]
    [InlineData(true, 2)]
    public async Task A_mechanism_is_given_every_product_unless_it_says_that_it_clears_them_apart(bool apart, int seen)
    {
        var mechanism = new CountingVcg(apart);
        var outcome = await Simulator.Run(mechanism.In(TeaAndPianos)).SingleAsync();
        Assert.Equal([seen], mechanism.Cleared.Select(retailers => retailers.Count).Distinct());
        Assert.Equal(Money.Of(50), outcome.Retailer("a/tea").Result.Gain);
    }

    [Theory]
    [InlineData(50, 200, 25, 25)]
    [InlineData(2, 3, 3, 6)]
    [InlineData(600, 2, 2, 12)]
    [InlineData(22, 1, 1, 12)]
    public void The_layout_of_stored_runs_stays_as_it_is(int stores, int products, int groups, int cohorts)
    {
        var layout = MarketGroup.Of(new World(Chains.Of(stores, products, rounds: 1)), inStep: false);
        Assert.Equal(groups, layout.Count);
        Assert.Equal(Enumerable.Range(0, cohorts), layout.SelectMany(group => group.Cohorts));
    }

    private static List<RoundOutcome> Played(World world)
    {
        using var retailers = new RetailerSet(world.Whole, new RunLog());
        return [.. retailers.PlayAll().Select(round => Counterfactual.WithGainsOverTruth(world.Whole, round))];
    }

    private static RunMeasures OverTheWire(RunMeasures totals, RoundOutcome last) => MeasureCodec.Decode(
        new() { Digest = MeasureCodec.Encode(DigestPart.Of(last, [], [])), Totals = MeasureCodec.Encode(totals) },
        totals.Market).Totals!;

    private static List<object> Figures(RunMeasures totals) =>
    [
        totals.Total().Rounds,
        .. totals.OfRetailers.Append(totals.Total()).SelectMany(own => own.Sums).Cast<object>(),
        totals.Largest.Count,
        .. totals.Largest.Kept,
        .. totals.Learners.Select(learner => (object)(learner.Spec.Id, learner.Memory)),
    ];

    private sealed class ReportsThePriceOfPianos : Strategy
    {
        public override Report Report(Situation situation) => situation.WithStock(situation.Market[2].Price.Amount);
    }
}
