namespace ActorMarket.Mechanisms;

/// <summary>
/// The family of WVT and VCG. Each retailer pays own_i − (W − W₋ᵢ) / w_i (equation 4), where own_i is its share of
/// the margins on its lanes. So it keeps just what its presence adds to the objective. A
/// <see cref="SupplyAuction"/> treats only its sellers so.
/// </summary>
public abstract class PivotalMechanism : PlanningMechanism
{
    private protected PivotalMechanism()
    {
    }

    private protected override Func<int, Money?> Solve(Region region, TransportSolver solver)
    {
        var payers = region.Problem.OnlyContributors = region.Payers;
        solver.Solve(region.Problem, region.Solution);
        return node =>
            region[node].Weight is { IsZero: false } weight && payers?.Contains(node) != false
                ? new WeightedMoney(region.Solution.Contributions[node]).Per(weight)
                : null;
    }
}
