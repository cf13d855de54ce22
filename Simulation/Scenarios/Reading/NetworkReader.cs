using ActorMarket.Mechanisms.Networks;
using ActorMarket.Simulation.Input;
using static ActorMarket.Simulation.Input.Phrases;

namespace ActorMarket.Simulation;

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
        return Forms.Select(form => given[form]).OfType<Field>().ToList() switch
        {
            [{ Name: "edges" or "matrix" } lanes, .. var rest] when rest is [] or [{ Name: "cost_per_km" }] =>
                new EdgeReader(given, retailers, context).Read(lanes) with { Routing = routing },
            [_] when given["directed"] is { } directed && directed.Flag() =>
                throw directed.Error("can be true only with 'edges'."),
            [{ Name: "topology" } topology] => ReadTopology(
                topology,
                given,
                retailers.DistinctBy(retailer => retailer.Spec.Store).Count()) with
            { Routing = routing },
            [var rate] => ReadGreatCircles(rate, given, retailers),
            _ => throw field.Error($"takes exactly one of: {string.Join(", ", Forms)}."),
        };
    }

    public static decimal CostPerKm(Field rate) => rate.Number(0, 100_000);

    private static GeneratedTopology ReadTopology(Field field, Mapping given, int stores)
    {
        var generated = new GeneratedTopology(
            field.OneOf<Topology>(),
            given.Allowing("topology", "cost", "probability", "directed", "routing").Require("cost").Money());
        if (generated.Topology != Topology.ErdosRenyi)
            return given["probability"] is { } stray
                ? throw stray.Error("applies only to the topology erdos-renyi.")
                : generated;

        generated = generated with { Probability = given["probability"]?.Fraction() ?? generated.Probability };
        return stores > Limits.RetailersInRegion || generated.Probability * stores * stores / 2 > Limits.Edges
            ? throw field.Error(
                $"is too large: a random graph may have {Grouped(Limits.RetailersInRegion)} retailers and "
                    + $"{Grouped(Limits.Edges)} edges.")
            : generated;
    }

    private static GreatCircles ReadGreatCircles(Field rate, Mapping given, IReadOnlyList<LocatedRetailer> retailers)
    {
        given.Allowing("cost_per_km", "directed", "routing");
        return retailers.FirstOrDefault(retailer => retailer.Spec.Place is null) is { } lost
            ? throw new InputException(
                lost.At,
                $"retailer {Quote(lost.Spec.Id.Name)} has no 'latitude' and 'longitude', which 'cost_per_km' needs.")
            : new GreatCircles(CostPerKm(rate));
    }
}
