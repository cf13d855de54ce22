using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>A seller or a buyer, by its report.</summary>
/// <param name="Index">Its position in the market.</param>
/// <param name="Worth">What a unit is worth to it: ŝ to a seller, p + ρ to a buyer.</param>
/// <param name="Deduction">What comes off c for each unit that it trades.</param>
internal readonly record struct Trader(
    int Index, bool Sells, Units Quantity, Money Worth, Weight Weight, Money Deduction);

/// <summary>
/// A lane's price and its value c to the objective (equations 3 and 10). With low = ŝ_i and high = p_k + ρ_k − τ_ik,
/// the heavier party takes the whole margin, and c = w_i (price − ŝ_i) + w_k (high − price).
/// </summary>
/// <param name="Floor">A public price to stand for low in place of ŝ_i.</param>
/// <param name="Commissioned">Whether both parties' commissions come off c.</param>
/// <param name="Posted">A price that both parties must be willing to trade at.</param>
/// <param name="BuyersMargin">What comes off c in place of the buyer's commission.</param>
internal readonly record struct LaneRule(
    bool Weighted, Money? Floor = null, bool Commissioned = false, Money? Posted = null, Money? BuyersMargin = null)
{
    /// <summary>The retailer as a trader, or null where its report leaves it neither excess nor need.</summary>
    public Trader? TraderOf(int index, PublicFacts facts, Report? report)
    {
        if (report is null || report.Stock == facts.Demand)
            return null;
        var (weight, commission) = (Weighted ? facts.Weight : Weight.One, Commissioned ? facts.Commission : Money.Zero);
        var (excess, need) = (facts.ExcessOf(report.Stock), facts.NeedOf(report.Stock));
        return excess.Any
            ? new Trader(index, Sells: true, excess, report.Salvage, weight, commission)
            : new Trader(index, Sells: false, need, facts.ValueOfSale, weight, BuyersMargin ?? commission);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Money Price(in Trader seller, in Trader buyer, Money freight)
    {
        var (low, high) = (Floor ?? seller.Worth, buyer.Worth - freight);
        return (seller.Weight.Millionths - buyer.Weight.Millionths) switch
        {
            > 0 => high,
            < 0 => low,
            _ => new Money((low.Ticks + high.Ticks) >> 1),
        };
    }

    /// <summary>c in the solver's terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Value(in Trader seller, in Trader buyer, Money freight)
    {
        var high = buyer.Worth - freight;
        if (high < (Floor ?? seller.Worth) || (Posted is { } posted && (posted < seller.Worth || posted > high)))
            return TransportProblem.Closed;
        var price = Price(seller, buyer, freight);
        var value = Math.BigMul(seller.Weight.Millionths, (price - seller.Worth - seller.Deduction).Ticks)
            + Math.BigMul(buyer.Weight.Millionths, (high - price - buyer.Deduction).Ticks);
        return TransportProblem.ValueOf(value);
    }
}
