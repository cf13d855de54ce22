using System.CommandLine;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Cli;

internal sealed class CheckCommand : Verb
{
    public CheckCommand() : base(
        "check",
        "Show how a scenario and its files are understood, without playing it.",
        "check examples/own-data/scenario.yaml") => TakesScenario([.. NextFlags.OfReading, Flags.Json]);

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        if (NextFlags.AreGiven(given))
            CheckChain(given);
        else
            CheckMarket(given);
        return Task.CompletedTask;
    }

    private static void CheckChain(ParseResult given)
    {
        var chain = NextFlags.Load(given, Flags.WarnOnce);
        var (tables, warnings) = chain.Reading;
        var (retailers, stock) = (chain.Counts.Count, chain.Counts.Sum(count => count?.OnHand ?? Units.Zero));
        var incoming = chain.Scenario.Retailers.Sum(spec => spec.Transfer.Incoming);
        if (given.GetValue(Flags.Json))
        {
            Screen.PrintJson(
                new { retailers, chain.Horizon, warnings, tables, chain.Basis, Totals = new { stock, incoming } });
            return;
        }
        Print(
            $"{Counted(retailers, "retailer")}, with a horizon of {Counted(chain.Horizon, "period")}",
            chain.Reading,
            [
                .. chain.Basis.Select(Printable),
                $"Units today: on hand {Grouped(stock.Count)}, incoming {Grouped(incoming.Count)}.",
            ]);
    }

    private static void CheckMarket(ParseResult given)
    {
        var world = given.LoadWorld();
        var (scenario, (tables, warnings)) = (world.Scenario, world.Reading);
        var totals = StockTotals.Of(scenario);
        var leftOut = world.Reading.LeftOut.Concat(totals.LaterRounds(scenario)).ToList();
        if (given.GetValue(Flags.Json))
        {
            Screen.PrintJson(
                new { Retailers = world.Roster.Count, scenario.Rounds, warnings, tables, totals, leftOut });
            return;
        }
        Print(
            $"{Counted(world.Roster.Count, "retailer")}, {Counted(scenario.Rounds, "round")}",
            world.Reading,
            [totals.Sentence(), .. leftOut.Select(omission => $"  {omission.Sentence()}")]);
    }

    private static void Print(string size, Reading reading, List<string> totals)
    {
        Screen.Line(size);
        foreach (var table in reading.Tables)
            Print(table);
        Screen.Line();
        totals.ForEach(Screen.Line);
        var warnings = reading.Warnings.Count;
        Screen.Line(warnings == 0 ? "No warnings." : $"{Counted(warnings, "warning")}, shown above.");
    }

    private static void Print(TableReading table)
    {
        Screen.Heading(Printable($"{table.File}: {table.Size()}"));
        var lines = table.Used.Select(used => (Name: used.Key, Headings: Printable(used.Value))).ToList();
        if (table.Ignored.Count > 0)
            lines.Add(("ignored", Some(table.Ignored, 50)));
        var width = lines.Max(line => line.Name.Length);
        foreach (var (name, headings) in lines)
            Screen.Line($"  {name.PadRight(width)}  {headings}");
        foreach (var note in table.Notes)
            Screen.Line($"  {note}");
    }
}
