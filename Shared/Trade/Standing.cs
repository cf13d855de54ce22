namespace ActorMarket.Shared;

/// <summary>One step of the sanctions. Where it has no fine or share of audits, those of good standing apply.</summary>
/// <param name="Rounds">After so many clean rounds in a row, a retailer moves one step up.</param>
/// <param name="Suspend">Whether a retailer on this step sits each round out.</param>
public sealed record Sanction(
    string Name, int Rounds, Money? Fine = null, double? AuditProbability = null, bool Suspend = false);

/// <summary>Where a retailer stands with the platform.</summary>
/// <param name="Step">Among the sanctions, counting from 1. It is 0 in good standing, where everyone begins.</param>
/// <param name="CleanRounds">In a row on that step, without a violation on its record.</param>
public readonly record struct Standing(int Step, int CleanRounds)
{
    public const string GoodName = "good";

    public bool IsGood => Step == 0;

    /// <summary>Good standing, and then each round of each step.</summary>
    internal static IEnumerable<Standing> All(ValueArray<Sanction> steps) => steps
        .SelectMany((step, i) => Enumerable.Range(0, step.Rounds).Select(clean => new Standing(i + 1, clean)))
        .Prepend(default);

    /// <summary>Its place among <see cref="All"/>.</summary>
    internal int PlaceAmong(ValueArray<Sanction> steps) =>
        IsGood ? 0 : 1 + steps.Take(Step - 1).Sum(step => step.Rounds) + CleanRounds;
}
