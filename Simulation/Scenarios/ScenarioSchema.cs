using System.Text.Json;
using System.Text.Json.Nodes;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Simulation;

/// <summary>
/// A JSON Schema of scenarios, for editors' completion. Names and parameters come from the plug-ins' own declarations.
/// </summary>
public static class ScenarioSchema
{
    public static string Json()
    {
        var schema = Object(
            "An ActorMarket scenario.",
            ("seed", Whole("Fixes every random draw.", min: null)),
            ("rounds", Whole("How many fresh markets to play.", 1, Limits.Rounds)),
            ("deadline_seconds", Number("How long a strategy may take over each decision.")),
            (
                "mechanism",
                Choice(
                    MechanismKind.BuiltIn.Select(kind => (kind.Name, kind.Summary, kind.Parameters)),
                    ("weights", Weights()))),
            ("enforcement", Enforcement()),
            ("network", Network()),
            ("defaults", Ref("retailer")),
            ("retailers", Any("A list, a count or a table.", List(Ref("retailer")), Ref("retailer"), File())),
            ("overrides", Each("Values by id, over the retailers' own.", Ref("retailer"))),
            (
                "history",
                File(("ordering", Ordering()), ("products", Each("Prices and costs by product.", Ref("retailer"))))),
            ("periods", List(Name("What a round is called."))),
            (
                "plugins",
                Any(
                    "Assemblies with strategies or mechanisms. Needs --allow-code.",
                    Text("A path."),
                    List(Text("A path.")))));
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema["required"] = new JsonArray("network");
        schema["definitions"] = new JsonObject
        {
            ["retailer"] = Retailer(),
            ["strategy"] = Choice(StrategyKind.BuiltIn.Select(kind => (kind.Name, kind.Summary, kind.Parameters))),
        };
        return schema.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }) + "\n";
    }

    private static JsonObject Retailer() => Object(
        "A retailer's settings.",
        ("id", Name("Its name.")),
        ("count", Whole("Makes this entry so many retailers.", 1, Limits.Retailers)),
        ("stock", Quantity("Units held. Private.")),
        ("demand", Quantity("Units that consumers ask for.")),
        (
            "price",
            Any(
                "What a consumer pays for a unit.",
                Number("In every round."),
                Object("By round.", ("series", List(Number("A price.")))))),
        ("penalty", Number("The cost of each unit of unmet demand.")),
        ("salvage", Number("What a unit left over fetches. Private.")),
        ("purchase_cost", Number("What a unit cost. Private.")),
        ("weight", Number("Its weight in the objective.")),
        ("commission", Number("What it pays on each unit under vcg-commission.")),
        ("latitude", Number("Degrees north.", -90, 90)),
        ("longitude", Number("Degrees east.", -180, 180)),
        ("strategy", Ref("strategy")),
        ("store", Name("With a product: its place in the network.")),
        ("product", Name("It trades only with retailers of the same product.")));

    private static JsonObject Quantity(string description) => Any(description, Whole("In every round."), Object(
        "Drawn afresh, or given, for each round.",
        (
            "normal",
            Object(
                "Rounded, and never below 0.",
                ("mean", Number("The mean.")),
                ("sd", Number("The standard deviation.")))),
        ("uniform", Object("Both ends included.", ("min", Whole("The least.")), ("max", Whole("The most.")))),
        ("series", List(Whole("Units.")))));

    private static JsonObject Network() => Object(
        "One of edges, matrix, topology and cost_per_km.",
        ("edges", Any("A list, a table, an edge list or GraphML.", File(), List(Object(
            "A link.",
            ("from", Name("A retailer or a junction.")),
            ("to", Name("A retailer or a junction.")),
            ("cost", Number("Freight for a unit.")),
            ("one_way", Flag("Whether it is one-way.")))))),
        ("matrix", File()),
        ("topology", OneOf<Topology>("A generated network, in the retailers' order.")),
        ("cost_per_km", Number("Freight for a unit and a kilometre, by coordinates.")),
        ("cost", Number("Freight on an edge that has none of its own.")),
        ("cost_per_length", Number("Multiplies the lengths in a file.")),
        ("probability", Number("Of each edge, for erdos-renyi.", 0, 1)),
        ("directed", Flag("Whether edges are one-way.")),
        ("routing", OneOf<Routing>("The cheapest path, or only the listed lanes.")),
        ("closeness", OneOf<Distance>("What closeness measures.")));

    private static JsonObject Enforcement() => Object(
        "By default, no lie about stock pays.",
        ("outside_price", Number("What a unit costs on the outside market.")),
        (
            "fine",
            Any(
                "For each unit in breach.",
                Number("An amount."),
                new JsonObject { ["enum"] = new JsonArray("deterrent") })),
        ("audit_probability", Number("The chance that a buyer's stock is counted.", 0, 1)));

    private static JsonObject Weights() => Object(
        "exp(-alpha * centrality) + beta.",
        ("centrality", OneOf<Centrality>("The measure of position.")),
        ("alpha", Number("0.5 by default.", min: null)),
        ("beta", Number("1 by default.")));

    private static JsonObject Ordering() =>
        Any("How stores order where the history has no stock.", OneOf<Ordering>("A rule."), Object(
            "A rule with its settings.",
            ("name", OneOf<Ordering>("The rule.")),
            ("window", Whole("How many periods it looks back.", 1)),
            ("quantile", Number("For the newsvendor.", 0, 1))));

    private static JsonObject File(params (string, JsonObject)[] further) =>
        Any("A file, relative to the scenario.", Text("Its path."), Object(
            "A file, with what cannot be told from it.",
            [
                ("file", Text("Its path.")),
                ("columns", Each("Your own heading for each of our columns.", Name("A heading."))),
                ("sheet", Name("The sheet of a workbook.")),
                ("encoding", Text("Such as windows-1251.")),
                ("decimal", new JsonObject { ["enum"] = new JsonArray("point", "comma") }),
                .. further,
            ]));

    // Any other name may be a plug-in's, so it is offered no completion but is not an error.
    private static JsonObject Choice(
        IEnumerable<(string Name, string Summary, ValueArray<Parameter> Parameters)> kinds,
        params (string, JsonObject)[] further) => Any(
        "A name, alone or with its parameters.",
        [
            .. kinds.Select(kind =>
                new JsonObject { ["description"] = kind.Summary, ["enum"] = new JsonArray(kind.Name) }),
            Text("The name of a plug-in."),
            .. kinds.Select(kind => Object(
                kind.Summary,
                [
                    ("name", new JsonObject { ["enum"] = new JsonArray(kind.Name) }),
                    .. kind.Parameters.Select(p => (p.Name, Of(p))),
                    .. further.Select(entry => (entry.Item1, (JsonObject)entry.Item2.DeepClone())),
                ])),
        ]);

    private static JsonObject Of(Parameter parameter) => parameter.Kind switch
    {
        ParameterKind.Units => Whole(parameter.Meaning),
        ParameterKind.SignedUnits => Whole(parameter.Meaning, min: null),
        ParameterKind.Fraction => Number(parameter.Meaning, 0, 1),
        ParameterKind.Strategies => List(Ref("strategy")),
        ParameterKind.Command => List(Name(parameter.Meaning)),
        ParameterKind.Folder => Text(parameter.Meaning),
        _ => Number(parameter.Meaning),
    };

    private static JsonObject Object(string description, params (string Key, JsonObject Schema)[] properties) => new()
    {
        ["description"] = description,
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject(
            properties.Select(property => KeyValuePair.Create(property.Key, (JsonNode?)property.Schema))),
    };

    private static JsonObject Each(string description, JsonObject value) =>
        new() { ["description"] = description, ["type"] = "object", ["additionalProperties"] = value };

    private static JsonObject Any(string description, params JsonObject[] forms) =>
        new() { ["description"] = description, ["anyOf"] = new JsonArray(forms) };

    private static JsonObject List(JsonObject items) => new() { ["type"] = "array", ["items"] = items };

    private static JsonObject Ref(string definition) => new() { ["$ref"] = $"#/definitions/{definition}" };

    private static JsonObject OneOf<T>(string description) where T : struct, Enum =>
        new()
        {
            ["description"] = description,
            ["enum"] = new JsonArray([.. Enum.GetValues<T>().Select(member => (JsonNode)member.Name())]),
        };

    private static JsonObject Text(string description) => new() { ["description"] = description, ["type"] = "string" };

    private static JsonObject Name(string description) =>
        new() { ["description"] = description, ["type"] = new JsonArray("string", "number") };

    private static JsonObject Flag(string description) => new() { ["description"] = description, ["type"] = "boolean" };

    private static JsonObject Whole(string description, int? min = 0, int? max = null) =>
        Number(description, min, max, "integer");

    private static JsonObject Number(string description, int? min = 0, int? max = null, string type = "number") =>
        new(new Dictionary<string, JsonNode?>
        {
            ["description"] = description,
            ["type"] = type,
            ["minimum"] = min,
            ["maximum"] = max,
        }.Where(entry => entry.Value is not null));
}
