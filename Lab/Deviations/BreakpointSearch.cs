using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// The few reports among which a retailer's best must be, under a <see cref="PivotalMechanism"/>.
/// <para>
/// A retailer that trades x units gains G(x) = (W − W₋ᵢ) / w_i, as if its report were true, corrected by what the
/// units are truly worth to it. G is linear between the solver's breakpoints, and the correction is linear on each
/// side of the true excess or need, so the best quantity is at one of those points.
/// </para>
/// <para>
/// Past the last breakpoint a unit adds nothing to G, but a tie may still give it to the retailer, and it may be worth
/// having: salvage can beat a sale. The widest report wins every such unit that any report can, because its optimal
/// plans include those of every narrower one, and ties go to the same plan.
/// </para>
/// <para>
/// Salvage needs only two values, the true one and 0. On every lane c + w_i ŝ never rises with ŝ, so whatever a
/// seller gets for x units at some ŝ, it gets at least as much by offering just x at 0. No lane reads purchase cost.
/// </para>
/// <para>
/// The deterrent fine is the exception, as it depends on the plan's lanes and not only on x. It takes back at least
/// what the unsold units added to G, which settles the matter unless salvage beats a sale.
/// </para>
/// <para>
/// For a buyer in a <see cref="SupplyAuction"/>, G is its margin times x, and the deterrent fine is linear too. A
/// rebate adds the same to every report. Under a cap on fines, gain is the larger of what it is without one and what it
/// is with the whole cap paid, so no other report can be best.
/// </para>
/// </summary>
internal sealed class BreakpointSearch(Counterfactual round, int retailer, WhatIf.Probe probe)
{
    private readonly Situation _situation = round.SituationOf(retailer);

    private Report Truth => _situation.Type.Truth;

    private Units Demand => _situation.Facts.Demand;

    /// <summary>What a unit bought in vain brings, before any fine. Mostly negative.</summary>
    private Money SalvageOverSale => Truth.Salvage - _situation.Facts.ValueOfSale;

    /// <summary>Whether the best report may lie between the breakpoints, under the round's own enforcement.</summary>
    public bool NeedsEveryBid => !BuyersFineIsLinear && SalvageOverSale > Money.Zero;

    /// <summary>Whether each unit that it receives in breach costs it the same.</summary>
    public bool BuyersFineIsLinear => _situation.Enforcement.Fine is not null || probe.BuysAtAMargin;

    /// <summary>Each with a gain that it cannot beat. Smaller lies come first.</summary>
    /// <param name="atAnyPrice">If not, offers that lose at the round's own outside price are left out.</param>
    public IEnumerable<(Report Report, Money MostGain)> Candidates(Lies lies, bool atAnyPrice = false)
    {
        Money[] salvages = lies == Lies.All ? [Truth.Salvage, Money.Zero] : [Truth.Salvage];
        return salvages.Distinct().SelectMany(salvage => Offers(salvage, atAnyPrice)).Concat(Bids())
            .Select(candidate => (candidate.Report, candidate.MostGain + probe.Rebate));
    }

    /// <summary>Every report that would bring more units than the retailer needs; null if there are too many.</summary>
    public List<Report>? EveryExcessiveBid(int most)
    {
        var extra = MostReceived().Over(_situation.Need).Count;
        if (extra > most)
            return null;
        return [.. Enumerable.Range(1, (int)extra).Select(units => Bid(_situation.Need + new Units(units)))];
    }

    private IEnumerable<(Report Report, Money MostGain)> Offers(Money salvage, bool atAnyPrice)
    {
        var (excess, outsidePrice) = (_situation.Excess, _situation.Enforcement.OutsidePrice);
        var widest = Truth with { Stock = Units.MaxPerRetailer, Salvage = salvage };

        // G is concave, so if the first unit that it lacks loses, the rest do. Following G through the whole market
        // is nearly all of the search's work.
        var points = probe.Breakpoints(widest with { Stock = Demand + excess + new Units(1) }, excess);
        if (atAnyPrice || salvage > outsidePrice || MayPayToInvent())
            points = probe.Breakpoints(widest, excess);
        foreach (var (units, asIfTrue) in points)
        {
            // Units that nobody takes change nothing, so a seller who cannot sell all it has need not hide the rest.
            if (units == points[^1].Quantity && units < excess)
                yield return (Truth with { Salvage = salvage }, GainOf(units, asIfTrue));
            yield return (widest with { Stock = Demand + units }, GainOf(units, asIfTrue));
        }
        if (salvage > outsidePrice)
        {
            var shipped = round.With(retailer, widest).Cleared.TotalsOf(retailer).ToShip;
            yield return (widest with { Stock = Demand + shipped }, GainOf(shipped, points.LastOrDefault().Gain));
        }

        bool MayPayToInvent() => points is [.., var last] && last.Quantity > excess
            && GainOf(last.Quantity, last.Gain) >= GainOf(excess, points.Count > 1 ? points[^2].Gain : Money.Zero);

        Money GainOf(Units units, Money asIfTrue) =>
            asIfTrue + salvage * units - Truth.Salvage * Units.Min(units, excess) - outsidePrice * units.Over(excess);
    }

    private IEnumerable<(Report Report, Money MostGain)> Bids()
    {
        var points = probe.Breakpoints(Bid(Demand), _situation.Need);
        var genuine = points.LastOrDefault(point => point.Quantity <= _situation.Need).Gain;
        if (SalvageOverSale > Money.Zero)
            points.Add((MostReceived(), points.LastOrDefault().Gain));
        foreach (var (units, asIfTrue) in points)
        {
            var unsold = units.Over(_situation.Need);
            var fine = _situation.Enforcement.Capped(
                _situation.Enforcement.Fine * unsold ?? Money.Max(Money.Zero, asIfTrue - genuine));
            yield return (Bid(units), asIfTrue - fine + SalvageOverSale * unsold);
        }
    }

    private Report Bid(Units units) => Truth with { Stock = Demand - units };

    private Units MostReceived() => round.With(retailer, Bid(Demand)).Cleared.TotalsOf(retailer).ToAccept;
}
