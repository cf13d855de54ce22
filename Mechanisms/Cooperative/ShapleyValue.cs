namespace ActorMarket.Mechanisms;

/// <summary>Each retailer gets what it adds on joining, averaged over every order of joining.</summary>
public sealed class ShapleyValue : CooperativeMechanism
{
    public static MechanismKind Kind { get; } =
        KindOf("shapley", "The surplus shared by the Shapley value.", () => new ShapleyValue());

    private protected override (Int128[] Numerators, Int128 Denominator) Shares(CoalitionGame game)
    {
        var factorial = new long[game.Players + 1];
        for (var n = 0; n <= game.Players; n++)
            factorial[n] = n == 0 ? 1 : n * factorial[n - 1];

        var shares = new Int128[game.Players];
        for (var coalition = 1; coalition <= game.Everyone; coalition++)
        {
            // The orders in which a given member is the last of the coalition to join, and the rest come later.
            var orders = factorial[int.PopCount(coalition) - 1] * factorial[game.Players - int.PopCount(coalition)];
            foreach (var player in CoalitionGame.Members(coalition))
                shares[player] += Math.BigMul(orders, game[coalition] - game[coalition ^ (1 << player)]);
        }
        return (shares, factorial[game.Players]);
    }
}
