namespace ActorMarket.Mechanisms;

/// <summary>Vickrey–Clarke–Groves: <see cref="Wvt"/> with every weight 1.</summary>
public sealed class Vcg : PivotalMechanism
{
    public static MechanismKind Kind { get; } =
        new("vcg", "WVT with every weight 1: the most surplus, and truthful.", [], _ => new Vcg());

    internal override LaneRule Rule => new(Weighted: false);
}
