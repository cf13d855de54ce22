namespace ActorMarket.Mechanisms;

/// <summary>
/// <see cref="Wvt"/> with a public floor as the lowest price. No report then changes which outcomes are possible,
/// which is what the paper's proof of truthfulness assumes.
/// </summary>
public sealed class WvtFloor(Money floor = default) : PivotalMechanism
{
    public static MechanismKind Kind { get; } = new(
        "wvt-floor",
        "WVT with a public lowest price in place of the reported salvage value.",
        [new("floor", ParameterKind.Money, 0, "the lowest price")],
        given => new WvtFloor(given.Money("floor")))
    {
        UsesWeights = true,
        Guarantees = Guarantees.Truthful | Guarantees.IndividuallyRational,
    };

    internal override LaneRule Rule => new(Weighted: true, floor);
}
