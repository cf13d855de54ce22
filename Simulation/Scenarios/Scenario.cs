using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>A market to simulate, with every default filled in and every file read.</summary>
public sealed record Scenario(ValueArray<RetailerSpec> Retailers, NetworkSpec Network)
{
    public Seed Seed { get; init; } = new(1);

    /// <summary>Each round is a fresh single-shot market.</summary>
    public int Rounds { get; init; } = 1;

    public MechanismChoice Mechanism { get; init; } = new(Wvt.Kind);

    /// <summary>Equation 6; null for each retailer's own weight.</summary>
    public CentralityWeights? Weights { get; init; }

    public EnforcementSettings Enforcement { get; init; } = new();

    /// <summary>How long a strategy may take over each decision.</summary>
    public TimeSpan Deadline { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The full paths of the assemblies that its strategies or mechanism come from.</summary>
    public ValueArray<string> Plugins { get; init; }

    /// <summary>What each round is called, where rounds stand for a history's periods.</summary>
    public ValueArray<string> Periods { get; init; }

    internal string? PeriodOf(RoundNumber round) => round.Value <= Periods.Count ? Periods[round.Value - 1] : null;
}

/// <summary>One store's trade in one of several products.</summary>
public sealed record ProductLine(string Store, string Product);

/// <param name="Price">Where there are <see cref="Prices"/>, the highest of them.</param>
public sealed record RetailerSpec(
    RetailerId Id, Quantity Stock, Quantity Demand, Money Price, Money Penalty, Money Salvage)
{
    /// <summary>The price in each round; empty where it never changes.</summary>
    public ValueArray<Money> Prices { get; init; }

    public ProductLine? Line { get; init; }

    public Money PurchaseCost { get; init; }

    public Weight Weight { get; init; } = Weight.One;

    public Money Commission { get; init; }

    public Coordinates? Place { get; init; }

    public StrategyChoice Strategy { get; init; } = StrategyChoice.Truth;

    /// <summary>Its name in the network.</summary>
    internal string Store => Line?.Store ?? Id.Name;

    /// <summary>How many rounds each of its series covers.</summary>
    internal IEnumerable<int> SeriesLengths =>
        new[]
        {
            (Stock as SeriesQuantity)?.Values.Count ?? 0,
            (Demand as SeriesQuantity)?.Values.Count ?? 0,
            Prices.Count,
        }.Where(length => length > 0);

    internal Money PriceIn(RoundNumber round) => Prices.Count == 0 ? Price : Prices[(round.Value - 1) % Prices.Count];
}

public sealed record MechanismChoice(MechanismKind Kind, Arguments Arguments)
{
    public MechanismChoice(MechanismKind kind) : this(kind, Arguments.DefaultsOf(kind.Parameters))
    {
    }
}
