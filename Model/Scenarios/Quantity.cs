namespace ActorMarket.Simulation;

/// <summary>A stock or a demand: the same in each round, or drawn afresh.</summary>
public abstract record Quantity
{
    private protected Quantity()
    {
    }

    /// <summary>No draw is larger.</summary>
    internal abstract Units Most { get; }

    internal bool IsRandom => this is NormalQuantity or UniformQuantity;

    internal abstract Units Draw(Seed seed, string purpose, RoundNumber round, RetailerId retailer);
}

public sealed record FixedQuantity(Units Units) : Quantity
{
    internal override Units Most => Units;

    internal override Units Draw(Seed seed, string purpose, RoundNumber round, RetailerId retailer) => Units;
}

/// <summary>Rounded to the nearest whole unit, and never below zero.</summary>
public sealed record NormalQuantity(decimal Mean, decimal Sd) : Quantity
{
    internal override Units Most => Units.Nearest(Mean + 9 * Sd);

    internal override Units Draw(Seed seed, string purpose, RoundNumber round, RetailerId retailer) =>
        Units.Nearest(Mean + Sd * (decimal)seed.Stream(purpose, round, retailer).NextNormal());
}

/// <summary>One value for each round. A study that wants more rounds than there are goes round again.</summary>
public sealed record SeriesQuantity(ValueArray<Units> Values) : Quantity
{
    internal override Units Most => Values.Max();

    internal override Units Draw(Seed seed, string purpose, RoundNumber round, RetailerId retailer) =>
        Values[(round.Value - 1) % Values.Count];
}

/// <summary>Both ends included.</summary>
public sealed record UniformQuantity(Units Min, Units Max) : Quantity
{
    internal override Units Most => Max;

    internal override Units Draw(Seed seed, string purpose, RoundNumber round, RetailerId retailer) =>
        new(seed.Stream(purpose, round, retailer).Between(Min.Count, Max.Count));
}
