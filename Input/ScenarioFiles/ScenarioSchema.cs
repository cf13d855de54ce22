using System.Text.Json;
using System.Text.Json.Nodes;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;
using static ActorMarket.Input.JsonSchema;

namespace ActorMarket.Input;

/// <summary>
/// A JSON Schema of scenarios, for editors' completion. Names and parameters come from the plug-ins' own declarations.
/// </summary>
internal static class ScenarioSchema
{
    public static string Json()
    {
        var schema = Object(
            "An ActorMarket scenario.",
            ("seed", Whole("Fixes every random draw.", min: null)),
            ("rounds", Whole("How many rounds to play.", 1, Limits.Rounds)),
            ("carry_over", Flag("Whether what a round leaves stays on the shelf.")),
            ("warm_up", Whole("Rounds that a study plays before it measures.", 0, InventoryChecks.MostWarmUp)),
            ("horizon", Whole("For a plan: the periods that the stock must last.", 1, PlanKeys.LongestHorizon)),
            ("deadline_seconds", Number("How long a strategy may take over each decision.")),
            (
                "mechanism",
                Choice(
                    MechanismKind.BuiltIn.Select(kind => (kind.Name, kind.Summary, kind.Parameters)),
                    ("weights", Weights()))),
            ("ties", OneOf<Ties>("Who is served first where several plans are equally good.")),
            ("demand_correlation", Within("Between every two random demands for one product.", Bounds.Correlation)),
            ("enforcement", Enforcement()),
            ("network", Network()),
            ("defaults", Ref("retailer")),
            ("retailers", Any("A list, a count or a table.", List(Ref("retailer")), Ref("retailer"), File())),
            ("overrides", Each("Values by id, over the retailers' own.", Ref("retailer"))),
            ("history", History()),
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
        [
            ("id", Name("Its name.")),
            ("count", Whole("Makes this entry so many retailers.", 1, Limits.Retailers)),
            .. RetailerFields.All.Select(field => (field.Key, Of(field))),
            .. TransferTerms.Fields.Select(field => (field.Key, Within($"For a plan. {field.Meaning}", field.Bounds))),
            ("store", Name("With a product: its place in the network.")),
            ("product", Name("It trades only with retailers of the same product.")),
        ]);

    private static JsonObject Of(RetailerField field)
    {
        var meaning = field.IsPublic ? field.Meaning : $"{field.Meaning} Private.";
        if (field.ValueType == typeof(Quantity))
            return Quantity(meaning);
        if (field.ValueType == typeof(StrategyChoice))
            return Ref("strategy");
        if (field.ValueType == typeof(Replenishment))
            return Replenishment(meaning);
        if (field.ValueType == typeof(IssueOrder))
            return OneOf<IssueOrder>(meaning);
        if (field.ValueType != typeof(AmountByRound))
            return Within(meaning, field.Bounds);
        var series = Object("By round.", ("series", List(Within("An amount.", field.Bounds))));
        return Any(meaning, Within("In every round.", field.Bounds), series);
    }

    private static JsonObject Quantity(string description) => Any(description, Whole("In every round."), Object(
        "Drawn afresh, or given, for each round.",
        (
            "normal",
            Object(
                "Rounded, and never below 0.",
                ("mean", Number("The mean.")),
                ("sd", Number("The standard deviation.")))),
        ("uniform", Object("Both ends included.", ("min", Whole("The least.")), ("max", Whole("The most.")))),
        ("poisson", Object("Whole units.", ("mean", Number("The mean.")))),
        ("gamma", Object("Rounded.", ("mean", Number("The mean.")), ("sd", Number("The standard deviation.")))),
        ("series", List(Whole("Units.")))));

    private static JsonObject Replenishment(string description)
    {
        return Any(description, Rule(), Object(
            "A rule with its settings.",
            ("name", Rule()),
            ("level", Whole("The units on hand and on order that it orders up to.")),
            ("point", Whole("Under reorder-point, it orders only at or below this.")),
            ("window", Within("How many rounds a forecast looks back.", Bounds.RoundsOnShelf)),
            ("safety", Within("A forecast's safety stock, in standard deviations.", Bounds.SafetyStock)),
            ("series", List(Whole("The units delivered in a round.")))));

        static JsonObject Rule() =>
            new() { ["enum"] = new JsonArray([.. ValueReader.ReplenishmentRules.Select(rule => (JsonNode)rule.Name)]) };
    }

    private static JsonObject Network() => Object(
        "One of edges, matrix, topology and cost_per_km.",
        ("edges", Any("A list, a table, an edge list or GraphML.", File(), List(Object(
            "A link.",
            ("from", Name("A retailer or a junction.")),
            ("to", Name("A retailer or a junction.")),
            ("cost", Number("Freight for a unit.")),
            ("one_way", Flag("Whether it is one-way.")),
            ("truck_cost", Number("For a plan: the cost of each truck.")),
            ("truck_size", Number("For a plan: the room on one truck.")),
            ("capacity", Number("For a plan: the most room that it takes.")))))),
        ("matrix", File()),
        ("topology", OneOf<Topology>("A generated network, in the retailers' order.")),
        ("cost_per_km", Number("Freight for a unit and a kilometre, by coordinates.")),
        ("cost", Number("Freight on an edge that has none of its own.")),
        ("cost_per_length", Number("Multiplies the lengths in a file.")),
        ("probability", Number("Of each edge, for erdos-renyi.", 0, 1)),
        ("directed", Flag("Whether edges are one-way.")),
        ("routing", OneOf<Routing>("The cheapest path, or only the listed lanes.")),
        ("junctions", OneOrMore("Names on edges that are meant to be no store's, however like one they look.")),
        ("transit", Whole("For a plan: periods on the road.")),
        ("truck_cost", Number("For a plan: the cost of each truck on a lane.")),
        ("truck_size", Number("For a plan: the room on one truck.")),
        ("capacity", Number("For a plan: the most room that a lane takes.")),
        ("closeness", OneOf<Distance>("What closeness measures.")));

    private static JsonObject Enforcement() => Object(
        "What makes contracts bind.",
        ("outside_price", Number("What a unit costs on the outside market.")),
        (
            "fine",
            Any(
                "For each unit in breach.",
                Number("An amount."),
                new JsonObject { ["enum"] = new JsonArray("deterrent") })),
        ("audit_probability", Number("The chance that a buyer's stock is counted.", 0, 1)),
        ("fine_cap", Within("The most that a retailer is fined in a round.", Bounds.Total)),
        ("audit_cost", Number("What each audit costs the platform.")),
        ("audit_misses", Number("The chance that an audit misses hidden units.", 0, 1)),
        ("audit_false_alarms", Number("The chance that an audit records a hidden unit where there is none.", 0, 1)),
        ("sanctions", List(Sanction())));

    private static JsonObject Sanction()
    {
        var step = Object(
            "A step that a violation leads down to.",
            ("name", Name("Anything but 'good'.")),
            ("rounds", Within("The clean rounds in a row that lead one step up.", Bounds.RoundsOfASanction)),
            ("fine", Number("For each unit in breach, on this step.")),
            ("audit_probability", Number("The chance of an audit on this step.", 0, 1)),
            ("suspend", Flag("Whether a retailer on this step sits each round out.")));
        step["required"] = new JsonArray("name", "rounds");
        return step;
    }

    private static JsonObject Weights() => Object(
        "exp(-alpha * centrality) + beta.",
        ("centrality", OneOf<Centrality>("The measure of position.")),
        ("alpha", Number("0.5 by default.", min: null)),
        ("beta", Number("1 by default.")));

    private static JsonObject History() => File(
        ("every", OneOf<Interval>("Rows within one are added up.")),
        ("absent", OneOf<AbsentRow>("What a missing row means.")),
        ("dates", Dates()),
        ("sold_out", OneOf<SoldOut>("Whether to estimate the demand lost in sold-out periods.")),
        ("ordering", Ordering()),
        ("stock", Counts()),
        ("latest_stock", Any("For a plan: today's count, in place of the history's last.", Counts())),
        ("products", Any("Prices and costs by product.", File(), Each("By the product's name.", Ref("retailer")))));

    private static JsonObject Counts() =>
        File(("dates", Dates()), ("counted", OneOf<CountedAt>("Before its round's sales, or after.")));

    private static JsonObject Dates() => Text("day-first, month-first, or a pattern such as MMyyyy.");

    private static JsonObject Ordering() =>
        Any("How stores order where the history has no stock.", OneOf<Ordering>("A rule."), Object(
            "A rule with its settings.",
            ("name", OneOf<Ordering>("The rule.")),
            ("window", Whole("How many periods it looks back.", 1)),
            ("quantile", Number("For the newsvendor.", 0, 1))));

    private static JsonObject Paths() =>
        Any("A path, a pattern such as sales-*.csv, or a list of them.", Text("A path."), List(Text("A path.")));

    private static JsonObject OneOrMore(string description) => Any(description, Name("One."), List(Name("One.")));

    private static JsonObject ColumnSource() => Any(
        "Where one of our columns is.",
        OneOrMore("A heading; or, for a store or a product, several."),
        Object(
            "Stock or demand as a sum.",
            ("add", OneOrMore("Headings to add.")),
            ("subtract", OneOrMore("Headings to subtract."))),
        Object("Demand that runs on from period to period.", ("running", Name("Its heading."))),
        Object("A stock in packs, which are multiplied by 'pack'.", ("packs", Name("Their heading."))),
        Object("A price from the takings, which are divided by the units.", ("total", Name("Their heading."))));

    private static JsonObject RowValues()
    {
        return Any("The rows to keep.", Values(), Object("All other rows.", ("not", Values())));

        static JsonObject Values() => Any("A cell's value, or several.", Value(), List(Value()));

        static JsonObject Value() => Any("A cell's value.", Name("A text or a number."), Flag("True or false."));
    }

    private static JsonObject File(params (string, JsonObject)[] further) =>
        Any("A file, relative to the scenario.", Paths(), Object(
            "A file, with what cannot be told from it.",
            [
                ("file", Paths()),
                ("columns", Each("Your own heading for each of our columns.", ColumnSource())),
                ("where", Each("The values that a row must have, by heading.", RowValues())),
                ("ignore", OneOrMore("Headings that are of no use.")),
                ("accept", OneOrMore("Headings whose cells are right as they are read, however they look.")),
                ("sheet", OneOrMore("The sheet of a workbook, or several with the same columns.")),
                ("encoding", Text("Such as windows-1251.")),
                ("decimal", new JsonObject { ["enum"] = new JsonArray("point", "comma") }),
                ("as_of", Text("For a plan: the day by which a lot must not have expired, as 2025-04-28.")),
                ("zone", Text("The stores' time zone, for a Parquet file that has lost it. Such as Europe/Berlin.")),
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
            PluginWithParameters(kinds.Select(kind => kind.Name)),
            .. kinds.Select(kind => Object(
                kind.Summary,
                [
                    ("name", new JsonObject { ["enum"] = new JsonArray(kind.Name) }),
                    .. kind.Parameters.Select(p => (p.Name, Of(p))),
                    .. further.Select(entry => (entry.Item1, (JsonObject)entry.Item2.DeepClone())),
                ])),
        ]);

    private static JsonObject PluginWithParameters(IEnumerable<string> builtIn)
    {
        var name = Text("The name of a plug-in.");
        name["not"] = new JsonObject { ["enum"] = new JsonArray([.. builtIn.Select(known => (JsonNode)known)]) };
        return new JsonObject { ["type"] = "object", ["properties"] = new JsonObject { ["name"] = name } };
    }

    private static JsonObject Of(Parameter parameter) => parameter.Kind switch
    {
        ParameterKind.Strategies or ParameterKind.Schedule => List(Ref("strategy")),
        ParameterKind.Command => List(Name(parameter.Meaning)),
        ParameterKind.Folder => Text(parameter.Meaning),
        ParameterKind.Flag => Flag(parameter.Meaning),
        _ => Within(parameter.Meaning, Bounds.Of(parameter.Kind)!.Value),
    };
}
