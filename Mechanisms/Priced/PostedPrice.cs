namespace ActorMarket.Mechanisms;

/// <summary>
/// A transshipment price agreed beforehand, in the style of Rudi, Kapur and Pyke, and no side payments. With a fixed
/// price, only lanes on which both parties accept it are open. Without one, each lane's margin is split in a fixed
/// share; a half is the Nash bargaining solution.
/// </summary>
public sealed class PostedPrice(Money? price = null, decimal sellerShare = 0.5m) : PlanningMechanism
{
    public static MechanismKind Kind { get; } = new(
        "posted-price",
        "A price fixed beforehand (in the style of Rudi, Kapur and Pyke), or a fixed split of each margin.",
        [
            new("price", ParameterKind.Money, null, "one price for every lane"),
            new(
                "seller_share",
                ParameterKind.Fraction,
                0.5m,
                "with no price, the seller's part of the margin; a half is Nash bargaining"),
        ],
        given => new PostedPrice(given.OptionalMoney("price"), given.Number("seller_share")))
    {
        Guarantees = Guarantees.IndividuallyRational | Guarantees.BudgetBalanced | Guarantees.NoDeficit,
        Ties = Ties.Lottery,
    };

    internal override LaneRule Rule => new(Weighted: false, Posted: price);

    private protected override Func<int, Money?>? Solve(Region region, TransportSolver solver)
    {
        solver.Plan(region.Problem, region.Solution);
        return null;
    }

    private protected override Money Price(Region region, Flow flow, Money freight)
    {
        var (low, high) = (region.Sellers[flow.Seller].Worth, region.Buyers[flow.Buyer].Worth - freight);
        return price ?? low + Money.Of(sellerShare * (high - low).Amount);
    }
}
