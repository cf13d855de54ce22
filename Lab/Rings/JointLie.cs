using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>What one member of a ring reports, and then does with its contract.</summary>
public sealed record MemberMove(RetailerId Id, Report Report, Conduct Conduct, Report Truth);

/// <summary>The best joint move found for a ring of retailers. Amounts are expected over the audits.</summary>
/// <param name="Regret">What it adds to the members' truthful gains: a lower bound.</param>
/// <param name="Gain">What it gains them in all. One may lose, and need paying by the others.</param>
public sealed record JointLie(ValueArray<MemberMove> Moves, Money Regret, Money Gain)
{
    public RoundNumber Round { get; init; } = RoundNumber.First;

    /// <summary>The fall in the platform's balance, fines included.</summary>
    public Money FromPlatform { get; init; }

    /// <summary>
    /// The fall in the other retailers' gains, if they keep their contracts. The two can come to more than the regret,
    /// as a lie also wastes goods and freight.
    /// </summary>
    public Money FromOthers { get; init; }

    public ValueArray<RetailerId> Members => [.. Moves.Select(move => move.Id)];

    public RetailerId First => Moves[0].Id;

    public RetailerId Second => Moves[1].Id;

    public Report FirstReport => Moves[0].Report;

    public Report SecondReport => Moves[1].Report;

    /// <summary>Members in different markets gain nothing by each other, so their findings add up.</summary>
    internal JointLie Plus(JointLie other) => new([.. Moves, .. other.Moves], Regret + other.Regret, Gain + other.Gain)
    {
        Round = Round,
        FromPlatform = FromPlatform + other.FromPlatform,
        FromOthers = FromOthers + other.FromOthers,
    };
}
