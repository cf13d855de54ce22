namespace ActorMarket.Mechanisms;

/// <summary>
/// The efficient plan, with each region's surplus shared by a solution of its <see cref="CoalitionGame"/>.
/// </summary>
public abstract class CooperativeMechanism : PlanningMechanism
{
    private protected CooperativeMechanism()
    {
    }

    private protected static MechanismKind KindOf(
        string name, string summary, Func<IMechanism> create, Guarantees further = Guarantees.None) =>
        new(name, $"{summary} Up to {CoalitionGame.MostPlayers} retailers in a region.", [], _ => create())
        {
            MostRetailers = CoalitionGame.MostPlayers,
            Guarantees = Guarantees.IndividuallyRational | Guarantees.Efficient | Guarantees.BudgetBalanced
                | Guarantees.NoDeficit | further,
        };

    /// <summary>Each player's share in ticks, as a fraction. They add up to the grand coalition's worth.</summary>
    private protected abstract (Int128[] Numerators, Int128 Denominator) Shares(CoalitionGame game);

    private protected sealed override Func<int, Money?> Solve(Region region, TransportSolver solver)
    {
        solver.Plan(region.Problem, region.Solution);
        var game = new CoalitionGame(region.Problem, solver);
        var (numerators, denominator) = Shares(game);

        // Rounded down, with the ticks left over going to the largest remainders, so that the books balance.
        var ticks = Array.ConvertAll(numerators, numerator => (long)(numerator / denominator));
        var leftOver = (int)(game[game.Everyone] - ticks.Sum());
        foreach (var player in Enumerable.Range(0, game.Players)
            .OrderByDescending(player => numerators[player] % denominator)
            .Take(leftOver))
            ticks[player]++;
        return node => new Money(ticks[node]);
    }
}
