using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>A market to simulate, with every default filled in and every file read.</summary>
public sealed record Scenario(ValueArray<RetailerSpec> Retailers, NetworkSpec Network)
{
    public Seed Seed { get; init; } = new(1);

    public int Rounds { get; init; } = 1;

    /// <summary>Whether what a round leaves stays on the shelf. Otherwise each round is a fresh market.</summary>
    public bool CarriesOver { get; init; }

    /// <summary>
    /// Where stock carries over, the rounds that a study plays before it measures. Null suits them to the lead times
    /// and shelf lives.
    /// </summary>
    public int? WarmUp { get; init; }

    public MechanismChoice Mechanism { get; init; } = new(Wvt.Kind);

    /// <summary>Equation 6; null for each retailer's own weight.</summary>
    public CentralityWeights? Weights { get; init; }

    /// <summary>Null for the mechanism's own default.</summary>
    public Ties? Ties { get; init; }

    /// <summary>Between every two random demands for one product, from −1 to 1.</summary>
    public double DemandCorrelation { get; init; }

    public EnforcementSettings Enforcement { get; init; } = new();

    /// <summary>How long a strategy may take over each decision.</summary>
    public TimeSpan Deadline { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The full paths of the assemblies that its strategies or mechanism come from.</summary>
    public ValueArray<string> Plugins { get; init; }

    /// <summary>What each round is called, where rounds stand for a history's periods.</summary>
    public ValueArray<string> Periods { get; init; }

    /// <summary>See <see cref="EarlierResults"/>.</summary>
    internal bool KeepsEarlierResults { get; init; }

    /// <summary>How many rounds its shortest series covers; null without any.</summary>
    internal int? RoundsWithData => Retailers.SelectMany(spec => spec.SeriesLengths).Cast<int?>().Min();

    internal RoundNumber LastRound => new(Rounds);

    internal bool HasLottery => (Ties ?? Mechanism.Kind.Ties) == Mechanisms.Ties.Lottery;

    /// <summary>Whether two rounds with the same stocks and demands could still differ.</summary>
    internal bool HasChance =>
        HasLottery
        || Enforcement.HasChance
        || Retailers.Any(spec => spec.Strategy.Kind.MayUseChance);

    /// <summary>Whether a retailer has anything to take from one round to the next.</summary>
    internal bool Remembers(RetailerSpec retailer) => CarriesOver || retailer.Strategy.Kind.MayLearn;

    /// <summary>Without shelves, so that each round is a fresh market.</summary>
    internal Scenario WithoutCarryOver() => !CarriesOver ? this : this with
    {
        CarriesOver = false,
        WarmUp = null,
        Retailers = [.. Retailers.Select(spec => spec with { Inventory = InventoryTerms.Default })],
    };

    /// <summary>A stored scenario without the key means id order, as release 0.1.0 knew no other.</summary>
    internal Scenario ForStoring() => HasLottery ? this with { Ties = Mechanisms.Ties.Lottery } : this;

    internal string? PeriodOf(RoundNumber round) => round.Value <= Periods.Count ? Periods[round.Value - 1] : null;
}

/// <summary>A mechanism with its parameters set.</summary>
public sealed record MechanismChoice(MechanismKind Kind, Arguments Arguments)
{
    public MechanismChoice(MechanismKind kind) : this(kind, Arguments.DefaultsOf(kind.Parameters))
    {
    }
}
