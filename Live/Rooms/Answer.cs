using System.Collections.Immutable;

namespace ActorMarket.Live;

/// <summary>A round's questions, in order.</summary>
internal enum Ask
{
    /// <summary>Only where stock carries over.</summary>
    Order,
    Report,
    Perform,
    Learn,
}

/// <summary>One question of one round.</summary>
internal readonly record struct Step(RoundNumber Round, Ask Ask)
{
    public bool IsAtLeast(Step other) => Round > other.Round || (Round == other.Round && Ask >= other.Ask);
}

internal enum AnsweredBy
{
    Person,
    Program,

    /// <summary>The scenario's strategy, as nobody held the seat.</summary>
    StrategyAsEmpty,

    /// <summary>The scenario's strategy, as the seat's holder did not answer in time.</summary>
    StrategyAsLate,
}

/// <param name="Line">What a program would have written; null where the scenario's strategy stands in.</param>
/// <param name="Name">Of whoever held the seat.</param>
internal sealed record Answer(AnsweredBy By, string? Line, string Name)
{
    public static Answer From(Holder holder, string line) =>
        new(holder.IsProgram ? AnsweredBy.Program : AnsweredBy.Person, line, holder.Name);

    public static Answer StandInFor(Holder? holder) =>
        new(holder is null ? AnsweredBy.StrategyAsEmpty : AnsweredBy.StrategyAsLate, null, holder?.Name ?? "");
}

/// <summary>One game's answers.</summary>
internal sealed record Answers(ImmutableDictionary<(Step, RetailerId), Answer> Given)
{
    public static Answers None { get; } = new([]);

    public Answer? this[RoundNumber round, Ask ask, RetailerId seat] =>
        Given.GetValueOrDefault((new Step(round, ask), seat));

    public Answer? this[Step step, RetailerId seat] => Given.GetValueOrDefault((step, seat));

    public Answers With(Answered answered) => new(Given.Add((answered.Step, answered.Seat), answered.Answer));

    public Answers With(Renaming renaming) => new(Given.ToImmutableDictionary(
        given => given.Key, given => given.Value with { Name = renaming.Of(given.Value.Name) }));

    /// <summary>The answers that decided a seat's round, which reading the result does not.</summary>
    public IEnumerable<(Ask Ask, Answer Answer)> MovesOf(RetailerId seat, RoundNumber round) =>
        from ask in Enum.GetValues<Ask>()
        where ask != Ask.Learn && this[round, ask, seat] is not null
        select (ask, this[round, ask, seat]!);
}
