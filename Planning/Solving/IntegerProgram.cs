using ActorMarket.Mechanisms;
using Google.OrTools.LinearSolver;

namespace ActorMarket.Planning;

/// <summary>
/// A problem with every rule, as a mixed integer program for OR-Tools' SCIP. It proves small plans best.
/// </summary>
internal sealed class IntegerProgram(TransferProblem problem, Solver solver)
{
    private readonly Variable[] _packs = new Variable[problem.Moves.Length];

    /// <param name="nodes">The most of its tree that it may visit. Unlike a time, that repeats exactly.</param>
    /// <returns>The best plan that it found, and what no plan exceeds.</returns>
    public static (Allocation Plan, double Bound) Solve(
        TransferProblem problem, long nodes, CancellationToken cancellation)
    {
        using var solver = OrToolsLibrary.Create(() => Solver.CreateSolver("SCIP"));
        using var exactly = new MPSolverParameters();
        exactly.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.SetSolverSpecificParametersAsString($"limits/totalnodes = {nodes}\nmisc/catchctrlc = FALSE");
        var program = new IntegerProgram(problem, solver);
        program.Build();

        using var interruption = cancellation.Register(() => solver.InterruptSolve());
        if (solver.Solve(exactly) is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
            return (new Allocation(problem), double.PositiveInfinity);

        // Its tolerances may let a load pass that is just too large, so the rules are held against it once more.
        var plan = new Allocation(problem);
        foreach (var (move, packs) in program._packs.Index())
            plan.TryAdd(move, (long)Math.Round(packs.SolutionValue()) * program.Sender(move).Pack);
        plan.Mark();
        return (plan, solver.Objective().BestBound());
    }

    private void Build()
    {
        for (var lane = 0; lane < problem.Lanes.Length; lane++)
            AddLane(lane);
        var moves = Enumerable.Range(0, problem.Moves.Length).ToList();
        var (sent, received) = (moves.ToLookup(m => problem.Moves[m].From), moves.ToLookup(m => problem.Moves[m].To));
        for (var stock = 0; stock < problem.Stocks.Length; stock++)
        {
            AddWorth(problem.Stocks[stock], [.. sent[stock]], sends: true);
            AddWorth(problem.Stocks[stock], [.. received[stock]], sends: false);
            if (!sent.Contains(stock) || !received.Contains(stock))
                continue;
            var sends = solver.MakeBoolVar("");
            foreach (var move in sent[stock])
                solver.Add(_packs[move] <= _packs[move].Ub() * sends);
            foreach (var move in received[stock])
                solver.Add(_packs[move] <= _packs[move].Ub() * (1 - sends));
        }

        solver.Objective().SetMaximization();
    }

    private void AddLane(int place)
    {
        var (lane, (first, end)) = (problem.Lanes[place], problem.MovesOn(place));
        var (load, fullest) = (new LinearExpr(), 0.0);
        var trucks = Earning(solver.MakeIntVar(0, double.PositiveInfinity, ""), -lane.TruckCost);
        for (var move = first; move < end; move++)
        {
            var (sender, most) = (Sender(move), problem.Moves[move].Most / Sender(move).Pack);
            var packs = _packs[move] = Earning(solver.MakeIntVar(0, most, ""), -lane.UnitCost * sender.Pack);
            (load, fullest) = (load + sender.Pack * sender.Size * packs, fullest + sender.Pack * sender.Size * most);

            // The trucks' room implies this, but far more weakly where trucks may be fractions.
            solver.Add(packs <= most * trucks);
            if (sender.Least == sender.Pack)
                continue;
            var isUsed = solver.MakeBoolVar("");
            solver.Add(packs <= most * isUsed);
            solver.Add(packs >= sender.Least / sender.Pack * isUsed);
        }

        var unit = Lane.Room(1);
        if (fullest > lane.TruckSize)
            solver.Add(load / unit <= lane.TruckSize / unit * trucks);
        if (fullest > lane.Capacity)
            solver.Add(load / unit <= lane.Capacity / unit);
    }

    private void AddWorth(StockValue stock, int[] moves, bool sends)
    {
        if (moves.Length == 0)
            return;
        var balance = solver.MakeConstraint(0, 0);
        var (pack, most) = (ConvexFlow.CommonPack(problem, moves), moves.Sum(move => problem.Moves[move].Most));
        foreach (var move in moves)
            balance.SetCoefficient(_packs[move], Sender(move).Pack / pack);
        foreach (var (packs, worth) in UnitRuns.Of(stock, change: 0, sends, pack, most / pack))
            balance.SetCoefficient(Earning(solver.MakeNumVar(0, packs, ""), worth * pack), -1);
    }

    private Variable Earning(Variable variable, double each)
    {
        solver.Objective().SetCoefficient(variable, each);
        return variable;
    }

    private StockValue Sender(int move) => problem.Stocks[problem.Moves[move].From];
}
