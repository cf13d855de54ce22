namespace ActorMarket.Shared;

public enum ParameterKind
{
    /// <summary>Whole units, zero or more.</summary>
    Units,

    /// <summary>Whole units of either sign.</summary>
    SignedUnits,

    /// <summary>An amount for one unit, zero or more.</summary>
    Money,

    /// <summary>A number from 0 to 1.</summary>
    Fraction,

    /// <summary>A number from 0 to 1,000.</summary>
    Factor,

    /// <summary>A list of strategies.</summary>
    Strategies,

    /// <summary>A program and its arguments. It is required, and needs the user's consent.</summary>
    Command,

    /// <summary>A folder's full path; by default the scenario's.</summary>
    Folder,

    /// <summary>True or false; by default false.</summary>
    Flag,

    /// <summary>A list of strategies that may be long. It is required.</summary>
    Schedule,
}

/// <summary>
/// A setting of a strategy or a mechanism, declared as data so that scenarios are checked against it.
/// </summary>
/// <param name="Default">The value where a scenario gives none; null leaves it unset.</param>
public sealed record Parameter(string Name, ParameterKind Kind, decimal? Default, string Meaning);
