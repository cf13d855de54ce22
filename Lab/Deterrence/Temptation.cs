namespace ActorMarket.Lab;

/// <summary>Whether a retailer's best policy breaks the rules in an episode.</summary>
/// <param name="Gain">What that adds to a mean round, over its best policy without a breach.</param>
/// <param name="FirstBreach">The first round in which it may; null if it never does.</param>
internal sealed record Temptation(RetailerId Id, double Gain, int? FirstBreach)
{
    // A game that goes on is played for so many rounds more, and as long as it takes to serve every sanction so many
    // times.
    private const int FewestRoundsAfter = 50;
    private const int PassagesAfter = 5;

    /// <param name="goesOn">If so, the game goes on long enough after the episode that its end is out of sight.</param>
    public static Temptation Of(MoveSample sample, Enforcement rules, int episode, bool goesOn)
    {
        var rounds =
            episode + (goesOn ? FewestRoundsAfter + PassagesAfter * rules.Sanctions.Sum(step => step.Rounds) : 0);
        var game = new StandingGame(sample, rules, _ => true);
        var best = game.Values(rounds);
        var first = game.Visits(best, best).TakeWhile(visit => visit.Round < episode)
            .Where(visit => visit.Chosen.Move is { IsBreach: true })
            .Select(visit => (int?)visit.Round + 1)
            .FirstOrDefault();
        if (first is null)
            return new Temptation(sample.Id, 0, null);
        var clean = new StandingGame(sample, rules, move => !move.IsBreach).Values(rounds);
        return new Temptation(
            sample.Id, (best[0][0] - best[episode][0] - (clean[0][0] - clean[episode][0])) / episode, first);
    }
}
