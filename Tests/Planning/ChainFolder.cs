using ActorMarket.Planning;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>A chain's files in a temporary folder. In their text, '|' starts a new line.</summary>
public abstract class ChainFolder : ExportFolder
{
    protected const string Weekly =
        "store,date,demand|a,2025-01-06,4|b,2025-01-06,10|a,2025-01-13,6|b,2025-01-13,20|a,2025-01-20,2|b,2025-01-20,9";

    protected static void AssertCautioned(TransferPlan plan, string text) =>
        Assert.Contains(plan.Cautions, caution => caution.Contains(text, StringComparison.Ordinal));

    /// <summary>Rows for numbered weeks, with a series of demand for each store.</summary>
    protected static string Sales(params (string Store, IEnumerable<int> Demand)[] stores) =>
        "store,week,demand" + string.Concat(stores.SelectMany(
            store => store.Demand.Select((units, week) => $"|{store.Store},{week + 1},{units}")));

    protected Chain Read(string keys, ChainOptions? options = null, string network = "{topology: complete, cost: 1}")
    {
        var text = $"defaults: {{price: 10, penalty: 0, salvage: 1}}\nnetwork: {network}\n{keys}";
        return ChainFile.Load(Scratch.Write("scenario.yaml", text), options);
    }

    protected Chain Chain(string sales, string options = "", string? count = null, string? forecast = null)
    {
        Write("sales.csv", sales);
        var files = new ChainOptions { Stock = Saved("count.csv", count), Forecast = Saved("own.csv", forecast) };
        return Read($"history: {{file: sales.csv{options}}}", files);
    }

    protected TransferPlan Plan(string sales, string options = "", string? count = null, int? window = null) =>
        TransferPlanner.Plan(Chain(sales, options, count), new PlanOptions { Window = window });

    private string? Saved(string name, string? rows) =>
        rows is null ? null : Scratch.Write(name, rows.Replace('|', '\n'));
}
