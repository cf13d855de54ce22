using ActorMarket.Lab;
using static ActorMarket.Cli.Terminal.Screen;

namespace ActorMarket.Cli.Studies;

/// <summary>How studies' numbers read on a screen.</summary>
internal static class Wording
{
    public static string Figure(double value, int decimals = 2) =>
        double.IsFinite(value) ? (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", provider: null) : "–";

    public static string Percent(double? share, int decimals = 1) =>
        share is { } known && double.IsFinite(known) ? Figure(100 * known, decimals) + "%" : "–";

    /// <summary>A mean and half its 95% interval.</summary>
    public static string PlusMinus(Estimate estimate, int decimals = 2) =>
        Figure(estimate.Mean, decimals)
            + (double.IsFinite(estimate.High) ? $" ± {Figure(estimate.High - estimate.Mean, decimals)}" : "");

    public static string Regret(Money regret, bool exact) => (exact ? "" : "≥ ") + Amount(regret.Amount);
}
