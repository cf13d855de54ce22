using ActorMarket.Reporting;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>What transfers were worth where stock carries over: by store, by product and in all.</summary>
internal static class WorthSummary
{
    public static void Print(RunMeasures run)
    {
        var products = Worth.By(spec => spec.Product, run);
        PrintGroups(products.Count > 0 ? "store" : "retailer", Worth.By(spec => spec.Store, run));
        PrintGroups("product", products);

        var all = Worth.Of(null, run.OfRetailers, run.OfRounds.Rounds);
        Table(
            $"What transfers were worth over {Count(run.OfRounds.Rounds, "round")}: {Signed(all.Total)}",
            [
                Money("retailers' profit", all.Without.Profit, all.With.Profit),
                Money("platform's balance", 0, all.PlatformBalance),
                Money("rise in stock, at cost", all.Without.StockBuilt, all.With.StockBuilt),
                new("fill rate", Percent(all.Without.FillRate), Percent(all.With.FillRate), Points(all)),
                Units("demand lost", all.Without.Lost, all.With.Lost, decimals: 0),
                Units("units expired", all.Without.Expired, all.With.Expired, decimals: 0),
                Units("mean stock", all.Without.MeanStock, all.With.MeanStock, decimals: 1),
            ],
            int.MaxValue,
            Text<Row>("", row => row.Name),
            Number<Row>("without", row => row.Without),
            Number<Row>("with", row => row.With),
            Number<Row>("change", row => row.Change));
        Line($"\n{Worth.Method}");
        if (Worth.CaveatOf(run) is { } caveat)
            Line(caveat);
        if (run.Market.Scenario.Retailers.Any(spec => spec.Demand.IsRandom))
            Line("That is for one draw of demand. 'actormarket sweep' gives the worth with an interval.");
    }

    private static void PrintGroups(string noun, List<Worth> groups) => Table(
        $"By {noun}, without transfers → with them",
        groups,
        FewRows,
        Text<Worth>(noun, own => own.Name!),
        Number<Worth>("profit", own => Both(own, figures => Figure((double)figures.Profit, 0))),
        Number<Worth>("fill rate", own => Both(own, figures => Percent(figures.FillRate))),
        Number<Worth>("expired", own => Both(own, figures => $"{figures.Expired}")),
        Number<Worth>("mean stock", own => Both(own, figures => Figure(figures.MeanStock, 1))),
        Number<Worth>("worth", own => Signed(own.Total)));

    private static string Both(Worth own, Func<StockFigures, string> text) => $"{text(own.Without)} → {text(own.With)}";

    private static Row Money(string name, decimal without, decimal with) =>
        new(name, Amount(without), Amount(with), Signed(with - without));

    private static Row Units(string name, double without, double with, int decimals) =>
        new(name, Figure(without, decimals), Figure(with, decimals), Change(with - without, decimals));

    private static string Points(Worth all) =>
        all.With.FillRate - all.Without.FillRate is { } rise ? $"{Change(100 * rise, 1)} points" : "–";

    private static string Change(double rise, int decimals) => (rise > 0 ? "+" : "") + Figure(rise, decimals);

    private sealed record Row(string Name, string Without, string With, string Change);
}
