namespace ActorMarket.Mechanisms;

/// <summary>Weighted Value Transshipment, as published: equations 3, 4 and 10.</summary>
public sealed class Wvt : PivotalMechanism
{
    public static MechanismKind Kind { get; } =
        new("wvt", "The paper's Weighted Value Transshipment, as published.", [], _ => new Wvt()) { UsesWeights = true };

    internal override LaneRule Rule => new(Weighted: true);
}
