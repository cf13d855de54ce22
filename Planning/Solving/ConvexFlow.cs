using ActorMarket.Mechanisms;
using Google.OrTools.Graph;

namespace ActorMarket.Planning;

/// <summary>A move that a flow may use, with its cost for a unit and the most units that it takes.</summary>
internal readonly record struct Arc(int Move, double Cost, long Most);

/// <summary>
/// The best use of some moves of one product, where minima and trucks do not count and a store may both send and
/// receive. It is a flow from senders to receivers, with an arc for each run of units that a store values alike.
/// Those arcs fill in order by themselves, as the values are concave. OR-Tools solves it by cost scaling.
/// </summary>
internal sealed class ConvexFlow
{
    private const int Source = 0;
    private const int Sink = 1;

    // Costs become whole numbers up to this. A little is added to each lane, unevenly, so that one flow alone is best.
    // Such a flow has no cycles, and so few lines.
    private const double Resolution = 1L << 38;
    private const int MostNudge = 256;

    private readonly List<(int Tail, int Head, long Packs, double Cost)> _arcs = [];
    private readonly Dictionary<(int Stock, bool Sends), int> _nodes = [];

    /// <param name="start">What is already sent. The flow adds to it.</param>
    /// <param name="pack">The flow is in multiples of this.</param>
    /// <returns>The units for each arc that has any, and what they add in all at the arcs' costs.</returns>
    public static (List<(int Move, long Units)> Lines, double Value) Solve(
        Allocation start, List<Arc> arcs, long pack) =>
        arcs.Count == 0 ? ([], 0) : new ConvexFlow().Run(start, arcs, pack);

    /// <summary>The largest number that divides the pack of every sender.</summary>
    public static long CommonPack(TransferProblem problem, int[] moves) =>
        MathNet.Numerics.Euclid.GreatestCommonDivisor(
            [.. moves.Select(move => problem.Stocks[problem.Moves[move].From].Pack).Distinct()]);

    private (List<(int, long)>, double) Run(Allocation start, List<Arc> arcs, long pack)
    {
        // For each node, the most packs that its lanes take, and the best that the other end of one could offer.
        Dictionary<int, (long Packs, double Offer)> reach = [];
        foreach (var (move, cost, most) in arcs)
        {
            var (_, from, to, _) = start.Problem.Moves[move];
            var (tail, head) = (Node(from, sends: true), Node(to, sends: false));
            _arcs.Add((tail, head, most / pack, cost));
            Reach(tail, most / pack, start.Problem.Stocks[to].GainAfter(start.ChangeOf(to)) - cost);
            Reach(head, most / pack, -start.Problem.Stocks[from].LossAfter(-start.ChangeOf(from)) - cost);
        }

        foreach (var ((stock, sends), node) in _nodes)
        {
            var runs = UnitRuns.Of(start.Problem.Stocks[stock], start.ChangeOf(stock), sends, pack, reach[node].Packs);
            foreach (var (packs, worth) in runs.TakeWhile(run => run.Worth + reach[node].Offer > 0))
                _arcs.Add(sends ? (Source, node, packs, -worth) : (node, Sink, packs, -worth));
        }

        var flows = Flows(lanes: arcs.Count);
        var lines = arcs.Select((arc, i) => (arc.Move, Units: flows[i] * pack)).Where(line => line.Units > 0);
        return ([.. lines], -_arcs.Select((arc, i) => arc.Cost * flows[i] * pack).Sum());

        void Reach(int node, long packs, double offer) =>
            reach[node] = reach.TryGetValue(node, out var own)
                ? (own.Packs + packs, Math.Max(own.Offer, offer))
                : (packs, offer);
    }

    private int Node(int stock, bool sends) =>
        _nodes.TryAdd((stock, sends), _nodes.Count + 2) ? _nodes.Count + 1 : _nodes[(stock, sends)];

    private long[] Flows(int lanes)
    {
        var room = long.MaxValue / 16.0 / (_nodes.Count + 2) / (_nodes.Count + 2);
        var scale = Math.Min(Resolution, room) / Math.Max(1e-4, _arcs.Max(arc => Math.Abs(arc.Cost)));
        using var flow = OrToolsLibrary.Create(() => new MinCostFlow(_nodes.Count + 2, _arcs.Count + 1));
        foreach (var (i, (tail, head, packs, cost)) in _arcs.Index())
        {
            var nudge = i < lanes ? 2 + (long)(RandomSource.Mix((ulong)i) % MostNudge) : 0;
            flow.AddArcWithCapacityAndUnitCost(tail, head, packs, (long)Math.Round(cost * scale) + nudge);
        }

        // What is not worth sending goes straight to the sink.
        var supply = _arcs.Where(arc => arc.Tail == Source).Sum(arc => arc.Packs);
        flow.AddArcWithCapacityAndUnitCost(Source, Sink, supply, 0);
        flow.SetNodeSupply(Source, supply);
        flow.SetNodeSupply(Sink, -supply);
        return flow.Solve() is var status && status == MinCostFlowBase.Status.OPTIMAL
            ? [.. Enumerable.Range(0, _arcs.Count).Select(flow.Flow)]
            : throw new OverflowException($"OR-Tools could not solve a product's flow: {status}.");
    }
}
