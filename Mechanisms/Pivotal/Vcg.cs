namespace ActorMarket.Mechanisms;

/// <summary>Vickrey–Clarke–Groves: <see cref="Wvt"/> with every weight 1.</summary>
public sealed class Vcg : PivotalMechanism
{
    public static MechanismKind Kind { get; } = new("vcg", "WVT with every weight 1.", [], _ => new Vcg())
    {
        Guarantees = Guarantees.Truthful | Guarantees.IndividuallyRational | Guarantees.Efficient | Guarantees.Stable,
    };
}
