using System.Text.Json.Nodes;
using ActorMarket.Planning;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>Plans for demand whose law is stated.</summary>
public sealed class TransferSolverTests : ChainFolder
{
    private const double Cent = 0.01;

    [Theory]
    [InlineData(3, 2, 4)]
    [InlineData(4, 1, 6)]
    public void A_small_plan_is_the_best_of_all_and_claims_its_own_worth(int stores, int products, int mostStock)
    {
        var moving = 0;
        foreach (var chain in Enumerable.Range(0, 40).Select(seed => new SmallChain(seed, stores, products, mostStock)))
        {
            var (plan, best) = (chain.Plan(), chain.BestValue());

            Assert.True(plan.Proved, chain.Text);
            Assert.Equal(best, chain.ValueOf(plan), Cent);
            Assert.Equal(best, plan.Value.AsDouble(), Cent);
            moving += Math.Sign(plan.Transfers.Count);
        }
        Assert.InRange(moving, 20, 40);
    }

    [Fact]
    public void The_exact_cases_have_their_values()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repository.Path("Tests/Cases/plan-cases.json")))!.AsArray();

        Assert.Equal(30, cases.Count);
        Assert.All(cases, each =>
        {
            var plan = TransferPlanner.Plan(ChainFile.Parse(each!["scenario"]!.ToJsonString(), "case.yaml"));
            Assert.Equal((double)each["value"]!, plan.Value.AsDouble(), 2 * Cent);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_search_keeps_the_rules_repeats_exactly_and_stays_under_its_bound(int seed)
    {
        var chain = new SmallChain(seed, stores: 14, products: 5, mostStock: 15);

        var plan = chain.Plan(effort: 0.005);

        Assert.Equal(chain.ValueOf(plan), plan.Value.AsDouble(), Cent);
        Assert.InRange(plan.Value.Amount / plan.Bound!.Value.Amount, 0.5m, 1);
        Assert.Equal(plan.Transfers, chain.Plan(effort: 0.005).Transfers);
    }

    [Fact]
    public void A_search_comes_close_to_a_proved_plan_and_its_bound_is_above_it()
    {
        var chains = Enumerable.Range(0, 12).Select(seed => new SmallChain(seed, stores: 5, products: 3, mostStock: 9));

        var plans = chains.Select(chain => (Best: chain.Plan(), Found: chain.Plan(effort: 0.01))).ToList();

        Assert.All(plans, each => Assert.True(each.Found.Bound >= each.Best.Value - Money.Of(0.01m)));
        Assert.Contains(plans, each => each.Best.Proved && !each.Found.Proved);
        Assert.InRange(
            plans.Sum(each => each.Found.Value.Amount) / plans.Sum(each => each.Best.Value.Amount), 0.99m, 1.0001m);
    }

    [Fact]
    public void An_interrupted_search_gives_a_sound_plan_and_says_so()
    {
        var chain = new SmallChain(seed: 3, stores: 14, products: 5, mostStock: 15);

        var plan = chain.Plan(effort: 1000, new CancellationToken(canceled: true));

        Assert.NotEmpty(plan.Transfers);
        Assert.Equal(chain.ValueOf(plan), plan.Value.AsDouble(), Cent);
        Assert.False(plan.Proved);
        AssertCautioned(plan, "interrupted");
    }

    [Theory]
    [InlineData("a 9 2, b 30 2, c 0 5", "b c 5")]
    [InlineData("a 30 2, b 9 2, c 0 5", "a c 5")]
    [InlineData("a 40 30, b 6 0, c 0 8", "a c 8")]
    [InlineData("a 3 0, b 7 0, c 0 7, d 0 3", "a d 3, b c 7")]
    public void Of_equal_plans_the_one_with_fewer_lines_and_then_more_cover_is_taken(string stores, string lines)
    {
        var retailers = stores.Split(", ").Select(store => store.Split(' '))
            .Select(own => $"\n- {{id: {own[0]}, stock: {own[1]}, demand: {{normal: {{mean: {own[2]}, sd: 0}}}}}}");

        var plan = TransferPlanner.Plan(Read($"retailers:{string.Concat(retailers)}"));

        Assert.Equal(lines, string.Join(", ", plan.Transfers.Select(line => $"{line.From} {line.To} {line.Units}")));
    }

    // The k-th unit sells with P(D ≥ k) under a mean of 2: 0.865, 0.594, 0.323, 0.143 and 0.053. It gains 9, for 1.
    [Fact]
    public void A_bare_figure_is_a_mean_and_each_line_has_its_chances_of_running_out()
    {
        var chain = Read("retailers: [{id: depot, stock: 50, demand: 0}, {id: shop, stock: 0, demand: 2}]");

        var line = Assert.Single(TransferPlanner.Plan(chain).Transfers);

        Assert.Equal(new Units(4), line.Units);
        Assert.Equal(13.32, line.Value.AsDouble(), Cent);
        Assert.Equal((new RunOutChance(0, 0), new RunOutChance(0.8647m, 0.0527m)), (line.Sender, line.Receiver));
    }

    [Theory]
    [InlineData("horizon: 2", "{topology: complete, cost: 1, transit: 2}", "transit")]
    [InlineData("horizon: 0", "{topology: complete, cost: 1}", "horizon")]
    [InlineData("", "{topology: complete, cost: 1, truck_size: 0}", "truck_size")]
    [InlineData("", "{topology: complete, cost: 1, truck_cost: -1}", "truck_cost")]
    public void Terms_that_no_plan_could_meet_are_refused_where_they_stand(string keys, string network, string key)
    {
        const string Stores = "retailers: [{id: a, stock: 5, demand: 0}, {id: b, stock: 0, demand: 2}]\n";

        Assert.Matches($@"scenario\.yaml:\d.*{key}", Refusal(() => Read(Stores + keys, network: network)));
    }

    [Fact]
    public void A_market_says_that_it_does_not_use_a_plans_keys()
    {
        Load("horizon: 2\nretailers: [{id: a, stock: 5, demand: 0, pack: 2}, {id: b, stock: 0, demand: 2}]");

        AssertWarned("the market does not use 'horizon', 'pack'");
    }
}
