using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>Whether a scenario may start code of its own: assemblies and programs.</summary>
public enum OutsideCode
{
    Refuse,
    Allow,

    /// <summary>Read the scenario but start nothing, for work that needs no strategy to act.</summary>
    Skip,
}

/// <summary>What a scenario file may name, and what is laid over it.</summary>
public sealed record LoadOptions
{
    /// <summary>In place of the file's.</summary>
    public Seed? Seed { get; init; }

    /// <summary>In place of the file's.</summary>
    public int? Rounds { get; init; }

    /// <summary>Applied in order, before the scenario is read.</summary>
    public ValueArray<Setting> Settings { get; init; }

    public OutsideCode OutsideCode { get; init; }

    public ValueArray<MechanismKind> Mechanisms { get; init; } = MechanismKind.BuiltIn;

    public ValueArray<StrategyKind> Strategies { get; init; } = StrategyKind.BuiltIn;

    /// <summary>Off for a scenario that came over the wire, which must not reach a node's files.</summary>
    internal bool MayReadFiles { get; init; } = true;

    /// <summary>Null for the mechanism's own default.</summary>
    internal Ties? TiesIfUnset { get; init; }

    /// <summary>For what a release up to 0.3.0 stored, which must keep that release's results.</summary>
    internal bool IsFromEarlierRelease { get; init; }

    /// <summary>In place of the file's, where they came over the wire.</summary>
    internal IReadOnlyList<RetailerSpec>? Retailers { get; init; }

    /// <summary>Null for the usual one.</summary>
    internal TimeSpan? DeadlineIfUnset { get; init; }

    /// <summary>Told of input that is valid but probably not meant.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Told the path of each table that the scenario names.</summary>
    internal Action<string> Opened { get; init; } = _ => { };

    internal bool IsStored { get; private init; }

    /// <summary>For the scenario of a stored run or sweep, which has every change already made.</summary>
    internal LoadOptions OfStored() =>
        this with { Seed = null, Rounds = null, Settings = [], TiesIfUnset = Ties.IdOrder, IsStored = true };

    /// <summary>
    /// The same for one that may have come over the wire, and so may name none of this machine's files.
    /// </summary>
    internal LoadOptions OfSent() => OfStored() with { MayReadFiles = false };
}
