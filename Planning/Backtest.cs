using System.Globalization;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Planning;

/// <summary>How plans for past periods did, each made from what was known before it.</summary>
/// <param name="Products">How many were planned. It is fewer than all only where no backtest was asked for.</param>
/// <param name="Earned">Against the sales that are on record.</param>
/// <param name="Unrecorded">
/// What the plans would have earned besides, where a receiver sold out so that no record shows its demand. It is the
/// forecast's own estimate, and so no test of it.
/// </param>
public sealed record Backtest(int Periods, int Products, Money Claimed, Money Earned, Money Unrecorded)
{
    // A backtest that was not asked for must cost little beside the plan.
    private const int UsualPeriods = 8;
    private const int UsualLines = 400;
    private const int FewestPeriodsToLearnFrom = 4;
    private const double UsualEffort = 0.005;

    /// <summary>Why a chain does not allow so many periods; or null.</summary>
    internal static string? Fault(Chain chain, int periods) =>
        Starts(chain, fewestBefore: 1).Count is var allowed && periods <= allowed ? null
        : allowed == 0 && chain.Forecast is { } given
            ? $"a backtest needs past periods with both a count of stock and a forecast in {given.File}."
        : allowed == 0 ? "a backtest needs the stock of past periods, which the history does not have."
        : $"the history has only {Counted(allowed, "period")} with a count of stock, sales before it and the "
            + "horizon after it.";

    internal static Backtest? Of(
        TransferPlanner planner, Chain chain, PlanOptions options, CancellationToken cancellation)
    {
        var isAsked = options.Backtest is not null;
        var starts =
            Starts(chain, isAsked ? 1 : FewestPeriodsToLearnFrom).TakeLast(options.Backtest ?? UsualPeriods).ToList();
        var products = planner.Products;
        if (!isAsked)
        {
            // Products share trucks, so there it is the periods that are fewer.
            var stride = (chain.Scenario.Retailers.Count - 1) / UsualLines + 1;
            if (chain.Haulage.HasTrucks)
                starts = starts[^Math.Min(starts.Count, (UsualPeriods - 1) / stride + 1)..];
            else
                products = [.. products.Where((_, p) => p % stride == 0)];
        }

        var quietly = new PlanOptions { Effort = options.Effort * (isAsked ? 1 : UsualEffort) };
        double claimed = 0, earned = 0, unrecorded = 0;
        ShareModel? model = null;
        foreach (var (done, start) in starts.Index())
        {
            if (cancellation.IsCancellationRequested)
                return null;
            options.Progress("past period", done, starts.Count);
            var forecast = new Forecast(chain, products, start, options.Window, isAsked ? null : model);
            var past = new PastPeriod(chain, start);
            var solved = planner.Solve(products, forecast, past.StockOf, quietly, cancellation);
            var (surprise, hidden) = past.Score(solved);
            (claimed, earned, unrecorded) =
                (claimed + solved.Value, earned + solved.Value + surprise, unrecorded + hidden);
            model = forecast.Model;
        }

        return starts.Count == 0 || (claimed == 0 && !isAsked)
            ? null
            : new(starts.Count, products.Length, Amount(claimed), Amount(earned), Amount(unrecorded))
            {
                IsOfSample = products.Length < planner.Products.Length,
            };

        static Money Amount(double amount) => Money.Of((decimal)amount);
    }

    private bool IsOfSample { get; init; }

    internal string Sentence()
    {
        var share = Claimed > Money.Zero
            ? string.Create(CultureInfo.InvariantCulture, $", or {Earned.Amount / Claimed.Amount:0%} of that")
            : "";
        return $"Plans for the last {(Periods == 1 ? "period" : $"{Periods} periods")}"
            + (IsOfSample ? $", on a sample of {Counted(Products, "product")}," : "")
            + $" claimed {TransferPlan.Amount(Claimed)}. On the recorded sales they earned "
            + $"{TransferPlan.Amount(Earned)}{share}."
            + (Unrecorded > Money.Zero
                ? " Where receivers sold out no record shows their demand, which would add about "
                    + $"{TransferPlan.Amount(Unrecorded)}."
                : "");
    }

    // The periods whose opening stock is known, and whose whole horizon is in the history.
    private static List<int> Starts(Chain chain, int fewestBefore)
    {
        var past = chain.History.Timeline.Past;
        return
        [
            .. Enumerable.Range(0, Math.Max(0, past.Count - chain.Horizon + 1)).Skip(fewestBefore)
                .Where(start => past[start + chain.Horizon - 1] is { IsPartial: false } last
                    && last.Position - past[start].Position == chain.Horizon - 1
                    && chain.History.Lines.Any(line => line.Stock[start] >= 0)
                    && chain.Forecast?.Means.Any(means => means[start] >= 0) != false),
        ];
    }
}
