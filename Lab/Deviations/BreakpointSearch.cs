using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// The few reports among which the best must be, under a <see cref="PivotalMechanism"/>.
/// <para>
/// A retailer that trades x units gains G(x) = (W − W₋ᵢ) / w_i, as if its report were true, corrected by what the
/// units are truly worth to it. G is linear between the solver's breakpoints, and the correction is linear on each
/// side of the true excess or need, so the best quantity is at one of those points.
/// </para>
/// <para>
/// Salvage needs only two values, the true one and 0. On every lane c + w_i ŝ never rises with ŝ, so whatever a
/// seller gets for x units at some ŝ, it gets at least as much by offering just x at 0. No lane reads purchase cost.
/// </para>
/// </summary>
internal static class BreakpointSearch
{
    /// <summary>
    /// The deterrent fine depends on the plan's lanes, not only on x. It takes back at least what phantom units added
    /// to G, which settles the matter unless a unit is worth more salvaged than sold.
    /// </summary>
    public static bool IsExact(Situation situation) =>
        situation.Enforcement.Fine is not null || situation.Type.Salvage <= situation.Facts.ValueOfSale;

    /// <summary>
    /// Each with a gain that it cannot beat, and reaches if the fine is fixed or not due. Smaller lies come first.
    /// </summary>
    public static IEnumerable<(Report Report, Money MostGain)> Candidates(
        WhatIf.Probe probe, Situation situation, Lies lies)
    {
        var (truth, facts, rules) = (situation.Type.Truth, situation.Facts, situation.Enforcement);
        foreach (var salvage in lies == Lies.All ? new[] { truth.Salvage, Money.Zero }.Distinct() : [truth.Salvage])
        {
            var offers =
                probe.Breakpoints(truth with { Stock = Units.MaxPerRetailer, Salvage = salvage }, situation.Excess);
            foreach (var (units, asIfTrue) in offers)
            {
                var cost = truth.Salvage * Units.Min(units, situation.Excess)
                    + rules.OutsidePrice * units.Over(situation.Excess);

                // Units that nobody takes change nothing, so a seller who cannot sell all it has need not hide the
                // rest.
                if (units == offers[^1].Quantity && units < situation.Excess)
                    yield return (truth with { Salvage = salvage }, asIfTrue + salvage * units - cost);
                yield return (
                    truth with { Stock = facts.Demand + units, Salvage = salvage }, asIfTrue + salvage * units - cost);
            }
        }

        var bids = probe.Breakpoints(truth with { Stock = Units.Zero }, situation.Need);
        var genuine = bids.LastOrDefault(bid => bid.Quantity <= situation.Need).Gain;
        foreach (var (units, asIfTrue) in bids)
        {
            var unsold = units.Over(situation.Need);
            var afterFine = rules.Fine is { } fine ? asIfTrue - fine * unsold : Money.Min(asIfTrue, genuine);
            yield return (
                truth with { Stock = facts.Demand - units }, afterFine - (facts.ValueOfSale - truth.Salvage) * unsold);
        }
    }
}
