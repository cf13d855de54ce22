using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>Where to draw each place: stores first, in the order given, then junctions.</summary>
/// <param name="IsMap">Whether the points are kilometres east and south.</param>
internal sealed record NetworkLayout(bool IsMap, (double X, double Y)[] Points, (int From, int To)[] Edges)
{
    private const int MostEdgesDrawn = 20_000;
    private const int MostPivots = 40;
    private const int Passes = 30;
    private const double KmPerDegree = 111.2;

    public static NetworkLayout Of(Scenario scenario, IReadOnlyList<RetailerSpec> stores)
    {
        var names = stores.Select(store => new RetailerId(store.Store)).ToList();
        var listed = scenario.Network switch
        {
            ListedEdges edges => edges.Edges,
            GeneratedTopology { Topology: not Topology.Complete } generated =>
                Topologies.Edges(generated.Topology, names, generated.Cost, generated.Probability, scenario.Seed),
            _ => [],
        };
        var places = names.Index().ToDictionary(name => name.Item.Name, name => name.Index);
        var links = listed.Select(edge => (From: Place(edge.From), To: Place(edge.To)))
            .DistinctBy(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)))
            .ToArray();
        var isDense = links.Length > MostEdgesDrawn && links.Length > 5 * places.Count;

        if (stores.All(store => store.Place is not null))
            return new NetworkLayout(
                IsMap: true,
                Projected([.. stores.Select(store => store.Place!.Value)]),
                [.. links.Where(link => !isDense && Math.Max(link.From, link.To) < stores.Count).Take(MostEdgesDrawn)]);
        if (isDense || scenario.Network is GeneratedTopology { Topology: Topology.Complete })
            return new NetworkLayout(
                IsMap: false, [.. stores.Select((_, i) => double.SinCosPi(2.0 * i / stores.Count))], []);
        return new NetworkLayout(
            IsMap: false,
            Arranged(new Graph(
                places.Count, links.SelectMany(link => new[] { (link.From, link.To, 0L), (link.To, link.From, 0L) }))),
            [.. links.Take(MostEdgesDrawn)]);

        int Place(string name) => places.TryGetValue(name, out var known) ? known : places[name] = places.Count;
    }

    private static (double, double)[] Projected(Coordinates[] places)
    {
        var narrowing = double.CosPi(places.Average(place => place.Latitude) / 180);
        return Array.ConvertAll(
            places, place => (place.Longitude * narrowing * KmPerDegree, -place.Latitude * KmPerDegree));
    }

    // Each component is laid out alone, and they are then set in rows, the largest first.
    private static (double, double)[] Arranged(Graph graph)
    {
        var points = new (double X, double Y)[graph.Nodes];
        var (search, random) = (new BreadthFirst(graph), new Seed(1).Stream("layout"));
        var components = graph.Components()
            .Index()
            .GroupBy(node => node.Item, node => node.Index)
            .Select(nodes => nodes.ToArray())
            .OrderByDescending(nodes => nodes.Length)
            .ToList();
        var boxes = components.ConvertAll(nodes =>
        {
            Relax(graph, nodes, search, random, points);
            var (left, top) = (nodes.Min(node => points[node].X), nodes.Min(node => points[node].Y));
            return (
                Left: left,
                Top: top,
                Width: nodes.Max(node => points[node].X) - left + 2,
                Height: nodes.Max(node => points[node].Y) - top + 2);
        });

        var rowWidth = Math.Max(boxes.Max(box => box.Width), 1.3 * Math.Sqrt(boxes.Sum(box => box.Width * box.Height)));
        double x = 0, y = 0, rowHeight = 0;
        foreach (var (nodes, box) in components.Zip(boxes))
        {
            if (x + box.Width > rowWidth)
                (x, y, rowHeight) = (0, y + rowHeight, 0);
            foreach (var node in nodes)
                points[node] = (points[node].X - box.Left + x, points[node].Y - box.Top + y);
            (x, rowHeight) = (x + box.Width, Math.Max(rowHeight, box.Height));
        }
        return points;
    }

    // Stress minimisation by stochastic gradient descent: distances on the page are pulled towards hops, along every
    // edge and from a few pivots to every node.
    private static void Relax(
        Graph graph, int[] nodes, BreadthFirst search, RandomSource random, (double X, double Y)[] points)
    {
        List<(int A, int B, int Hops)> springs = [];
        foreach (var node in nodes)
        {
            points[node] = (random.NextDouble(), random.NextDouble());
            springs.AddRange(graph.Heads(node).ToArray().Where(next => next > node).Select(next => (node, next, 1)));
        }
        foreach (var pivot in nodes.OrderBy(_ => random.NextDouble()).Take(MostPivots))
            springs.AddRange(search.From(pivot).ToArray().Skip(1).Select(node => (pivot, node, search.Hops[node])));

        var shuffled = springs.OrderBy(_ => random.NextDouble()).ToArray();
        var widest = Math.Pow(springs.Select(spring => spring.Hops).DefaultIfEmpty(1).Max(), 2);
        for (var pass = 0; pass < Passes; pass++)
        {
            var rate = widest * Math.Pow(0.02 / widest, pass / (Passes - 1.0));
            foreach (var (a, b, hops) in shuffled)
            {
                var (dx, dy) = (points[a].X - points[b].X, points[a].Y - points[b].Y);
                var length = Math.Max(1e-9, double.Hypot(dx, dy));
                var pull = Math.Min(1, rate / hops / hops) * (length - hops) / (2 * length);
                (points[a], points[b]) = (
                    (points[a].X - pull * dx, points[a].Y - pull * dy),
                    (points[b].X + pull * dx, points[b].Y + pull * dy));
            }
        }
    }
}
