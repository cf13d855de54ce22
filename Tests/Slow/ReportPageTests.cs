using System.Globalization;
using System.Text.RegularExpressions;
using ActorMarket.Reporting;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using CsCheck;
using CsvHelper;
using PuppeteerSharp;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace ActorMarket.Tests;

/// <summary>A run's page, held to the run's CSV tables, on a screen, on a phone and on paper.</summary>
public sealed partial class ReportPageTests : PageTest
{
    [ProgramFact("chromium")]
    public async Task Every_figure_is_that_of_the_CSV_tables()
    {
        var (page, liars, fined) = (await Open("about:blank", Laptop), 0, 0);
        var chains = Generate.Chain(Markets.Mechanism("vcg")).WithMischief().Cases(24);
        foreach (var (i, chain) in chains.Index())
        {
            var scenario = (i % 2 == 0 ? chain : Carried(chain)) with { Rounds = 3 };
            var address = await Write(scenario);
            foreach (var round in (string[])["all", "2"])
            {
                await page.GoToAsync("about:blank");
                await page.GoToAsync($"{address}#round={round}");
                liars += await HoldLiars(page, round);
                fined += await HoldFines(page, round);
                await HoldStores(page, round);
            }
            await HoldTotals(page, scenario.CarriesOver);
        }
        Assert.True(liars > 100 && fined > 20, $"{liars} rows of lies, {fined} of fines");
    }

    [ProgramFact("chromium")]
    public async Task No_row_is_out_of_reach_on_a_phone_or_on_paper()
    {
        var chain = Carried(Chains.Of(stores: 12, products: 110, rounds: 2)).WithMischief();
        var page = await Open(await Write(Renamed(chain)), Phone);
        await Picture(page, "report-phone");

        Assert.Empty(await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('html, .scroll')].filter(box => box.scrollWidth > box.clientWidth + 1)"
                + ".map(box => box.id)"));
        Assert.Equal(12, (await Texts(page, "#gains text[transform]")).Distinct().Count());
        Assert.Contains("shade-salvage: Multiplies its salvage value", string.Concat(await Texts(page, "#strategies")));
        Assert.Equal(100, (await Cells(page, "worth-products")).Length);
        await page.EvaluateExpressionAsync("document.querySelector('#worth-products p button').click()");
        Assert.Equal(110, (await Cells(page, "worth-products")).Length);

        await page.SetViewportAsync(Laptop);
        await page.PdfAsync(Scratch["report.pdf"]);
        var printed = (await Start(["-raw", Scratch["report.pdf"], "-"], program: "pdftotext").Finish()).Output;
        var lies = Table("retailers.csv").Where(row => row["deviated"] == "true").DistinctBy(row => row["id"]);
        Assert.InRange(Regex.Count(printed, @"(in|sat out)\s\d\sround"), lies.Count(), int.MaxValue);
        Assert.All(Enumerable.Range(0, 110), product => Assert.Matches($@"(?m)^P{product} [+−0]", printed));
        await Picture(page, "report-laptop");
    }

    private static Scenario Carried(Scenario chain) => chain with
    {
        CarriesOver = true,
        Retailers =
        [
            .. chain.Retailers.Select(spec => spec with
            {
                Stock = new FixedQuantity(new Units(15)),
                Inventory = new InventoryTerms { Replenish = new OrderUpTo(new Units(14)), ShelfLife = 2 },
            }),
        ],
    };

    private static Scenario Renamed(Scenario chain) => chain with
    {
        Retailers =
        [
            .. chain.Retailers.Select(spec =>
                spec with { Line = spec.Line! with { Store = $"Birmingham Retail Park and Outlet {spec.Store}" } }),
        ],
    };

    private static Task<string[]> Texts(IPage page, string selector) => page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(node => node.textContent)", selector);

    private static Task<string[][]> Cells(IPage page, string table, string part = "tbody") =>
        page.EvaluateFunctionAsync<string[][]>(
            "rows => [...document.querySelectorAll(rows)].map(row => [...row.cells].map(cell => cell.textContent))",
            $"#{table} {part} tr");

    private static decimal Sum(IEnumerable<Row> rows, string column) =>
        rows.Sum(row => decimal.Parse(row[column], CultureInfo.InvariantCulture));

    private static decimal[] Figures(params IEnumerable<string> cells) =>
    [
        .. Figure().Matches(string.Join(' ', cells))
            .Select(figure => decimal.Parse(figure.Value.Replace('−', '-'), CultureInfo.InvariantCulture)),
    ];

    // The page rounds to the cent.
    private static void Same(decimal[] expected, params IEnumerable<string> cells) =>
        Assert.Equal(expected, Figures(cells), (own, shown) => Math.Abs(own - shown) <= 0.005m);

    private static string Who(Row row) => $"{row["store"]} · {row["product"]}";

    [GeneratedRegex(@"−?\d[\d,]*(\.\d+)?")]
    private static partial Regex Figure();

    private async Task<int> HoldLiars(IPage page, string round)
    {
        var all = Table("retailers.csv", round).ToLookup(Who);
        var shown = await Cells(page, "liars");
        Assert.Equal(
            all.Where(own => own.Any(row => row["deviated"] == "true")).Select(own => own.Key).Order(),
            shown.Select(cells => cells[0]).Order());
        foreach (var cells in shown)
        {
            Same([Sum(all[cells[0]], "gain_over_truth")], cells[2]);
            Assert.DoesNotMatch("^truthful", cells[1]);
            if (round == "all")
                Assert.Matches($"{all[cells[0]].Count(row => row["deviated"] == "true")} round", cells[1]);
        }
        return shown.Length;
    }

    private async Task<int> HoldFines(IPage page, string round)
    {
        var (all, violations) = (Table("retailers.csv", round), Table("violations.csv", round).ToLookup(Who));
        var shown = await Cells(page, "violations");
        Assert.Equal(violations.Select(own => own.Key).Order(), shown.Select(cells => cells[0]).Order());
        foreach (var cells in shown)
        {
            Assert.Equal(Sum(violations[cells[0]], "units"), Figures(cells[1]).Sum());
            Same([Sum(all.Where(row => Who(row) == cells[0]), "fine")], cells[2]);
        }
        Assert.InRange(Figures(shown.Select(cells => cells[2])).Sum() - Sum(all, "fine"), -0.1m, 0.1m);
        return shown.Length;
    }

    private async Task HoldStores(IPage page, string round)
    {
        var (all, lines) = (Table("retailers.csv", round), Table("statements.csv", round));
        var shown = await Cells(page, "retailers");
        Assert.Equal(all.DistinctBy(row => row["store"]).Count(), shown.Length);
        foreach (var cells in shown)
        {
            var gain = Sum(all.Where(row => row["store"] == cells[0]), "gain");
            var (sold, bought) = (Of(cells[0], "goods-sold"), Of(cells[0], "goods-bought"));
            Same([Sum(sold, "units"), Sum(bought, "units"), gain], cells[1..]);
        }
        var chosen = (await Texts(page, "#statement-title"))[0].Replace("Statement of ", "");
        foreach (var cells in await Cells(page, "statement"))
        {
            if (cells[0] is "utility" or "profit")
                Same([Sum(lines.Where(row => row["store"] == chosen), "amount")], cells[2]);
            else if (cells[0] is not ("gain" or "staying out would give"))
                Same([Sum(Of(chosen, cells[0].Replace(' ', '-')), "amount")], cells[2]);
        }
        var rounds = Table("rounds.csv", round);
        Same([Sum(rounds, "gains"), Sum(rounds, "platform_balance")], (await Texts(page, "#tiles b"))[2..]);

        IEnumerable<Row> Of(string store, string item) =>
            lines.Where(row => row["store"] == store && row["item"] == item);
    }

    private async Task HoldTotals(IPage page, bool carriesOver)
    {
        var (all, shipments) = (Table("retailers.csv"), Table("shipments.csv"));
        Assert.Equal(
            shipments
                .Select(row => $"{row["store"]} → {row["to_store"]} {row["product"]} {row["round"]} {row["units"]}")
                .Order(),
            (await Cells(page, "shipments")).Select(cells => string.Join(' ', cells[..4])).Order());
        foreach (var cells in await Cells(page, "products"))
            Same([Sum(all.Where(row => row["product"] == cells[0]), "gain")], cells[4]);
        if (!carriesOver)
            return;

        var (worth, stock) = (Table("worth.csv"), Table("stock.csv"));
        foreach (var by in (string[])["store", "product"])
        {
            var shown = await Cells(page, $"worth-{by}s", ":is(tbody, tfoot)");
            Assert.Equal(worth.DistinctBy(row => row[by]).Count() + 1, shown.Length);
            foreach (var cells in shown)
            {
                var own = worth.FindAll(row => cells[0] == "all" || row[by] == cells[0]);
                var rounds = stock.FindAll(row => cells[0] == "all" || row[by] == cells[0]);
                decimal[] parts = [Rise(rounds, "profit"), Rise(own, "stock_built"), Sum(own, "platform_balance")];
                Assert.Equal(Sum(own, "worth"), parts.Sum());
                Same([parts.Sum(), .. parts], cells[1..5]);
                Same([Sum(rounds, "expired_without"), Sum(rounds, "expired")], cells[6]);
            }
        }
        var chosen = await page.EvaluateExpressionAsync<string>("document.querySelector('#stock-of').value");
        var last = stock.FindAll(row => row["round"] == "3" && row["store"] == chosen);
        Same([3, Sum(last, "carried"), Sum(last, "carried_without")], (await Texts(page, ".reading"))[0]);

        static decimal Rise(List<Row> rows, string column) => Sum(rows, column) - Sum(rows, $"{column}_without");
    }

    private async Task<string> Write(Scenario scenario)
    {
        var world = new World(scenario);
        var rounds = await Simulator.Run(world).ToListAsync();
        RunReport.WriteTables(world, rounds, Folder);
        return new Uri(Scratch.Write("report.html", RunReport.Html(world, rounds, "chain"))).AbsoluteUri;
    }

    private List<Row> Table(string name, string round = "all")
    {
        using var csv = CsvReader.FromFile(Path.Combine(Folder, name), new CsvReaderOptions { Separator = ',' });
        List<Row> rows = [];
        while (csv.Read())
            rows.Add(csv.Headers.ToArray().Index().ToDictionary(each => each.Item, each => csv.GetString(each.Index)));
        return rows.FindAll(row => round == "all" || row["round"] == round);
    }
}
