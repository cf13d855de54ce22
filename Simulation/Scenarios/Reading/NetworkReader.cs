using ActorMarket.Mechanisms.Networks;
using ActorMarket.Simulation.Input;
using static ActorMarket.Simulation.Input.Phrases;

namespace ActorMarket.Simulation;

/// <summary>Reads a scenario's 'network'.</summary>
internal static class NetworkReader
{
    private static readonly string[] Forms = ["edges", "topology", "cost_per_km"];

    private static readonly Column[] LaneColumns =
    [
        new("from", "source", "origin", "from_id", "from_store") { IsRequired = true, IsText = true },
        new("to", "target", "destination", "dest", "to_id", "to_store") { IsRequired = true, IsText = true },
        new("cost", "freight", "unit_cost", "cost_per_unit", "weight") { IsRequired = true },
    ];

    public static NetworkSpec Read(Field field, IReadOnlyList<LocatedRetailer> retailers, ReadingContext context)
    {
        var given = field.Mapping().Allowing([.. Forms, "directed", "routing", "cost", "probability"]);
        var routing = given["routing"]?.OneOf<Routing>() ?? Routing.Shortest;
        var directed = given["directed"]?.Flag() ?? false;
        return Forms.Select(form => given[form]).OfType<Field>().ToList() switch
        {
            [{ Name: "edges" } edges] => new ListedEdges(ReadEdges(edges, given, retailers, context), directed, routing),
            [_] when directed => throw given.Require("directed").Error("can be true only with 'edges'."),
            [{ Name: "topology" } topology] => ReadTopology(topology, given, retailers.Count) with { Routing = routing },
            [var rate] => ReadGreatCircles(rate, given, retailers),
            _ => throw field.Error($"takes exactly one of: {string.Join(", ", Forms)}."),
        };
    }

    private static ValueArray<Edge> ReadEdges(Field field, Mapping given, IReadOnlyList<LocatedRetailer> retailers, ReadingContext context)
    {
        given.Allowing("edges", "directed", "routing");
        var rows = context.Source(field) is { } source
            ? Table.Read(source, LaneColumns, context.Options.Warn)
            : field.Items().Select(item => item.Mapping().Allowing("from", "to", "cost")).ToList();
        if (rows.Count > Limits.Edges)
            throw field.Error($"has more than the limit of {Grouped(Limits.Edges)} edges.");
        ValueArray<Edge> edges = [.. rows.Select(row => new Edge(row.Require("from").Identifier(), row.Require("to").Identifier(), row.Require("cost").Money()))];

        // Any other name is a junction, so a misspelt retailer would pass unnoticed. It shows as a dead end.
        var deadEnds = edges.SelectMany(edge => new[] { edge.From, edge.To }).CountBy(name => name).Where(ends => ends.Value == 1)
            .Select(ends => ends.Key).Except(retailers.Select(retailer => retailer.Spec.Id.Name)).ToList();
        if (deadEnds.Count > 0)
            context.Options.Warn($"{field.Node.At}: not a retailer, and on one edge only, so taken as a junction that leads nowhere: {Some(deadEnds)}.");
        return edges;
    }

    private static GeneratedTopology ReadTopology(Field field, Mapping given, int retailers)
    {
        var generated = new GeneratedTopology(field.OneOf<Topology>(), given.Require("cost").Money());
        if (generated.Topology != Topology.ErdosRenyi)
            return given["probability"] is { } stray ? throw stray.Error("applies only to the topology erdos-renyi.") : generated;

        generated = generated with { Probability = given["probability"]?.Fraction() ?? generated.Probability };
        return retailers > Limits.RetailersInRegion || generated.Probability * retailers * retailers / 2 > Limits.Edges
            ? throw field.Error($"is too large: a random graph may have {Grouped(Limits.RetailersInRegion)} retailers and {Grouped(Limits.Edges)} edges.")
            : generated;
    }

    private static GreatCircles ReadGreatCircles(Field rate, Mapping given, IReadOnlyList<LocatedRetailer> retailers)
    {
        given.Allowing("cost_per_km", "directed", "routing");
        return retailers.FirstOrDefault(retailer => retailer.Spec.Place is null) is { } lost
            ? throw new InputException(lost.At, $"retailer {Quote(lost.Spec.Id.Name)} has no 'latitude' and 'longitude', which 'cost_per_km' needs.")
            : new GreatCircles(rate.Number(0, 100_000));
    }
}
