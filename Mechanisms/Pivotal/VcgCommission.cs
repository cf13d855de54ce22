namespace ActorMarket.Mechanisms;

/// <summary>
/// <see cref="Vcg"/> with each lane's value less both parties' public commissions. They depend on no report, so it
/// stays truthful, and they can be set to take away the advantage of a good position.
/// </summary>
public sealed class VcgCommission : PivotalMechanism
{
    public static MechanismKind Kind { get; } = new(
        "vcg-commission", "VCG less each retailer's public commission on every unit.", [], _ => new VcgCommission())
    {
        Guarantees = Guarantees.Truthful | Guarantees.IndividuallyRational,
    };

    internal override LaneRule Rule => new(Weighted: false, Commissioned: true);
}
