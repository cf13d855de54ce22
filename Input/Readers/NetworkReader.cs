using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Simulation.Input;

/// <summary>Reads a scenario's 'network'.</summary>
internal static class NetworkReader
{
    private static readonly string[] Forms = ["edges", "matrix", "topology", "cost_per_km"];

    public static IReadOnlyList<string> Keys { get; } =
        [.. Forms, "directed", "routing", "cost", "cost_per_length", "probability", "closeness"];

    public static NetworkSpec Read(Field field, IReadOnlyList<LocatedRetailer> retailers, ReadingContext context)
    {
        var given = field.Mapping().Allowing(Keys);
        var routing = given["routing"]?.OneOf<Routing>() ?? Routing.Shortest;
        var forms = Forms.Select(form => given[form]).OfType<Field>().ToList();
        if (forms is [{ Name: "edges" or "matrix" }] or [{ Name: "edges" or "matrix" }, { Name: "cost_per_km" }])
            return new EdgeReader(given, retailers, context).Read(forms[0]) with { Routing = routing };
        if (forms is not [var form])
            throw field.Error($"takes exactly one of: {string.Join(", ", Forms)}.");
        if (given["directed"] is { } directed && directed.Flag())
            throw directed.Error("can be true only with 'edges'.");
        if (form.Name == "topology")
            return ReadTopology(form, given) with { Routing = routing };
        given.Allowing("cost_per_km", "directed", "routing");
        return new GreatCircles(form.Number(Bounds.CostPerKm));
    }

    private static GeneratedTopology ReadTopology(Field field, Mapping given)
    {
        var topology = field.OneOf<Topology>();
        given.Allowing("topology", "cost", "probability", "directed", "routing");
        var generated = new GeneratedTopology(topology, given.Require("cost").Money());
        if (given["probability"] is not { } probability)
            return generated;
        return topology == Topology.ErdosRenyi
            ? generated with { Probability = probability.Fraction() }
            : throw probability.Error("applies only to the topology erdos-renyi.");
    }
}
