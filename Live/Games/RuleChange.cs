using System.Globalization;
using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>How the next game differs from the last. What is null stays as it was.</summary>
/// <param name="Fine">An amount for each unit, or <c>deterrent</c>.</param>
/// <param name="NewDraws">Whether stocks, demands, lotteries and audits are drawn anew.</param>
internal sealed record RuleChange(string? Mechanism, string? Fine, double? AuditProbability, bool NewDraws = false)
{
    public const string Deterrent = "deterrent";
    public const string NoCap = "none";

    // For a scenario that has none of its own.
    private static readonly ValueArray<Sanction> UsualSanctions =
        [new("watched", Rounds: 3, AuditProbability: 1), new("suspended", Rounds: 2, Suspend: true)];

    /// <summary>The most that a retailer is fined in a round, or <c>none</c>.</summary>
    public string? FineCap { get; init; }

    public bool? Sanctions { get; init; }

    public int? Rounds { get; init; }

    /// <param name="first">The room's first scenario, whose sanctions and mechanism are those to go back to.</param>
    /// <exception cref="RefusedException">These rules cannot be played.</exception>
    public World ApplyTo(World world, Scenario first)
    {
        var enforcement = world.Scenario.Enforcement;
        var scenario = WithMechanism(world, first) with
        {
            Seed = NewDraws ? world.Scenario.Seed.For("next game") : world.Scenario.Seed,
            Rounds = Rounds ?? world.Scenario.Rounds,
            Enforcement = enforcement with
            {
                Fine = Fine is null ? enforcement.Fine : ReadAmount(Fine, "fine", Bounds.Amount, Deterrent),
                FineCap = FineCap is null
                    ? enforcement.FineCap
                    : ReadAmount(FineCap, "cap on fines", Bounds.Total, NoCap),
                Sanctions = Sanctions switch
                {
                    null => enforcement.Sanctions,
                    false => [],
                    true => first.Enforcement.HasSanctions ? first.Enforcement.Sanctions : UsualSanctions,
                },
                AuditProbability = AuditProbability ?? enforcement.AuditProbability,
            },
        };
        try
        {
            return new World(scenario, world.Catalogue);
        }
        catch (ScenarioException error)
        {
            throw new RefusedException(Refusal.Invalid, error.Cause);
        }
    }

    private static Money? ReadAmount(string text, string what, Bounds bounds, string forNull)
    {
        if (text == forNull)
            return null;
        var fault = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
            ? bounds.Fault(amount)
            : $"must be an amount, or '{forNull}'.";
        return fault is null ? Money.Of(amount) : throw new RefusedException(Refusal.Invalid, $"The {what} {fault}");
    }

    // Another mechanism comes with its own defaults, for ties too.
    private Scenario WithMechanism(World world, Scenario first)
    {
        if (Mechanism is null || Mechanism == world.Scenario.Mechanism.Kind.Name)
            return world.Scenario;
        if (Mechanism == first.Mechanism.Kind.Name)
            return world.Scenario with { Mechanism = first.Mechanism, Ties = first.Ties };
        var kinds = world.Catalogue.Mechanisms;
        var kind = kinds.FirstOrDefault(kind => kind.Name == Mechanism) ?? throw new RefusedException(
            Refusal.Invalid, Phrases.Unknown("mechanism", Mechanism, kinds.Select(kind => kind.Name)));
        return world.Scenario with { Mechanism = new MechanismChoice(kind), Ties = null };
    }
}
