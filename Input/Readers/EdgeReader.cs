using ActorMarket.Mechanisms.Networks;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Reads lanes from a list, a table, a matrix, an edge list or GraphML, and gives each a cost.</summary>
/// <param name="network">The scenario's 'network'.</param>
internal sealed class EdgeReader(Mapping network, IReadOnlyList<LocatedRetailer> retailers, ReadingContext context)
{
    // Where rounding to money changes no edge by more than this share, it changes no path by more.
    private const decimal HarmlessRounding = 0.0001m;

    private readonly Dictionary<string, Coordinates> _places =
        retailers.Select(retailer => retailer.Spec)
            .Where(spec => spec.Place is not null)
            .DistinctBy(spec => spec.Store)
            .ToDictionary(spec => spec.Store, spec => spec.Place!.Value);

    private readonly Dictionary<string, string> _renamed = [];
    private readonly List<(Mapping Row, Edge Edge, bool IsOneWay)> _lanes = [];

    /// <summary>Those of the edges that have been read, if any has its own.</summary>
    public Dictionary<(string From, string To), Trucks> TrucksByLane(Trucks usual)
    {
        Dictionary<(string From, string To), Trucks> all = [];
        if (!_lanes.Exists(lane => PlanKeys.OfTrucks.Any(key => lane.Row[key] is not null)))
            return all;
        foreach (var (row, (from, to, _), isOneWay) in _lanes)
        {
            var trucks = NetworkReader.TrucksOf(row, usual);
            foreach (var lane in isOneWay ? [(from, to)] : new[] { (from, to), (to, from) })
            {
                if (!all.TryAdd(lane, trucks) && all[lane] != trucks)
                    throw row.Error(
                        $"{Quote(from)} and {Quote(to)} are already joined, with other trucks. Keep one edge; "
                            + "or, if each is for its own direction, add directed: true.");
            }
        }
        return all;
    }

    public ListedEdges Read(Field field)
    {
        network.Allowing(
            field.Name, "directed", "routing", "cost", "cost_per_length", "cost_per_km", "closeness", "junctions");
        var rows = Rows(field);
        if (rows.Count == 0 && context.Source(field) is { } file)
            throw new InputException(new Location(file.Path, 1), "the file has no edges.");
        if (rows.Count > Limits.Edges)
            throw field.Error($"has more than the limit of {Grouped(Limits.Edges)} edges.");
        var lanes = rows.ConvertAll(row => (Edge: EdgeOf(row), IsOneWay: row["one_way"]?.Flag()));
        if (lanes.TrueForAll(lane => IsRoundedHarmlessly(lane.Edge)))
            lanes = lanes.ConvertAll(lane => (lane.Edge with { Remainder = 0 }, lane.IsOneWay));
        if (field.Name == "edges" && network["directed"] is null)
            InferReturnLanes(field, lanes);

        // A matrix gives each direction apart, unless only one triangle of it is filled in.
        var pairs = field.Name == "matrix" ? lanes.Select(lane => (lane.Edge.From, lane.Edge.To)).ToHashSet() : [];
        var byDefault = network["directed"]?.Flag() ?? pairs.Any(pair => pairs.Contains((pair.To, pair.From)));
        var isDirected = lanes.Count == 0 ? byDefault : lanes.Exists(lane => lane.IsOneWay ?? byDefault);
        var edges = lanes
            .SelectMany(lane =>
                !isDirected || (lane.IsOneWay ?? byDefault)
                    ? [lane.Edge]
                    : new[] { lane.Edge, lane.Edge with { From = lane.Edge.To, To = lane.Edge.From } })
            .ToValueArray();

        _lanes.AddRange(rows.Zip(lanes, (row, lane) => (row, lane.Edge, isDirected && (lane.IsOneWay ?? byDefault))));
        rows.ForEach(row => PlanKeys.Notice(row, PlanKeys.OfTrucks, context));
        var stores = retailers.Select(retailer => retailer.Spec.Store).ToHashSet();
        if (pairs.Count > 0 && pairs.All(pair => !stores.Contains(pair.From) && char.IsAsciiDigit(pair.From[0])))
            throw rows[0].Error("the first column holds numbers that are no retailer's id. It must name the origins.");
        Junctions.Question(field, edges, stores, network["junctions"], context);
        long joined = pairs.Count(pair => stores.Contains(pair.From) && stores.Contains(pair.To));
        var isComplete = (isDirected ? joined : 2 * joined) == stores.Count * (stores.Count - 1L);
        return new ListedEdges(edges, isDirected)
        {
            Closeness = network["closeness"]?.OneOf<Distance>()
                ?? (pairs.Count > 0 && isComplete ? Distance.Freight : Distance.Hops),
        };
    }

    private static bool IsRoundedHarmlessly(Edge edge) =>
        Math.Abs(edge.ExactCost - edge.Cost.Amount) <= HarmlessRounding * edge.ExactCost;

    // To price A to B and B to A differently is to mean each for its own direction. Only in a graph's own formats
    // could they be parallel edges.
    private void InferReturnLanes(Field field, List<(Edge Edge, bool? IsOneWay)> lanes)
    {
        var cheapest = lanes.Where(lane => lane.IsOneWay is null)
            .GroupBy(lane => (lane.Edge.From, lane.Edge.To), lane => lane.Edge.Cost)
            .ToDictionary(pair => pair.Key, costs => costs.Min());
        var uneven = Enumerable.Range(0, lanes.Count)
            .Where(i => lanes[i].IsOneWay is null && IsUneven(lanes[i].Edge))
            .ToList();
        if (uneven.Count == 0)
            return;
        var source = context.Source(field);
        if (source is { IsGraph: true })
        {
            var (from, to, _) = lanes[uneven[0]].Edge;
            context.Report(
                Verdict.Unresolved,
                $"{Quote(from)} to {Quote(to)} has another cost the other way. Add directed: true to keep "
                    + "them apart, or directed: false to let the cheaper serve both.",
                field.Node.At);
            return;
        }
        foreach (var i in uneven)
            lanes[i] = (lanes[i].Edge, true);
        var note = $"{Counted(uneven.Count, "lane")} cost more one way than the other, so each is one-way.";
        if (source is not null)
            context.Tables[^1] = context.Tables[^1] with { Notes = [.. context.Tables[^1].Notes, note] };

        bool IsUneven(Edge edge) =>
            cheapest.TryGetValue((edge.To, edge.From), out var back) && back != cheapest[(edge.From, edge.To)];
    }

    private List<Mapping> Rows(Field field)
    {
        var source = context.Source(field);
        if (field.Name == "matrix")
            return Matrix.Read(
                source ?? throw field.Error("must name a file."),
                [.. retailers.Select(retailer => retailer.Spec.Store).Distinct()],
                network["directed"]?.Flag() == true,
                context);
        if (source is null)
            return
            [
                .. field.Items()
                .Select(item => item.Mapping().Allowing(["from", "to", "cost", "one_way", .. PlanKeys.OfTrucks])),
            ];
        if (source.IsGraphMl)
            return RowsOfGraphMl(source);
        return EdgeTable.Read(
            source, source.IsEdgeList ? EdgeList.Edges(source) : null, network, context);
    }

    // Places go by their GraphML id, or by the attribute that 'columns' gives as their id.
    private List<Mapping> RowsOfGraphMl(TableSource source)
    {
        var graph = GraphMl.Read(source);
        var own = source.Columns?.Allowing(["id", .. EdgeTable.Columns().Select(column => column.Key)]).Entries
            .ToLookup(entry => entry.Key.Text == "id");
        Column[] nodeColumns = [new("id") { IsText = true }, Column.Of("latitude"), Column.Of("longitude")];
        var nodes = new Table(
            source with { Columns = Part(true), Ignore = [], Accept = [], Where = null },
            graph.Nodes,
            nodeColumns,
            context);
        nodes.RequireColumns();
        for (var row = 0; row < nodes.Rows; row++)
        {
            var node = nodes.Entries(row);
            var id = graph.Nodes.Columns[0][row];
            var name = _renamed[id] = node["id"]?.Identifier() ?? id;
            if (network["cost_per_km"] is not null && node["latitude"] is not null)
                _places[name] = RetailerReader.PlaceOf(node);
        }
        return EdgeTable.Read(source with { Columns = Part(false) }, graph.Edges, network, context);

        Mapping? Part(bool ofNodes) => own is null ? null : source.Columns! with { Entries = [.. own[ofNodes]] };
    }

    private Edge EdgeOf(Mapping row)
    {
        var (from, to) = (Name("from"), Name("to"));
        if (network["cost_per_km"] is { } rate)
        {
            var freight = GeographicNetwork.ExactFreight(PlaceOf(from), PlaceOf(to), rate.Number(Bounds.CostPerKm));
            return freight <= Money.MaxPerUnit.Amount
                ? Edge.Exactly(from, to, freight)
                : throw rate.Error("is too large.");
        }
        if (row["cost"] is { } length)
        {
            var cost = length.Number(0, 1e15m) * (network["cost_per_length"]?.Number(0, Money.MaxPerUnit.Amount) ?? 1);
            return cost <= Money.MaxPerUnit.Amount
                ? Edge.Exactly(from, to, cost)
                : throw length.Error(
                    $"is too large: a unit's freight may be at most {Grouped(Money.MaxPerUnit.Amount)}.");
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
}
