using System.Numerics;

namespace ActorMarket.Mechanisms;

/// <summary>
/// The shares that leave the worst-off coalition best off, then the next, and so on. They are found as exact fractions.
/// </summary>
public sealed class Nucleolus : CooperativeMechanism
{
    public static MechanismKind Kind { get; } =
        KindOf("nucleolus", "The surplus shared by the nucleolus.", () => new Nucleolus(), Guarantees.Stable);

    private protected override (Int128[] Numerators, Int128 Denominator) Shares(CoalitionGame game)
    {
        try
        {
            return new NucleolusSearch<long>(game).Run();
        }
        catch (OverflowException)
        {
            return new NucleolusSearch<BigInteger>(game).Run();
        }
    }
}
