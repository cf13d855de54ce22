using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>What the commands <c>report</c> and <c>run --out</c> make of a run's rounds.</summary>
public static class RunReport
{
    /// <summary>One page that works offline.</summary>
    /// <param name="rounds">The world's rounds, in order from the first. They are read once, and not kept.</param>
    public static string Html(World world, IEnumerable<RoundOutcome> rounds, string title) =>
        Html(world, rounds, title, players: []);

    /// <param name="players">Who played a retailer in a live market, where it was not left to its strategy.</param>
    internal static string Html(
        World world, IEnumerable<RoundOutcome> rounds, string title, Dictionary<RetailerId, string> players)
    {
        var data = new RunPageData(world, players);
        foreach (var round in rounds)
            data.Add(round);
        var body = Page.Asset("run.html")
            .Replace("<!-- reading -->", ReadingSection.Html(world), StringComparison.Ordinal);
        return Page.Of(
            title, body, data.ToJson(), "draw.js", "map.js", "stock.js", "standings.js", "breaches.js", "run.js");
    }

    /// <summary>Writes rounds.csv and the other tables. It replaces files of those names.</summary>
    public static void WriteTables(World world, IEnumerable<RoundOutcome> rounds, string folder)
    {
        Directory.CreateDirectory(folder);
        using var tables = new RunTables(name => Path.Combine(folder, name), world.Scenario);
        foreach (var round in rounds)
            tables.Add(round);
    }
}
