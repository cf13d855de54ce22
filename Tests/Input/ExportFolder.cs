using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

/// <summary>A scenario's files in a temporary folder. In their text, '|' starts a new line.</summary>
public abstract class ExportFolder : IDisposable
{
    protected const string Ordering = ", ordering: last-period";

    private protected Scratch Scratch { get; } = new();

    protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static long[] Series(Quantity quantity) =>
        [.. ((SeriesQuantity)quantity).Values.Select(units => units.Count)];

    protected static string Refusal(Func<object> load) => Assert.Throws<InputException>(load).Message;

    protected void Write(string name, string rows) => Scratch.Write(name, rows.Replace('|', '\n'));

    protected World Load(string keys, string network = "{topology: complete, cost: 1}", string defaults = "")
    {
        Warnings.Clear();
        var path = Scratch.Write(
            "scenario.yaml", $"defaults: {{price: 10, penalty: 0, salvage: 1{defaults}}}\nnetwork: {network}\n{keys}");
        return ScenarioFile.Load(path, new LoadOptions { Warn = Warnings.Add });
    }

    protected Scenario History(string rows, string options = "", string more = "")
    {
        Write("sales.csv", rows);
        return Load($"history: {{file: sales.csv{options}}}\n{more}").Scenario;
    }

    protected Scenario Retailers(string rows, string options = "", string more = "")
    {
        Write("stores.csv", rows);
        return Load($"retailers: {{file: stores.csv{options}}}\n{more}").Scenario;
    }

    /// <summary>The refusal, or else the warnings.</summary>
    protected string Said(Func<object> load) =>
        Record.Exception(load) is { } refusal
            ? Assert.IsType<InputException>(refusal).Message
            : string.Join('\n', Warnings);

    protected void AssertWarned(string text) =>
        Assert.Contains(Warnings, warning => warning.Contains(text, StringComparison.Ordinal));
}
