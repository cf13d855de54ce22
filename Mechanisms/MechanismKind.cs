namespace ActorMarket.Mechanisms;

/// <summary>A mechanism as scenarios name it.</summary>
public sealed record MechanismKind(string Name, string Summary, ValueArray<Parameter> Parameters, Func<Arguments, IMechanism> Create)
{
    /// <summary>Whether retailers' weights count. Where they do not, all are 1.</summary>
    public bool UsesWeights { get; init; }

    public static ValueArray<MechanismKind> BuiltIn { get; } = [Wvt.Kind, Vcg.Kind];
}
