using System.Text.Json.Nodes;
using ActorMarket.Input;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

public sealed class LimitTests
{
    private const string Shops = "defaults: {stock: 1, demand: 1, price: 1, penalty: 1, salvage: 1}\n";

    public static TheoryData<string, string> TooMuch => new()
    {
        { "a: " + new string('[', 40) + new string(']', 40), "nested deeper than the limit of 32" },
        { "a: " + new string('[', 1_000_000), "nested deeper than the limit of 32" },
        {
            string.Concat(Enumerable.Range(0, 50).Select(depth => new string(' ', depth) + "a:\n")),
            "nested deeper than the limit of 32"
        },
        {
            "a0: &a0 [x]\n"
                + string.Concat(
                    Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}, *a{i - 1}]\n")),
            "aliases expand to more than the limit"
        },
        { "a: &a [*a]", "has no finished anchor" },
        { Shops + "retailers: {count: 2000000}", "over the limit of 1,000,000" },
        {
            Shops + "retailers: {count: 20001}\nnetwork: {topology: line, cost: 1}",
            "joins 20,001 retailers in one region"
        },
        { Shops + "retailers: {count: 10000}\nnetwork: {topology: erdos-renyi, cost: 1}", "a random graph may have" },
        { Markets.TwoShops + "rounds: 1e9", "over the limit of 10,000,000" },
    };

    [Theory]
    [MemberData(nameof(TooMuch), DisableDiscoveryEnumeration = true)]
    public void Too_much_is_refused_with_the_limit(string scenario, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Markets.Parse(scenario)).Message);

    [Fact]
    public void A_huge_file_is_refused_unread()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch["huge.yaml"]))
            file.SetLength(Limits.FileBytes + 1);
        Assert.Contains(
            "over the limit of 256 MB",
            Assert.Throws<InputException>(() => ScenarioFile.Load(scratch["huge.yaml"])).Message);
    }

    [Fact]
    public async Task The_schema_knows_the_readers_keys_accepts_every_example_and_refuses_a_slip()
    {
        var keys = JsonNode.Parse(ScenarioSchema.Json())!;
        Assert.Equal(ScenarioFile.Keys.Order(), Keys(keys).Order());
        Assert.Equal(
            NetworkReader.Keys.Concat(PlanKeys.OfTrucks).Append("transit").Order(),
            Keys(keys["properties"]!["network"]!).Order());
        Assert.Empty(RetailerReader.Settings.Except(Keys(keys["definitions"]!["retailer"]!)));

        var schema = await NJsonSchema.JsonSchema.FromJsonAsync(ScenarioSchema.Json());
        var examples = Directory.GetFiles(Repository.Path("examples"), "*.yaml", SearchOption.AllDirectories)
            .Append(Repository.Path("Cli/starter.yaml"))
            .Select(File.ReadAllText);
        Assert.All(examples.Append(ScenarioWriter.ToYaml(Markets.Example("own-data/scenario").Scenario)), yaml =>
            Assert.Empty(schema.Validate(AsJson(yaml))));
        Assert.NotEmpty(schema.Validate(AsJson(Markets.TwoShops + "mechanism: {name: wvt, floor: 1}")));
        Assert.NotEmpty(schema.Validate(AsJson(Markets.TwoShops + "overrides: {buyer: {stock: -1}}")));

        static IEnumerable<string> Keys(JsonNode of) => of["properties"]!.AsObject().Select(entry => entry.Key);

        static string AsJson(string yaml) => Newtonsoft.Json.JsonConvert.SerializeObject(
            new YamlDotNet.Serialization.DeserializerBuilder()
                .WithAttemptingUnquotedStringTypeDeserialization()
                .Build()
                .Deserialize<object>(yaml));
    }
}
