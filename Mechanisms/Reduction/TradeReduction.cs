namespace ActorMarket.Mechanisms;

/// <summary>
/// Trade reduction, after McAfee, and after Babaioff, Nisan and Pavlov for a market spread over places. In each of the
/// efficient plan's <see cref="TradingGroups"/>, the seller and the buyer who gain least at its prices are left out,
/// and their reports set the prices of the rest. The platform keeps the spread.
/// <para>
/// The authors' traders have one unit each. With many, a trader can report fewer so that another is left out in its
/// place, so the rule is not truthful here.
/// </para>
/// </summary>
public sealed class TradeReduction : PlanningMechanism
{
    public static MechanismKind Kind { get; } = new(
        "trade-reduction",
        "The marginal seller and buyer are left out, and set the prices (after McAfee).",
        [],
        _ => new TradeReduction())
    {
        Guarantees = Guarantees.IndividuallyRational | Guarantees.NoDeficit,
        Ties = Ties.Lottery,
    };

    private protected override Func<int, Money?> Solve(Region region, TransportSolver solver)
    {
        var (problem, solution) = (region.Problem, region.Solution);
        solver.Plan(problem, solution);
        var unitGains = UnitGains(problem, solution);
        var reduced = new TransportSolution();
        solver.Plan(Spreads(problem, unitGains), reduced);

        solution.Plan.Clear();
        solution.Plan.AddRange(reduced.Plan);
        solution.Objective = 0;
        var traded = new Units[problem.Nodes];
        foreach (var (seller, buyer, units) in reduced.Plan)
        {
            solution.Objective += Math.BigMul(problem.Row(seller)[buyer], units);
            traded[seller] += new Units(units);
            traded[problem.Sellers + buyer] += new Units(units);
        }
        return node => unitGains[node] * traded[node];
    }

    // What each trader gains on a unit at its group's prices; null for one that is left out. Solvers may differ in
    // their duals, but not in the differences between those of one group and side.
    private static Money?[] UnitGains(TransportProblem problem, TransportSolution efficient)
    {
        var gains = new Money?[problem.Nodes];
        var sides = TradingGroups.Of(problem, efficient)
            .SelectMany(group => group.GroupBy(node => node < problem.Sellers));
        foreach (var side in sides)
        {
            // Of equals, the last in the order of ties is the marginal one.
            var marginal = side.MinBy(node => (efficient.Duals[node], -node));
            foreach (var node in side.Where(node => node != marginal))
                gains[node] = AsMoney(efficient.Duals[node] - efficient.Duals[marginal]);
        }
        return gains;
    }

    // Those who stay are rationed by what the platform keeps of each lane, which none of their salvage values moves.
    private static TransportProblem Spreads(TransportProblem problem, Money?[] unitGains)
    {
        var spreads = new TransportProblem();
        spreads.Resize(problem.Sellers, problem.Buyers);
        problem.Quantities.CopyTo(spreads.Quantities);
        for (var seller = 0; seller < problem.Sellers; seller++)
        {
            for (var buyer = 0; buyer < problem.Buyers; buyer++)
            {
                var value = problem.Row(seller)[buyer];
                var spread = value == TransportProblem.Closed
                    ? null
                    : AsMoney(value) - unitGains[seller] - unitGains[problem.Sellers + buyer];

                // The extra tick opens a lane on which the platform just breaks even.
                spreads.Row(seller)[buyer] = TransportProblem.ValueOf(spread?.Ticks + 1 ?? 0);
            }
        }
        return spreads;
    }

    private static Money AsMoney(long value) => new WeightedMoney(value).Per(Weight.One);
}
