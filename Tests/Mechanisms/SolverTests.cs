using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class SolverTests
{
    [Theory]
    [InlineData(3000, 1, 7)]
    [InlineData(200, 5, 25)]
    [InlineData(24, 48, 80)]
    [InlineData(8, Shortlists.WorthwhileFrom / 2, Shortlists.WorthwhileFrom / 2 + 20)]
    public void The_solvers_give_the_same_plan_and_contributions(int markets, int fewest, int most) =>
        Problems(fewest, most).Holds(markets, problem =>
        {
            var (ours, reference) =
                (Solve(TransportSolver.Incremental, problem), Solve(TransportSolver.OrTools, problem));
            Assert.Equal(reference.Objective, ours.Objective);
            Assert.Equal(reference.Plan, ours.Plan);
            Assert.Equal(reference.Contributions, ours.Contributions);
        });

    [Theory]
    [InlineData(600, 1, 4, 1_000_000)]
    [InlineData(20, 5, 6, 1_000_000)]
    [InlineData(100, 1, 4, TransportProblem.MaxValue)]
    public void Each_subset_has_the_optimum_that_it_has_alone(int markets, int fewest, int most, long mostValue) =>
        Problems(fewest, most, mostValue: mostValue).Holds(markets, problem =>
        {
            var optima = new Int128[1 << problem.Nodes];
            TransportSolver.Incremental.SolveSubsets(problem, (subset, optimum) => optima[subset] = optimum);
            var part = new TransportProblem();
            foreach (var (subset, optimum) in optima.Index())
            {
                part.Restrict(problem, node => (subset >> node & 1) == 1);
                Assert.Equal(Solve(TransportSolver.Incremental, part).Objective, optimum);
            }
        });

    // With lists this short most guesses are wrong, and must be repaired or given up.
    [Theory]
    [InlineData(1, 0, 200, false)]
    [InlineData(3, 0, 200, false)]
    [InlineData(6, 0, 200, false)]
    [InlineData(3, int.MaxValue, 200, false)]
    [InlineData(3, 0, 1, false)]
    [InlineData(3, 0, 200, true)]
    public void Contributions_stay_exact_under_any_tuning(int listWidth, int costly, int passes, bool isVast) =>
        Problems(15, 45, mostValue: isVast ? TransportProblem.MaxValue : 1_000_000).Holds(300, problem =>
        {
            var (lanes, found) = (new LaneTable(), new TransportSolution());
            var optimum = new DualSimplex(lanes);
            IncrementalSolver.Optimise(problem, lanes, optimum);
            found.Reset(problem.Nodes);
            LargeRemovals.Find(problem, lanes, optimum, found, new RemovalTuning(listWidth, costly, passes));
            Assert.Equal(Solve(TransportSolver.Incremental, problem).Contributions, found.Contributions);
        });

    [Fact]
    public void Small_markets_allocate_nothing_once_warm()
    {
        var (problems, solution) = (Problems(1, 7).Cases(200).ToArray(), new TransportSolution());
        Assert.Equal(0, Enumerable.Range(0, 3).Select(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var problem in problems)
                TransportSolver.Incremental.Solve(problem, solution);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }).Min());
    }

    [Fact]
    public void Of_all_optima_the_plan_is_the_one_that_favours_earlier_lanes() =>
        Problems(1, 3, mostUnits: 3).Holds(400, problem =>
        {
            var plan = new long[problem.Sellers * problem.Buyers];
            foreach (var flow in Solve(TransportSolver.Incremental, problem).Plan)
                plan[flow.Seller * problem.Buyers + flow.Buyer] = flow.Units;
            Assert.Equal(BestByEnumeration(problem, problem.Quantities.ToArray(), 0).Plan, plan);
        });

    [Fact]
    public void A_balanced_market_of_identical_retailers_does_not_stall()
    {
        var problem = new TransportProblem();
        problem.Resize(150, 150);
        problem.Quantities.Fill(10);
        for (var seller = 0; seller < 150; seller++)
            problem.Row(seller).Fill(7);

        var solution = Solve(TransportSolver.Incremental, problem);
        Assert.Equal(150 * 70, solution.Objective);
        Assert.All(solution.Contributions.ToArray(), contribution => Assert.Equal(70, contribution));
    }

    [Fact]
    public void The_largest_values_and_quantities_are_solved_exactly()
    {
        const long Most = TransportProblem.MaxValue, Many = 1_000_000_000;
        var solution =
            Solve(TransportSolver.Incremental, Problem([Many, Many, Many, Many], [Most, Most - 1], [Most - 1, 1]));
        Assert.Equal((Int128)(Most - 1) * 2 * Many, solution.Objective);
        Assert.Equal((Int128)(Most - 2) * Many, solution.Contributions[1]);
    }

    [Theory]
    [InlineData(6, 400)]
    [InlineData(60, 40)]
    [InlineData(300, 4)]
    public void Proved_contributions_are_those_of_the_solver(int nodes, int markets)
    {
        var random = new Random(nodes);
        for (var market = 0; market < markets; market++)
        {
            var (sellers, most) = (random.Next(nodes / 3, 2 * nodes / 3), market % 2 == 0 ? 3 : 1000);
            var problem = Problem(Drawn(nodes, 1, most), [.. Enumerable.Range(0, sellers).Select(_ => Lanes())]);
            var proved = new TransportSolution();

            IncrementalSolver.Prove(problem, proved);

            Assert.Equal(Solve(TransportSolver.Incremental, problem).Contributions, proved.Contributions);

            long[] Lanes() => [.. Drawn(nodes - sellers, 0, most).Select(c => c == 0 ? TransportProblem.Closed : c)];
        }

        long[] Drawn(int count, int least, int most) =>
            [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(least, most + 1))];
    }

    // Sellers of 5 and 4 units can each earn 7 and 3 from a buyer of 5. Without the first, the second sells its 4.
    [Theory]
    [InlineData(0, 4, 3, 0, "trades more than it reported")]
    [InlineData(1, 3, 3, 0, "worth less than the bound")]
    [InlineData(1, 2, 1, 0, "worth less than the bound")]
    [InlineData(1, 0, 0, 0, "a lane is worth more than its duals")]
    [InlineData(1, 4, 3, 0, null)]
    public void The_proof_without_a_seller_refuses_all_but_the_optimum(
        int seller, long units, long sellerDual, long buyerDual, string? reason)
    {
        var problem = Problem([5, 4, 5], [7], [3]);
        var (whole, rest) = (Solve(TransportSolver.Incremental, problem), new TransportSolution());
        rest.Reset(problem.Nodes);
        rest.Plan.AddRange(units > 0 ? [new Flow(seller, 0, units)] : []);
        (rest.Duals[1], rest.Duals[2]) = (sellerDual, buyerDual);

        if (reason is null)
            Assert.Equal(12, Proved());
        else
            Assert.Contains(reason, Assert.Throws<InvalidOperationException>(() => Proved()).Message);

        Int128 Proved() => OptimalityProof.CheckWithout(0, problem, rest, whole.Duals);
    }

    [Theory]
    [InlineData(4, 5, 0, "worth less than the bound")]
    [InlineData(6, 5, 0, "trades more than it reported")]
    [InlineData(4, 4, 0, "a lane is worth more than its duals")]
    [InlineData(5, 6, -1, "a dual is out of range")]
    public void The_proof_refuses_a_wrong_plan_or_wrong_duals(
        long units, long sellerDual, long buyerDual, string reason)
    {
        var problem = Problem([5, 9], [5]);
        var solution = Solve(TransportSolver.Incremental, problem);
        (solution.Plan[0], solution.Duals[0], solution.Duals[1]) = (new Flow(0, 0, units), sellerDual, buyerDual);
        Assert.Contains(
            reason, Assert.Throws<InvalidOperationException>(() => OptimalityProof.Check(problem, solution)).Message);
    }

    private static TransportSolution Solve(TransportSolver solver, TransportProblem problem)
    {
        var solution = new TransportSolution();
        solver.Solve(problem, solution);
        return solution;
    }

    internal static TransportProblem Problem(long[] quantities, params long[][] rows)
    {
        var problem = new TransportProblem();
        problem.Resize(rows.Length, rows[0].Length);
        quantities.CopyTo(problem.Quantities);
        foreach (var (seller, row) in rows.Index())
            row.CopyTo(problem.Row(seller));
        return problem;
    }

    // From every lane and quantity alike to all different, and from all lanes open to few.
    private static Gen<TransportProblem> Problems(
        int fewest, int most, int mostUnits = 100, long mostValue = 1_000_000) =>
        from sellers in Gen.Int[fewest, most]
        from buyers in Gen.Int[fewest, most]
        from units in Gen.OneOf(1, 2, mostUnits)
        from values in Gen.OneOf(1, 2, 5, mostValue)
        from open in Gen.OneOf(100, 100, 50, 15)
        let lane = Gen.Select(Gen.Int[1, 100], Gen.Long[1, values], (draw, value) =>
            draw <= open ? value : TransportProblem.Closed)
        from quantities in Gen.Long[1, units].Array[sellers + buyers]
        from rows in lane.Array[buyers].Array[sellers]
        select Problem(quantities, rows);

    private static (long Value, long[] Plan) BestByEnumeration(TransportProblem problem, long[] left, int lane)
    {
        if (lane == problem.Sellers * problem.Buyers)
            return (0, []);
        var (seller, buyer) = (lane / problem.Buyers, problem.Sellers + lane % problem.Buyers);
        var value = problem.Row(seller)[lane % problem.Buyers];
        (long Value, long[] Plan) best = (-1, []);
        for (var units = value < 0 ? 0 : Math.Min(left[seller], left[buyer]); units >= 0; units--)
        {
            var rest = BestByEnumeration(
                problem,
                [.. left.Select((held, node) => node == seller || node == buyer ? held - units : held)],
                lane + 1);
            if (rest.Value + units * value > best.Value)
                best = (rest.Value + units * value, [units, .. rest.Plan]);
        }
        return best;
    }
}
