using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>The units that a retailer would be fined for, and the deterrent fine on them.</summary>
internal readonly record struct Offence(Units Units, Money DeterrentFine)
{
    public double FineUnder(Enforcement terms) => terms.Capped(terms.Fine * Units ?? DeterrentFine).AsDouble();
}

/// <summary>All that decides what enforcement makes of a move.</summary>
/// <param name="Seen">What the platform records anyway.</param>
/// <param name="Found">What it records if an audit finds hidden units; null if none could.</param>
/// <param name="Hides">If not, that would be a false alarm.</param>
internal readonly record struct Liability(Offence Seen, Offence? Found, bool Hides);

/// <summary>A report and the conduct after it, in one round.</summary>
/// <param name="Gain">Before any fine.</param>
internal sealed record Move(Report Report, Conduct Conduct, Money Gain, Liability Liability, bool IsTruth)
{
    /// <summary>Whether it is a breach that the platform could catch.</summary>
    public bool IsBreach => Liability.Hides || Liability.Seen.Units.Any;

    public StrategyChoice Strategy => IsTruth ? StrategyChoice.Truth : FixedReport.Making(Report, Conduct);

    public Prospect Under(Enforcement terms)
    {
        var (seen, found, hides) = Liability;
        var chance = found is null ? 0 : (double)terms.ChanceOfFinding(hides);
        var fine = (1 - chance) * seen.FineUnder(terms) + chance * (found?.FineUnder(terms) ?? 0);
        return new Prospect(this, Gain.AsDouble() - fine, seen.Units.Any ? 1 : chance);
    }
}

/// <summary>What a move can be expected to gain under some terms.</summary>
/// <param name="Move">Null for a retailer that is suspended.</param>
/// <param name="Risk">The chance that it puts a violation on the retailer's record.</param>
internal readonly record struct Prospect(Move? Move, double Gain, double Risk);
