namespace ActorMarket.Mechanisms;

/// <summary>
/// Weighted Value Transshipment, as published: equations 3, 4 and 10. It is not truthful where weights differ,
/// because the price bound moves with the reported salvage value.
/// </summary>
public sealed class Wvt : PivotalMechanism
{
    public static MechanismKind Kind { get; } = new(
        "wvt", "The paper's Weighted Value Transshipment, as published.", [], _ => new Wvt())
    {
        UsesWeights = true,
        Guarantees = Guarantees.IndividuallyRational | Guarantees.Stable,
    };

    internal override LaneRule Rule => new(Weighted: true);
}
