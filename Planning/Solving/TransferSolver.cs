using ActorMarket.Mechanisms;

namespace ActorMarket.Planning;

/// <param name="Bound">No plan is worth more.</param>
internal sealed record Solution(Allocation Plan, double Bound)
{
    /// <summary>To within the solvers' own precision.</summary>
    public bool IsProved => Bound - Plan.Value <= 10 * Allocation.Tie + 1e-7 * Math.Abs(Bound);
}

/// <summary>
/// Solves a problem by the cheapest means that will do. A flow ignores some rules, so it is a bound, and it is the best
/// plan if it happens to keep them. Failing that, a small problem goes to an integer program, and any other to a
/// search.
/// </summary>
/// <param name="effort">1 for the usual number of steps.</param>
/// <param name="advance">Is told of each share of the search that is done.</param>
internal sealed class TransferSolver(double effort, Action<double> advance, CancellationToken cancellation)
{
    private const int MostMovesToProve = 200;
    private const int UsualNodes = 3000;

    // Fixed, and not the number of cores, so that every machine finds the same plan.
    private const int Searches = 2;

    public static Solution ByFlow(TransferProblem problem)
    {
        var plan = new Allocation(problem);
        var fullest = new double[problem.Lanes.Length];
        foreach (var move in problem.Moves)
            fullest[move.Lane] += move.Most * problem.Stocks[move.From].Size;

        var flows = Array.ConvertAll(
            problem.MovesByProduct,
            moves => ConvexFlow.Solve(plan, [.. moves.Select(Relaxed)], ConvexFlow.CommonPack(problem, moves)));
        foreach (var (move, units) in flows.SelectMany(flow => flow.Lines).OrderByDescending(line => line.Units))
            plan.TryAdd(move, units);
        plan.Mark();
        return new Solution(plan, flows.Sum(flow => flow.Value));

        // Each unit pays its share of a full truck.
        Arc Relaxed(int place)
        {
            var (move, lane) = (problem.Moves[place], problem.Lanes[problem.Moves[place].Lane]);
            var truck = Math.Min(fullest[move.Lane], Math.Min(lane.TruckSize, lane.Capacity));
            return new Arc(place, lane.UnitCost + lane.TruckCost * problem.Stocks[move.From].Size / truck, move.Most);
        }
    }

    /// <summary>Improves the flows that are not proved best. They share the effort by their sizes.</summary>
    public void Improve(Solution[] solutions)
    {
        var open = Enumerable.Range(0, solutions.Length).Where(i => !solutions[i].IsProved).ToArray();
        var moves = open.Sum(i => (double)solutions[i].Plan.Problem.Moves.Length);
        Cores.For(open.Length, () => 0, (_, i) =>
        {
            var own = solutions[open[i]].Plan.Problem.Moves.Length;
            var mayProve = own <= MostMovesToProve * Math.Min(1, effort) && moves <= 10 * MostMovesToProve * effort;
            solutions[open[i]] = Improved(solutions[open[i]], mayProve, StepsFor(moves), share: own / moves);
        });
    }

    private Solution Improved(Solution flow, bool mayProve, double steps, double share)
    {
        var (problem, bound) = (flow.Plan.Problem, flow.Bound);
        List<Allocation> plans = [LaneSearch.Filled(flow.Plan), LaneSearch.Filled(new Allocation(problem))];
        if (mayProve && !cancellation.IsCancellationRequested)
        {
            var program = IntegerProgram.Solve(problem, (long)Math.Ceiling(UsualNodes * effort), cancellation);
            plans.Insert(0, program.Plan);
            bound = Math.Min(bound, program.Bound);
        }

        if (Best() is { IsProved: true } proved)
        {
            advance(share);
            return proved;
        }

        var (start, found) = (Best().Plan, new Allocation[Searches]);
        Cores.For(Searches, chain => found[chain] = Polished(LaneSearch.Improved(
            start, chain, (long)(steps * share), done => advance(done * share / Searches), cancellation)));
        plans.AddRange(found);
        return Best();

        Solution Best() => new(plans.MaxBy(plan => plan.Value)!, bound);
    }

    // About 5 s for a few hundred moves, and 40 s for a chain's quarter of a million.
    private double StepsFor(double moves) => effort * Math.Min(2e7 * moves, 1e9 * (1 + Math.Sqrt(moves) / 80));

    // A search loads one lane at a time. This shares out each product afresh, over the trucks that it chose.
    private static Allocation Polished(Allocation plan)
    {
        double before;
        do
        {
            before = plan.Value;
            foreach (var moves in plan.Problem.MovesByProduct)
                Reflow(plan, moves);
            LaneSearch.Filled(plan);
        }
        while (plan.Value > before + 1e-4 * Math.Abs(before) + Allocation.Tie);
        return plan;
    }

    private static void Reflow(Allocation plan, int[] moves)
    {
        var problem = plan.Problem;
        List<Arc> arcs = [];
        var usable = moves.Where(move => plan[move] > 0 || (plan.MostOn(move) > 0 && IsLoose(move)))
            .Select(move => (Move: move, Room: FreeRoom(problem.Moves[move].Lane)))
            .ToList();
        foreach (var (move, room) in usable)
        {
            // A line that has a minimum keeps it.
            var freed = plan[move] - (IsLoose(move) ? 0 : Sender(move).Least);
            var most = (long)Math.Min(problem.Moves[move].Most, freed + Math.Floor(room / Sender(move).Size));
            if (freed > 0)
                plan.Add(move, -freed);
            if (most > 0)
                arcs.Add(new Arc(move, problem.Lanes[problem.Moves[move].Lane].UnitCost, most));
        }

        var flow = ConvexFlow.Solve(plan, arcs, ConvexFlow.CommonPack(problem, moves));
        foreach (var (move, units) in flow.Lines.OrderByDescending(line => line.Units))
            plan.TryAdd(move, units);
        plan.KeepIf(plan.GainSinceMark > 0);

        StockValue Sender(int move) => problem.Stocks[problem.Moves[move].From];

        bool IsLoose(int move) => Sender(move).Least == Sender(move).Pack;

        double FreeRoom(int lane) =>
            problem.Lanes[lane].TruckCost == 0
                ? problem.Lanes[lane].Capacity - plan.LoadOf(lane)
                : problem.Lanes[lane].RoomLeftBy(plan.LoadOf(lane));
    }
}
