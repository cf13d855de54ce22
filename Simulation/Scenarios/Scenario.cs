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

    internal Scenario WithRetailer(int index, Func<RetailerSpec, RetailerSpec> change) => this with { Retailers = Retailers.With(index, change(Retailers[index])) };
}

public sealed record RetailerSpec(RetailerId Id, Quantity Stock, Quantity Demand, Money Price, Money Penalty, Money Salvage)
{
    public Money PurchaseCost { get; init; }

    public Weight Weight { get; init; } = Weight.One;

    public Money Commission { get; init; }

    public Coordinates? Place { get; init; }

    public StrategyChoice Strategy { get; init; } = StrategyChoice.Truth;
}

public sealed record MechanismChoice(MechanismKind Kind, Arguments Arguments)
{
    public MechanismChoice(MechanismKind kind) : this(kind, Arguments.DefaultsOf(kind.Parameters))
    {
    }
}
