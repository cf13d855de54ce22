using ActorMarket.Mechanisms;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

public sealed class ScenarioTests
{
    [Theory]
    [InlineData("network:", "netwrk:", 1, "unknown key 'netwrk'. Did you mean 'network'? Valid choices: seed, rounds")]
    [InlineData("stock: 90", "stok: 90", 5, "unknown key 'stok'. Did you mean 'stock'?")]
    [InlineData("id: buyer", "id: seller", 5, "duplicate id 'seller': it is already used at test.yaml:4")]
    [InlineData("stock: 90", "stock: -9", 5, "'stock' cannot be negative")]
    [InlineData("stock: 90", "stock: 9.5", 5, "'stock' must be a whole number, not '9.5'")]
    [InlineData("stock: 90", "stock: lots", 5, "'stock' must be a number, not 'lots'")]
    [InlineData("stock: 90", "stock: .nan", 5, "'stock' must be a number")]
    [InlineData("stock: 90", "stock: 1e99", 5, "over the limit of 1,000,000,000")]
    [InlineData("stock: 90", "stock: 90, stock: 91", 5, "the key 'stock' is given twice")]
    [InlineData(", stock: 90", "", 5, "retailer 'buyer' has no 'stock'")]
    [InlineData("stock: 90", "stock: {binomial: 3}", 5, "Valid choices: normal, uniform")]
    [InlineData("stock: 90", "stock: {uniform: {min: 5, max: 4}}", 5, "'max' must be at least 5")]
    [InlineData(
        "stock: 90",
        "stock: 90, strategy: sneaky",
        5,
        "unknown strategy 'sneaky'. Valid choices: truthful, fixed-report")]
    [InlineData("stock: 90", "stock: 90, strategy: {name: withhold, part: 1}", 5, "Valid choices: name, share")]
    [InlineData("stock: 90", "stock: 90, price: 9e7, weight: 2", 5, "overflow: price plus penalty")]
    [InlineData("stock: 90", "stock: 90, demand: 1e9, price: 1e6", 5, "overflow: quantities times prices")]
    [InlineData("id: buyer", "id: \"bu\\eyer\"", 5, "has a character that cannot be shown")]
    [InlineData("stock: 90}", "stock: 90", 6, "not valid YAML")]
    [InlineData("stock: 90}", "stock: 90}\nmechanism: wtv", 6, "unknown mechanism 'wtv'. Valid choices: wvt, vcg")]
    [InlineData("stock: 90}", "stock: 90}\nenforcement: {fine: harsh}", 6, "or 'deterrent', not 'harsh'")]
    [InlineData("stock: 90}", "stock: 90}\nrounds: 0", 6, "'rounds' must be at least 1")]
    [InlineData(
        "stock: 90}", "stock: 90}\noverrides: {byer: {stock: 1}}", 6, "unknown retailer 'byer'. Did you mean 'buyer'?")]
    [InlineData(
        "cost: 10}]}", "cost: 10}], topology: star}", 1, "takes exactly one of: edges, matrix, topology, cost_per_km")]
    [InlineData(
        "{edges: [{from: seller, to: buyer, cost: 10}]}",
        "{topology: tree, cost: 1}",
        1,
        "star, line, ring, grid, complete, erdos-renyi")]
    [InlineData(
        "{edges: [{from: seller, to: buyer, cost: 10}]}", "{cost_per_km: 1}", 4, "has no 'latitude' and 'longitude'")]
    [InlineData("[{from: seller, to: buyer, cost: 10}]", "gone.csv", 1, "cannot read gone.csv: there is no such file")]
    [InlineData(
        "cost: 10}]}",
        "cost: 10}], directed: true}\nmechanism: {weights: {centrality: eigenvector}}",
        2,
        "does not converge")]
    public void A_mistake_is_refused_with_its_line_and_its_cause(string right, string wrong, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() =>
            Markets.Parse(Markets.TwoShops.Replace(right, wrong, StringComparison.Ordinal)));
        Assert.Contains(cause, error.Message);
        Assert.StartsWith($"test.yaml:{line}:", error.Message);
    }

    [Fact]
    public void A_misspelt_edge_is_refused() =>
        Assert.Contains(
            "may be misspelt: byer.",
            Assert.Throws<InputException>(() =>
                Markets.Parse(Markets.TwoShops.Replace("to: buyer", "to: byer", StringComparison.Ordinal))).Message);

    [Fact]
    public void A_weight_that_centrality_replaces_gets_a_warning()
    {
        List<string> warnings = [];
        Setting weights = new("mechanism", "{name: wvt, weights: {centrality: closeness}}");
        Markets.Parse(
            Markets.TwoShops + "overrides: {buyer: {weight: 2}}",
            new LoadOptions { Warn = warnings.Add, Settings = [weights] });
        Assert.Contains("'weight' is ignored", Assert.Single(warnings));
    }

    [Fact]
    public void Anchors_and_merge_keys_work() =>
        Assert.Equal(Markets.Parse(Markets.TwoShops).Scenario, Markets.Parse("""
            network: {edges: [{from: seller, to: buyer, cost: 10}]}
            retailers:
              - &shop {id: seller, stock: 110, demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 20}
              - {<<: *shop, id: buyer, stock: 90}
            """).Scenario);

    [Fact]
    public void A_written_scenario_reads_back_equal()
    {
        var examples =
            Directory.GetFiles(Repository.Path("examples"), "*.yaml").Select(path => ScenarioFile.Load(path).Scenario);
        var awkward = Markets.Parse("""
            network: {cost_per_km: 0.00003}
            defaults: {stock: {uniform: {min: 1, max: 9}}, demand: 5, price: 1, penalty: 0, salvage: 0, latitude: 0.0000001, longitude: -87.8128299}
            retailers: [{id: "007"}, {id: "null"}, {id: "a: {b}, \"c\" # d"}, {id: "Zoë 🛒"}]
            """).Scenario;
        Assert.All(examples.Append(awkward), ReadsBackEqual);
        Generate.Market(Wvt.Kind).WithMischief().Holds(50, ReadsBackEqual);

        static void ReadsBackEqual(Scenario scenario) =>
            Assert.Equal(scenario, Markets.Parse(ScenarioWriter.ToYaml(scenario)).Scenario);
    }

    [Fact]
    public void Changing_one_strategy_leaves_every_draw_as_it_was()
    {
        var scenario = Markets.Example("market").Scenario;
        var (before, after) = (Markets.Clear(scenario), Markets.Clear(scenario.WithMischief()));
        Assert.Equal(
            before.Retailers.Select(retailer => (retailer.Type, retailer.Facts)),
            after.Retailers.Select(retailer => (retailer.Type, retailer.Facts)));
    }

    [Fact]
    public async Task The_actors_play_every_round_as_the_plain_rules_do()
    {
        var scenario = Markets.Example("market").Scenario.WithMischief();
        var stateful = scenario.Retailers[0] with { Strategy = new(Stateful.Kind) };
        var world = new World(scenario with { Retailers = scenario.Retailers.With(0, stateful) });
        using var retailers = new RetailerSet(world.Whole, new RunLog());
        Assert.Equal(
            retailers.PlayAll().Select(outcome => Counterfactual.WithGainsOverTruth(world.Whole, outcome)),
            await Simulator.Run(world).ToListAsync());
    }
}
