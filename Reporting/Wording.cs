using System.Globalization;
using ActorMarket.Lab;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>How numbers and lies are put into words, on a screen or a page.</summary>
internal static class Wording
{
    /// <summary>What must be said of any gain from a lie or a breach, where stock carries over.</summary>
    public const string OneRoundAtATime =
        "Each gain over the truth is for one round, with the shelf as it stood. It leaves out later rounds, which "
        + "'actormarket deviate --episode' and 'trial' count.";

    /// <summary>To the cent; with more decimals only where that would show a small amount as nothing.</summary>
    public static string Amount(decimal amount) =>
        amount.ToString(amount != 0 && Math.Abs(amount) < 0.005m ? "0.0000" : "0.00", CultureInfo.InvariantCulture);

    public static string Signed(decimal amount) => (amount > 0 ? "+" : "") + Amount(amount);

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Figure(double value, int decimals = 2) =>
        double.IsFinite(value) ? (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", provider: null) : "–";

    public static string Percent(double? share, int decimals = 1) =>
        share is { } known && double.IsFinite(known) ? Figure(100 * known, decimals) + "%" : "–";

    /// <summary>A mean and half its 95% interval, or a question mark where it has none.</summary>
    public static string PlusMinus(Estimate estimate, int decimals = 2) =>
        $"{Figure(estimate.Mean, decimals)} ± {Margin(estimate, decimals)}";

    // Rounded up, so that a small margin never reads as none.
    private static string Margin(Estimate estimate, int decimals) => estimate.HasInterval
        ? Figure(Math.Round(estimate.High - estimate.Mean, decimals, MidpointRounding.ToPositiveInfinity), decimals)
        : "?";

    public static string Regret(Money regret, bool exact) => (exact ? "" : "≥ ") + Amount(regret.Amount);

    public static string Deviation(RetailerOutcome retailer)
    {
        if (retailer.Filing.Report is not { } said)
            return $"sat out: {retailer.Filing.Absence!.Value.Name()}";
        return said == retailer.Type.Truth ? "broke its contract" : Differences(retailer.Type.Truth, said);
    }

    public static string Differences(Report truth, Report said)
    {
        string?[] lies =
        [
            said.Stock == truth.Stock ? null : $"stock {truth.Stock} → {said.Stock}",
            said.Salvage == truth.Salvage ? null : $"salvage {truth.Salvage} → {said.Salvage}",
            said.PurchaseCost == truth.PurchaseCost ? null : $"cost {truth.PurchaseCost} → {said.PurchaseCost}",
        ];
        return string.Join(", ", lies.OfType<string>());
    }
}
