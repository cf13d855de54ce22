namespace ActorMarket.Lab;

/// <summary>What came of one round of all <see cref="Games"/>.</summary>
/// <param name="Observations">For the next round, which is a new game's first where one has ended.</param>
/// <param name="Rewards">
/// Each seat's gain in the round, or where stock carries over its profit, with stock at cost.
/// </param>
/// <param name="Ended">For each game, whether that was its last round.</param>
public sealed record GamesStep(double[] Observations, double[] Rewards, bool[] Ended);
