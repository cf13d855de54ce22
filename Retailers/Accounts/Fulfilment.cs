namespace ActorMarket.Retailers;

/// <summary>
/// What physically comes of a contract. A strategy chooses its conduct, but cannot forge what is seen of it.
/// </summary>
internal static class Fulfilment
{
    public static Observation CarryOut(
        RetailerType type, PublicFacts facts, Units toShip, Units toAccept, Conduct conduct, bool audited)
    {
        if (!toShip.Any && !toAccept.Any)
            return Observation.Nothing;
        var (shipped, accepted) = conduct == Conduct.Refuse ? (Units.Zero, Units.Zero) : (toShip, toAccept);
        var sold = Units.Min(accepted, conduct == Conduct.HideStock ? facts.Demand : facts.NeedOf(type.Stock));
        var seen = new Observation(shipped, accepted, sold, OwnStockFound: null);
        return audited ? Counted(type, facts, seen) : seen;
    }

    /// <summary>What an audit that makes no mistake would add.</summary>
    public static Observation Counted(RetailerType type, PublicFacts facts, Observation seen) =>
        seen with { OwnStockFound = type.Stock.Over(facts.Demand - seen.Sold).Over(seen.Shipped) };

    /// <summary>
    /// What an audit records if it errs: no hidden unit where there were some, and one where there were none.
    /// </summary>
    public static Observation Miscounted(Observation sound) =>
        sound with { OwnStockFound = sound.Hidden.Any ? Units.Zero : new Units(1) };

    /// <summary>
    /// With the errors that the seed draws. The platform is told only this, so it cannot know of them.
    /// </summary>
    public static Observation AsRecorded(
        Observation sound, Enforcement terms, Seed seed, RoundNumber round, RetailerId id)
    {
        var chance = sound.Hidden.Any ? terms.AuditMisses : terms.AuditFalseAlarms;
        return sound.IsAudited && chance > 0 && seed.Stream("audit error", round, id).Chance(chance)
            ? Miscounted(sound)
            : sound;
    }
}
