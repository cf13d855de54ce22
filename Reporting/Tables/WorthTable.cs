using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>
/// What transfers were worth to each retailer over a whole run. Every column can be added up by store or by product.
/// </summary>
internal sealed class WorthTable(CsvFile file, Scenario scenario)
{
    public const string Header =
        "retailer,worth,profit,profit_without,stock_built,stock_built_without,platform_balance,store,product";

    private readonly Measures[] _totals = [.. scenario.Retailers.Select(_ => new Measures())];

    public CsvFile File => file;

    /// <summary>The rows are written with the run's last round.</summary>
    public void Add(RoundOutcome round)
    {
        for (var i = 0; i < _totals.Length; i++)
            _totals[i].Add(round.Retailers[i]);
        if (round.Round.Value < scenario.Rounds)
            return;
        foreach (var (spec, totals) in scenario.Retailers.Zip(_totals))
        {
            var worth = Worth.Of(spec.Id.Name, [totals], scenario.Rounds);
            file.Row(
                spec.Id,
                worth.Total,
                worth.With.Profit,
                worth.Without.Profit,
                worth.With.StockBuilt,
                worth.Without.StockBuilt,
                worth.PlatformBalance,
                spec.Store,
                spec.Line?.Product);
        }
    }
}
