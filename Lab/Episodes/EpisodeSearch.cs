using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>The best policy found for one retailer over an episode. Amounts are for the whole episode.</summary>
/// <param name="Gain">What it adds to the truth's expected gain. Its interval holds together with the others'.</param>
/// <param name="Exact">Whether it is proved that no policy adds more.</param>
/// <param name="Words">What it does.</param>
public sealed record BestPolicy(RetailerId Id, Estimate Gain, Money TruthfulGain, bool Exact, string Words)
{
    /// <summary>It may have more rounds to search, so it waits until a replay is wanted.</summary>
    internal Func<StrategyChoice> MakeStrategy { get; init; } = () => StrategyChoice.Truth;

    /// <summary>A lower bound unless it is exact, and an estimate where anything is random.</summary>
    public Money Regret => Money.Of((decimal)Math.Max(0, Gain.Mean));
}

/// <param name="WarmUp">The rounds played before each episode, and not counted.</param>
/// <param name="Episodes">How many independent episodes, or draws of each round, the policies were scored on.</param>
public sealed record FoundPolicies(int Rounds, int WarmUp, int Episodes, ValueArray<BestPolicy> Retailers)
{
    /// <summary>Whether the policies were scored on other episodes than those that chose them.</summary>
    public bool IsHeldOut { get; init; }

    /// <summary>Whether any policy tried changed anyone's gain. If not, the search says nothing.</summary>
    public bool CouldTrade { get; init; } = true;

    /// <summary>If not, they played the scenario's strategies.</summary>
    public bool OthersAreHonest { get; init; }

    /// <summary>One episode, in which that retailer plays its policy.</summary>
    public Scenario Replay(World world, BestPolicy policy)
    {
        var honest = world.Roster.Where(_ => OthersAreHonest).Select(id => (id, StrategyChoice.Truth));
        var scenario = world.Scenario with { Rounds = WarmUp + Rounds };
        return Replays.With(scenario, honest.Prepend((policy.Id, policy.MakeStrategy())));
    }
}

/// <summary>What <c>deviate --episode</c> does: each retailer's best way to behave over many rounds in a row.</summary>
public static class EpisodeSearch
{
    /// <param name="retailers">Null for all.</param>
    /// <param name="episodes">To score each policy on; null to suit their length.</param>
    public static FoundPolicies Run(
        World world, int rounds, StudyControl control,
        IReadOnlyList<RetailerId>? retailers = null, int? episodes = null) =>
        world.Scenario.CarriesOver
            ? SimplePolicies.Find(world, rounds, retailers ?? world.Roster, episodes, control)
            : BestPolicies.Find(world, rounds, retailers ?? world.Roster, episodes, control);
}
