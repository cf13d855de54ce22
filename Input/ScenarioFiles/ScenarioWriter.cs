using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>Writes a scenario as one self-contained YAML file, which reads back equal.</summary>
public static class ScenarioWriter
{
    private static readonly JsonSerializerOptions Quoting =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string ToYaml(Scenario scenario)
    {
        var mechanism = scenario.Mechanism;
        var weights = scenario.Weights is { } rule
            ? Map(("centrality", rule.Centrality.Name()), ("alpha", rule.Alpha), ("beta", rule.Beta))
            : null;
        string[] lines =
        [
            Line("seed", scenario.Seed.Value),
            Line("rounds", scenario.Rounds),
            .. scenario.CarriesOver ? [Line("carry_over", "true")] : Array.Empty<string>(),
            .. scenario.WarmUp is { } warmUp ? [Line("warm_up", warmUp)] : Array.Empty<string>(),
            Line("deadline_seconds", scenario.Deadline.TotalSeconds),
            .. scenario.Plugins.Count > 0 ? [Line("plugins", Argument(scenario.Plugins))] : Array.Empty<string>(),
            .. scenario.Periods.Count > 0 ? [Line("periods", Argument(scenario.Periods))] : Array.Empty<string>(),
            Line("mechanism", Map([.. Choice(mechanism.Kind.Name, mechanism.Arguments), ("weights", weights)])),
            .. scenario.Ties is { } ties ? [Line("ties", ties.Name())] : Array.Empty<string>(),
            .. scenario.KeepsEarlierResults
                ? [Line(EarlierResults.Key, EarlierResults.Release)]
                : Array.Empty<string>(),
            .. scenario.DemandCorrelation != 0
                ? [Line("demand_correlation", scenario.DemandCorrelation)]
                : Array.Empty<string>(),
            Line("enforcement", Enforcement(scenario.Enforcement)),
            .. Network(scenario.Network, [.. scenario.Retailers.Select(retailer => retailer.Store)]),
            "retailers:",
            .. scenario.Retailers.Select(retailer => $"  - {Retailer(retailer)}"),
            "",
        ];
        return string.Join('\n', lines);
    }

    private static string Enforcement(EnforcementSettings rules) => Map(
        ("outside_price", rules.OutsidePrice),
        ("fine", (object?)rules.Fine ?? "deterrent"),
        ("audit_probability", rules.AuditProbability),
        ("fine_cap", rules.FineCap),
        ("audit_cost", rules.AuditCost == Money.Zero ? null : rules.AuditCost),
        ("audit_misses", rules.AuditMisses == 0 ? null : rules.AuditMisses),
        ("audit_false_alarms", rules.AuditFalseAlarms == 0 ? null : rules.AuditFalseAlarms),
        ("sanctions", rules.HasSanctions ? Argument(rules.Sanctions) : null));

    private static string[] Network(NetworkSpec network, HashSet<string> stores) => network switch
    {
        ListedEdges listed =>
        [
            "network:",
            Line("  directed", listed.Directed ? "true" : "false"),
            Line("  routing", listed.Routing.Name()),
            Line("  closeness", listed.Closeness.Name()),
            .. Junctions.Suspects(listed.Edges, stores) is [_, ..] meant
                ? [Line("  junctions", Argument(meant))]
                : Array.Empty<string>(),
            listed.Edges.Count == 0 ? "  edges: []" : "  edges:",
            .. listed.Edges.Select(edge =>
                $"    - {Map(("from", Quoted(edge.From)), ("to", Quoted(edge.To)), ("cost", edge.ExactCost))}"),
        ],
        GeneratedTopology generated =>
        [
            Line("network", Map(
                ("topology", generated.Topology.Name()),
                ("cost", generated.Cost),
                ("probability", generated.Topology == Topology.ErdosRenyi ? generated.Probability : null),
                ("routing", generated.Routing.Name()))),
        ],
        GreatCircles circles => [Line("network", Map(("cost_per_km", circles.CostPerKm)))],
        _ => throw new ArgumentOutOfRangeException(nameof(network)),
    };

    private static string Retailer(RetailerSpec retailer) => Map(
        [
            ("id", Quoted(retailer.Id.Name)),
            ("store", retailer.Line is null ? null : Quoted(retailer.Line.Store)),
            ("product", retailer.Line is null ? null : Quoted(retailer.Line.Product)),
            .. RetailerFields.All.Select(field => (field.Key, (object?)Value(field, retailer))),
        ]);

    private static string? Value(RetailerField field, RetailerSpec retailer) => field.ValueIn(retailer) switch
    {
        var value when !field.IsWrittenAtDefault && Equals(value, field.ValueIn(RetailerFields.Blank)) => null,
        var value => value is null ? null : Value(value),
    };

    /// <summary>The value of a retailer's field, as a scenario gives it.</summary>
    internal static string Value(object value) => value switch
    {
        Quantity quantity => Quantity(quantity),
        Replenishment rule => Replenishment(rule),
        IssueOrder order => order.Name(),
        AmountByRound { Series.Count: > 0 } changing => Map(("series", Argument(changing.Series))),
        AmountByRound steady => steady.Highest.ToString(),
        StrategyChoice strategy => Strategy(strategy),
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };

    private static string Strategy(StrategyChoice strategy) =>
        strategy.Arguments.Values.Count == 0
            ? strategy.Kind.Name
            : Map([.. Choice(strategy.Kind.Name, strategy.Arguments)]);

    private static string Quantity(Quantity quantity) => quantity switch
    {
        FixedQuantity known => known.Units.ToString(),
        SeriesQuantity series => Map(("series", Argument(series.Values))),
        NormalQuantity normal => Map(("normal", Map(("mean", normal.Mean), ("sd", normal.Sd)))),
        UniformQuantity uniform => Map(("uniform", Map(("min", uniform.Min), ("max", uniform.Max)))),
        PoissonQuantity poisson => Map(("poisson", Map(("mean", poisson.Mean)))),
        GammaQuantity gamma => Map(("gamma", Map(("mean", gamma.Mean), ("sd", gamma.Sd)))),
        _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
    };

    private static string Replenishment(Replenishment rule) => rule switch
    {
        OrderUpTo upTo => Map(("name", "order-up-to"), ("level", upTo.Level)),
        ReorderPoint reorder => Map(("name", "reorder-point"), ("point", reorder.Point), ("level", reorder.Level)),
        ForecastLevel forecast => Map(("name", "forecast"), ("window", forecast.Window), ("safety", forecast.Safety)),
        ListedDeliveries listed => Map(("name", "deliveries"), ("series", Argument(listed.Series))),
        _ => throw new ArgumentOutOfRangeException(nameof(rule)),
    };

    private static IEnumerable<(string, object?)> Choice(string name, Arguments arguments) =>
        arguments.Values.Select(argument => (argument.Name, (object?)Argument(argument.Value))).Prepend(("name", name));

    private static object Argument(object value) => value switch
    {
        string text => Quoted(text),
        bool flag => flag ? "true" : "false",
        StrategyChoice strategy => Strategy(strategy),
        Sanction step => Map(
            ("name", Quoted(step.Name)),
            ("rounds", step.Rounds),
            ("fine", step.Fine),
            ("audit_probability", step.AuditProbability),
            ("suspend", step.Suspend ? "true" : null)),
        System.Collections.IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Argument))}]",
        _ => value,
    };

    private static string Map(params (string Key, object? Value)[] entries)
    {
        var given = entries.Where(entry => entry.Value is not null).Select(entry => Line(entry.Key, entry.Value!));
        return $"{{{string.Join(", ", given)}}}";
    }

    private static string Line(string key, object value) =>
        string.Create(CultureInfo.InvariantCulture, $"{key}: {value}");

    // A JSON string is a YAML string, whatever is in it.
    internal static string Quoted(string text) => JsonSerializer.Serialize(text, Quoting);
}
