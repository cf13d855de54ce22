using ActorMarket.Mechanisms.Networks;
using static ActorMarket.Simulation.Phrases;

namespace ActorMarket.Simulation.Input;

/// <summary>Reads lanes from a list, a table, a matrix, an edge list or GraphML, and gives each a cost.</summary>
/// <param name="network">The scenario's 'network'.</param>
internal sealed class EdgeReader(Mapping network, IReadOnlyList<LocatedRetailer> retailers, ReadingContext context)
{
    private static readonly Column[] LaneColumns =
    [
        new("from", "source", "origin", "from_id", "from_store") { IsRequired = true, IsText = true },
        new("to", "target", "destination", "dest", "to_id", "to_store") { IsRequired = true, IsText = true },
        new("cost", "freight", "unit_cost", "cost_per_unit", "weight", "length", "distance", "km"),
        new("one_way", "directed") { IsText = true },
    ];

    private readonly Dictionary<string, Coordinates> _places =
        retailers.Select(retailer => retailer.Spec)
            .Where(spec => spec.Place is not null)
            .DistinctBy(spec => spec.Store)
            .ToDictionary(spec => spec.Store, spec => spec.Place!.Value);

    private readonly Dictionary<string, string> _renamed = [];

    public ListedEdges Read(Field field)
    {
        network.Allowing(field.Name, "directed", "routing", "cost", "cost_per_length", "cost_per_km", "closeness");
        var rows = Rows(field);
        if (rows.Count == 0 && context.Source(field) is { } file)
            throw new InputException(new Location(file.Path, 1), "the file has no edges.");
        if (rows.Count > Limits.Edges)
            throw field.Error($"has more than the limit of {Grouped(Limits.Edges)} edges.");
        var lanes = rows.ConvertAll(row => (Edge: EdgeOf(row), IsOneWay: row["one_way"]?.Flag()));

        // A matrix gives each direction apart, unless only one triangle of it is filled in.
        var pairs = field.Name == "matrix" ? lanes.Select(lane => (lane.Edge.From, lane.Edge.To)).ToHashSet() : [];
        var byDefault = network["directed"]?.Flag() ?? pairs.Any(pair => pairs.Contains((pair.To, pair.From)));
        var isDirected = lanes.Count == 0 ? byDefault : lanes.Exists(lane => lane.IsOneWay ?? byDefault);
        var edges = lanes
            .SelectMany(lane =>
                !isDirected || (lane.IsOneWay ?? byDefault)
                    ? [lane.Edge]
                    : new[] { lane.Edge, new(lane.Edge.To, lane.Edge.From, lane.Edge.Cost) })
            .ToValueArray();

        var stores = retailers.Select(retailer => retailer.Spec.Store).ToHashSet();
        if (pairs.Count > 0 && pairs.All(pair => !stores.Contains(pair.From) && char.IsAsciiDigit(pair.From[0])))
            throw rows[0].Error("the first column holds numbers that are no retailer's id. It must name the origins.");
        WarnOfLikelySlips(field, lanes.ConvertAll(lane => lane.Edge), stores);
        long joined = pairs.Count(pair => stores.Contains(pair.From) && stores.Contains(pair.To));
        var isComplete = (isDirected ? joined : 2 * joined) == stores.Count * (stores.Count - 1L);
        return new ListedEdges(edges, isDirected)
        {
            Closeness = network["closeness"]?.OneOf<Distance>()
                ?? (pairs.Count > 0 && isComplete ? Distance.Freight : Distance.Hops),
        };
    }

    private List<Mapping> Rows(Field field)
    {
        var (source, warn) = (context.Source(field), context.Options.Warn);
        if (field.Name == "matrix")
            return Matrix.Read(source ?? throw field.Error("must name a file."), warn);
        if (source is null)
            return [.. field.Items().Select(item => item.Mapping().Allowing("from", "to", "cost", "one_way"))];
        if (!source.IsGraphMl)
            return source.IsEdgeList
                ? Table.Read(source, EdgeList.Edges(source, warn), LaneColumns, warn)
                : Table.Read(source, LaneColumns, warn);

        // Places go by their GraphML id, or by the attribute that 'columns' gives as their id.
        var graph = GraphMl.Read(source, warn);
        var own = source.Columns?.Allowing(["id", .. LaneColumns.Select(column => column.Key)]).Entries
            .ToLookup(entry => entry.Key.Text == "id");
        Column[] nodeColumns = [new("id") { IsText = true }, Column.Of("latitude"), Column.Of("longitude")];
        foreach (var (node, row) in Table.Read(source with { Columns = Part(true) }, graph.Nodes, nodeColumns, _ => { })
            .Zip(graph.Nodes.Skip(1)))
        {
            var name = _renamed[row[0]] = node["id"]?.Identifier() ?? row[0];
            if (network["cost_per_km"] is not null && node["latitude"] is not null)
                _places[name] = RetailerReader.PlaceOf(node);
        }
        return Table.Read(source with { Columns = Part(false) }, graph.Edges, LaneColumns, _ => { });

        Mapping? Part(bool ofNodes) => own is null ? null : source.Columns! with { Entries = [.. own[ofNodes]] };
    }

    private Edge EdgeOf(Mapping row)
    {
        var (from, to) = (Name("from"), Name("to"));
        if (network["cost_per_km"] is { } rate)
        {
            var freight = GeographicNetwork.Freight(PlaceOf(from), PlaceOf(to), rate.Number(Bounds.CostPerKm));
            return freight <= Money.MaxPerUnit ? new Edge(from, to, freight) : throw rate.Error("is too large.");
        }
        if (row["cost"] is { } length)
        {
            var cost = length.Number(0, 1e15m) * (network["cost_per_length"]?.Number(0, Money.MaxPerUnit.Amount) ?? 1);
            return new Edge(
                from,
                to,
                cost <= Money.MaxPerUnit.Amount
                    ? Money.Of(cost)
                    : throw length.Error(
                        $"is too large: a unit's freight may be at most {Grouped(Money.MaxPerUnit.Amount)}."));
        }
        return new Edge(from, to, network["cost"]?.Money()
            ?? throw row.Error(
                "this edge has no cost or length. Give the network a 'cost' for such edges, "
                    + "or a 'cost_per_km' to go by coordinates."));

        string Name(string end)
        {
            var name = row.Require(end).Identifier();
            return _renamed.GetValueOrDefault(name, name);
        }

        Coordinates PlaceOf(string name) =>
            _places.TryGetValue(name, out var place)
                ? place
                : throw row.Error($"{Quote(name)} has no latitude and longitude, which 'cost_per_km' needs.");
    }

    // Any other name is a junction, so a misspelt retailer would pass unnoticed. Road networks have many honest dead
    // ends.
    private void WarnOfLikelySlips(Field field, List<Edge> edges, HashSet<string> stores)
    {
        var junctions = edges.SelectMany(edge => new[] { edge.From, edge.To })
            .CountBy(name => name)
            .Where(ends => !stores.Contains(ends.Key))
            .ToList();
        var folded = stores.Select(Loosely).ToHashSet();
        var suspects = junctions
            .Where(junction =>
                (junction.Value == 1 && junctions.Count <= stores.Count) || folded.Contains(Loosely(junction.Key)))
            .Select(junction => junction.Key)
            .ToList();
        if (suspects.Count > 0)
            context.Options.Warn(
                $"{field.Node.At}: taken as junctions, as no retailer has the name, but perhaps misspelt: "
                    + $"{Some(suspects)}.");

        static string Loosely(string name) => Column.Fold(name).TrimStart('0');
    }
}
