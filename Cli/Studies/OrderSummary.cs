using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>An <see cref="OrderStudy"/> on the screen, with how far it can be trusted.</summary>
internal sealed class OrderSummary(OrderStudy found, World world)
{
    private bool IsHistory => found.ScoredOn is not null;

    private bool IsTruthful => world.Scenario.Mechanism.Kind.Guarantees.HasFlag(Guarantees.Truthful);

    private bool HasRandomDemand => world.Scenario.Retailers.Any(spec => spec.Demand.IsRandom);

    public string Answer()
    {
        var (alone, central) = (found.Totals[0], found.Totals[1]);
        var market = found.Totals is [_, _, var last] && found.Status != EquilibriumStatus.Refuted
            ? $"Under {found.Mechanism}, they would order {Figure(last.Stock, 0)}."
            : $"Under {found.Mechanism}, no equilibrium was found.";
        return $"Retailers alone would order {Figure(alone.Stock, 0)} units in all, and one owner "
            + $"{Figure(central.Stock, 0)}. {market}";
    }

    public void Print()
    {
        PrintMethod();
        PrintRetailers();
        PrintTotals();
        Line($"\n{Verdict()}");
        if (found.PostedPrice is { } price)
            Line(OfPrice(price));
        if (found.Totals is [.., { Regime: Regime.Equilibrium, Traded.Mean: 0 }])
            Line("No goods moved at these orders, so the market made no difference in the draws played.");
        if (found.CentralMayBeLocal)
            Line("The central orders are the best that a local search found. In this market there may be better.");
        if (found.Totals.FirstOrDefault(totals => totals.OverCentral.Low > 0) is { } better)
            Line($"The central orders are not the best for these draws: the {better.Regime.Name()} ones earn more.");
        if (found.Episode is not null && !world.Scenario.HasLottery && found.Totals[^1].Traded.Mean > 0)
            Line("Ties go by id and change later rounds, so like shops can differ. Try --set ties=lottery.");
        if (found.Episode is not null)
            Line("All are taken to report the truth, though over an episode a lie might pay.");
        else if (found.PostedPrice is not null || !IsTruthful)
            Line($"All are taken to report the truth, though under {found.Mechanism} a lie can pay.");
        Caveats.OfMissingIntervals(
        [
            .. found.Retailers.Take(FewRows)
                .SelectMany(own => new[] { own.AloneProfit, own.CentralProfit, own.EquilibriumProfit })
                .OfType<Estimate>(),
            .. found.Totals.SelectMany(totals =>
                new[] { totals.Traded, totals.Waste, totals.Unmet, totals.Profit, totals.OverAlone }),
            found.Totals[^1].PlatformBalance,
        ]);
    }

    public string Verdict()
    {
        var worst = found.Regrets.MaxBy(own => own.Regret - own.Tolerance)!;
        var example = $"{worst.Id} adds {Figure(worst.Regret)} a round by ordering "
            + $"{(found.Episode is null ? "" : "up to ")}{worst.BestResponse} in place of {worst.Order}";
        var draws = Count(found.RegretDraws, HasRandomDemand ? "fresh draw" : "later period");
        if (found.Episode is { } rounds && !HasRandomDemand)
            draws = Count(rounds, "later period");
        var tolerance = $"{Percent(Newsvendor.ToleratedShare, 0)} of what uncertainty costs it alone";
        var limit = found.Regrets.Max(own => own.AtMost);
        var regret = $"On {draws}, the largest regret is {Figure(found.Regrets.Max(own => own.Regret))} a round"
            + (double.IsFinite(limit) ? $", and at most {Figure(Math.Ceiling(100 * limit) / 100)}." : ".");
        return found.Status switch
        {
            EquilibriumStatus.Confirmed =>
                $"The equilibrium is confirmed: nobody gains over {tolerance} by another order.\n{regret}",
            EquilibriumStatus.Unconfirmed =>
                $"The equilibrium is NOT confirmed: someone might gain over {tolerance} by another order.\n{regret} "
                + (HasRandomDemand ? "More --draws may tell."
                    : found.Episode is null ? "It takes more periods to tell."
                    : "One history is one episode, which cannot tell."),
            EquilibriumStatus.Refuted =>
                $"These orders are NOT an equilibrium on {draws}: {example}.\n"
                + (IsHistory ? "Demand or prices may have changed since the earlier rounds." : "Try more --draws."),
            _ => $"Best responses did not settle under {found.Mechanism}, so no equilibrium is given. "
                + $"There may be none.\nWhere the search stopped, {example}, on {draws}.",
        };
    }

    private static string Mean(Estimate estimate, int decimals) =>
        estimate.Low == estimate.High ? Figure(estimate.Mean, decimals) : PlusMinus(estimate, decimals);

    // Slow sellers and cheap goods need decimals that would only clutter a large market's table.
    private static int DecimalsFor(IEnumerable<double> figures) => figures.Max(Math.Abs) switch
    {
        >= 1000 => 0,
        >= 10 => 1,
        _ => 2,
    };

    private void PrintMethod()
    {
        var rule = found.PostedPrice is { } price ? $"a posted price of {price}" : found.Mechanism;
        Line($"Orders are placed before demand is known. The equilibrium is under {rule}.");
        if (found is { Episode: { } episode, WarmUp: { } warmUp })
            Line(
                $"{Caveats.Episodes(episode, warmUp)}\nAn order here is the level that a retailer orders up to in "
                    + "every round, and waste is what expires.");
        if (found is { FittedOn: { } earlier, ScoredOn: { } later })
            Line(
                $"Each retailer has one order for every period, chosen on {Caveats.Periods(earlier, world.Scenario)}\n"
                    + $"and scored on {Caveats.Periods(later, world.Scenario)}: {Count(found.Draws, "draw")}.");
        else
            Line(
                $"They are chosen on the scenario's distributions, and scored on {Count(found.Draws, "fresh draw")}.\n"
                    + "Profit is flat near its peak, so another seed can give slightly different orders.");
        if (found.ClosedPeriods > 0)
            Line(
                $"In {Count(found.ClosedPeriods, "case")} a retailer has neither stock nor demand for a period, and is "
                    + "taken as closed.\nIf it was open and sold nothing, pass --never-closed.");
    }

    private void PrintRetailers()
    {
        var decimals = DecimalsFor(found.Retailers.Select(own => own.CentralProfit.Mean));
        Table(
            "Each retailer's order, and its expected profit for a round (± is a 95% interval)",
            found.Retailers,
            FewRows,
            Text<RetailerOrders>("retailer", own => own.Id.Name),
            Number<RetailerOrders>("alone", own => $"{own.Alone}"),
            Number<RetailerOrders>("profit", own => Mean(own.AloneProfit, decimals)),
            Number<RetailerOrders>("central", own => $"{own.Central}"),
            Number<RetailerOrders>("profit", own => Mean(own.CentralProfit, decimals)),
            Number<RetailerOrders>("equilibrium", own => own.Equilibrium?.ToString() ?? "–"),
            Number<RetailerOrders>("profit", own => own.EquilibriumProfit is { } it ? Mean(it, decimals) : "–"));
    }

    private void PrintTotals()
    {
        var units = DecimalsFor(found.Totals.Select(totals => totals.Stock));
        var money = DecimalsFor(found.Totals.Select(totals => totals.Profit.Mean));
        Table(
            "All together, for a round",
            found.Totals,
            int.MaxValue,
            Text<OrderTotals>("orders", totals => totals.Regime.Name()),
            Number<OrderTotals>("stock", totals => Figure(totals.Stock, found.ClosedPeriods > 0 ? units : 0)),
            Number<OrderTotals>("traded", totals => Mean(totals.Traded, units)),
            Number<OrderTotals>("waste", totals => Mean(totals.Waste, units)),
            Number<OrderTotals>("unmet", totals => Mean(totals.Unmet, units)),
            Number<OrderTotals>("profit", totals => Mean(totals.Profit, money)),
            Number<OrderTotals>("over alone", totals => Mean(totals.OverAlone, money)),
            Number<OrderTotals>("platform", totals => Mean(totals.PlatformBalance, money)));
        if (found.Totals[^1].PlatformBalance.Mean != 0)
            Line("The total profit counts the platform's balance. A negative one is a subsidy in each retailer's own.");
    }

    private string OfPrice(Money price)
    {
        if (found.PriceCoordinates == true)
            return $"A posted price of {price} brings about the central orders.";
        var best = $"None of the {found.Prices.Count} prices tried brings about the central orders and profit. "
            + $"The best is {price}";
        if (found.Status == EquilibriumStatus.Unsettled)
            return $"{best}.";
        var gap = found.Retailers.Max(own => Math.Abs((own.Equilibrium!.Value - own.Central).Count));
        return $"{best}:\norders differ from the central ones by up to {Count(gap, "unit")}, and the total profit by "
            + $"{PlusMinus(found.Totals[^1].OverCentral)}.";
    }
}
