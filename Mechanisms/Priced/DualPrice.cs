namespace ActorMarket.Mechanisms;

/// <summary>
/// Dual-price allocation, after Anupindi, Bassok and Zemel: each unit of excess or need earns its dual price.
/// Where the duals are not unique, they are taken midway between the sellers' best and the buyers' best.
/// </summary>
public sealed class DualPrice : PlanningMechanism
{
    public static MechanismKind Kind { get; } = new(
        "dual-price", "Each unit earns its dual price (Anupindi, Bassok and Zemel).", [], _ => new DualPrice())
    {
        Guarantees = Guarantees.IndividuallyRational | Guarantees.Efficient | Guarantees.BudgetBalanced
            | Guarantees.NoDeficit | Guarantees.Stable,
    };

    private protected override Func<int, Money?>? Solve(Region region, TransportSolver solver)
    {
        var (problem, solution) = (region.Problem, region.Solution);
        solver.Plan(problem, solution);
        PlanDuals.Find(problem, solution, favourSellers: true);
        var highest = solution.Duals[..problem.Sellers].ToArray();
        PlanDuals.Find(problem, solution, favourSellers: false);
        for (var seller = 0; seller < problem.Sellers; seller++)
            solution.Duals[seller] = (solution.Duals[seller] + highest[seller]) / 2;
        return null;
    }

    private protected override Money Price(Region region, Flow flow, Money freight) =>
        region.Sellers[flow.Seller].Worth + new WeightedMoney(region.Solution.Duals[flow.Seller]).Per(Weight.One);
}
