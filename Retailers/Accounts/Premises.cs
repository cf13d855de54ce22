namespace ActorMarket.Retailers;

/// <summary>
/// What physically happens at a retailer. A strategy chooses its conduct, but cannot forge what is seen of it.
/// </summary>
internal static class Premises
{
    public static Observation CarryOut(Situation situation, Contract contract, Conduct conduct, bool audited)
    {
        var (shipped, accepted) = conduct == Conduct.Refuse
            ? (Units.Zero, Units.Zero)
            : (contract.ToShip, contract.ToAccept);
        var sold = Units.Min(accepted, conduct == Conduct.HideStock ? situation.Facts.Demand : situation.Need);
        var ownLeft = situation.Type.Stock.Over(situation.Facts.Demand - sold).Over(shipped);
        return new Observation(shipped, accepted, sold, audited ? ownLeft : null);
    }
}
