namespace ActorMarket.Mechanisms;

/// <summary>
/// In the style of Yan and Zhao: the efficient plan, with both sides paid each lane's whole margin, out of a fee on all
/// who take part.
/// </summary>
public sealed class ParticipationFee(Money fee = default) : PlanningMechanism
{
    public static MechanismKind Kind { get; } = new(
        "participation-fee",
        "Both sides are paid the whole margin, out of a fee (in the style of Yan and Zhao).",
        [new("fee", ParameterKind.Money, 0, "what each retailer that reports pays in each round")],
        given => new ParticipationFee(given.Money("fee")))
    {
        Guarantees = Guarantees.Efficient,
        Ties = Ties.Lottery,
    };

    internal override Money FeeOf(Market market, ValueArray<Report?> reports, int retailer) => fee;

    private protected override Func<int, Money?> Solve(Region region, TransportSolver solver)
    {
        var problem = region.Problem;
        solver.Plan(problem, region.Solution);
        var margins = new Money[problem.Nodes];
        foreach (var (seller, buyer, units) in region.Solution.Plan)
        {
            var margin = new WeightedMoney(problem.Row(seller)[buyer]).Per(Weight.One) * new Units(units);
            margins[seller] += margin;
            margins[problem.Sellers + buyer] += margin;
        }
        return node => margins[node];
    }
}
