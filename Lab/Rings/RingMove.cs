using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>A ring's reports, each member's best conduct after them, and what the members can expect in all.</summary>
/// <param name="IfClean">What they gain by keeping every rule; null where these reports leave them no way to.</param>
internal sealed record RingMove(ValueArray<Report> Reports, Conduct[] Conducts, decimal Gain, decimal? IfClean)
{
    private static readonly Conduct[] Breaches = [Conduct.HideStock, Conduct.Refuse];

    /// <summary>Nobody's conduct changes another's account, so each member's is chosen by itself.</summary>
    /// <param name="rules">In place of the round's own.</param>
    public static RingMove Of(
        Counterfactual round, ValueArray<int> members, ValueArray<Report> reports, Enforcement? rules)
    {
        var (played, conducts) = (round.With(members, reports), new Conduct[members.Count]);
        var (total, complying, isClean) = (0m, 0m, true);
        for (var i = 0; i < conducts.Length; i++)
        {
            var (member, contract) = (members[i], played.Cleared.TotalsOf(members[i]));
            var own = rules ?? round.Draw.Terms.EnforcementOf(member);
            var (facts, stock) = (round.Draw.Facts[member], round.Draw.Types[member].Stock);
            var best = GainOf(Conduct.Comply);
            complying += best;
            isClean &= contract.ToShip <= facts.ExcessOf(stock) && contract.ToAccept <= facts.NeedOf(stock);
            foreach (var breach in (contract.ToShip + contract.ToAccept).Any ? Breaches : [])
            {
                if (GainOf(breach) is var gain && gain > best)
                    (conducts[i], best) = (breach, gain);
            }
            total += best;

            decimal GainOf(Conduct conduct) => played.Expected(member, conduct, own, account => account.Gain);
        }
        return new RingMove(reports, conducts, total, isClean ? complying : null);
    }
}
