using System.Net;
using System.Text.RegularExpressions;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>The report as headless Chromium has drawn it.</summary>
public sealed class BrowserTests : SlowTest
{
    [ProgramFact("chromium")]
    public async Task The_page_shows_the_runs_figures_for_the_round_and_retailer_chosen()
    {
        var rounds =
            (await Terminal.Run("run", "examples/market.yaml", "--out", Folder, "--json")).Json["rounds"]!.AsArray();
        var whole = await Drawn("");
        Assert.Contains(
            $"Platform's balance {Money(rounds.Sum(round => (decimal)round!["platform_balance"]!))}", Text(whole));
        Assert.Contains("mall unsold", Text(whole));

        var fifth = await Drawn("#round=5&retailer=harbour");
        Assert.Equal(rounds[4]!["shipments"]!.AsArray().Count, Regex.Count(fifth, "class=\"lane\""));
        Assert.Matches(
            $"Statement of harbour .* gain {Money((decimal)rounds[4]!["retailers"]![1]!["gain"]!)}", Text(fifth));
    }

    [ProgramFact("chromium")]
    public async Task A_hostile_name_is_shown_and_does_nothing()
    {
        (await Terminal.Run("run", Scratch.Write("hostile.yaml", NewcomerTests.Hostile), "--out", Folder)).Succeeded();
        var page = await Drawn("");
        Assert.Contains("</script><img src=x onerror=alert(1)> refused to ship", Text(page));
        Assert.DoesNotContain("<img", page);
    }

    [ProgramFact("chromium")]
    public async Task Three_thousand_retailers_are_all_on_the_map()
    {
        (await Terminal.Run(
            "run",
            "examples/thousand.yaml",
            "--rounds",
            "2",
            "--set",
            "retailers.shop-.count=2900",
            "--out",
            Folder)).Succeeded();
        var page = await Drawn("");
        Assert.Equal(3000, Regex.Count(page, "<path class=\"(up|down|idle)\" d="));
        Assert.Contains("Show 2,900 more", Text(page));
    }

    [ProgramFact("chromium")]
    public async Task A_chains_page_totals_its_products_and_lists_its_largest_transfers()
    {
        var chain = Scratch.Write("chain.yaml", ScenarioWriter.ToYaml(Chains.Of(stores: 5, products: 4, rounds: 3)));
        var rounds = (await Terminal.Run("run", chain, "--out", Folder, "--json")).Json["rounds"]!.AsArray();
        var gain = rounds.SelectMany(round => round!["retailers"]!.AsArray())
            .Where(retailer => ((string)retailer!["id"]!).EndsWith("/P2", StringComparison.Ordinal))
            .Sum(retailer => (decimal)retailer!["gain"]!);

        var page = Text(await Drawn(""));

        Assert.Contains("5 stores, 4 products, 3 rounds", page);
        Assert.Matches($@"P2 \d+ \d+ \d+ {Money(gain)}", page);
        Assert.Equal(rounds.Sum(round => round!["shipments"]!.AsArray().Count), Regex.Count(page, @"S\d → S\d P\d"));
    }

    [ProgramFact("chromium")]
    public async Task Where_stock_carries_over_the_page_says_what_transfers_were_worth()
    {
        var worth = (await Terminal.Run("run", "examples/perishables.yaml", "--out", Folder, "--json")).Json["worth"]!;

        var page = Text(await Drawn(""));

        Assert.Contains($"Transfers were worth +{Money((decimal)worth["all"]!["total"]!)}", page);
        Assert.All(worth["stores"]!.AsArray(), store =>
            Assert.Matches($@"{store!["name"]} \+?{Money((decimal)store["total"]!)}", page));
        Assert.Contains("Units ordered", page);
    }

    private static string Money(decimal amount) =>
        Math.Round(amount, 2, MidpointRounding.AwayFromZero)
            .ToString("N2", System.Globalization.CultureInfo.InvariantCulture)
            .Replace('-', '−');

    private static string Text(string markup) =>
        WebUtility.HtmlDecode(Regex.Replace(Regex.Replace(markup, "<[^>]*>", " "), @"\s+", " "));

    private async Task<string> Drawn(string address)
    {
        (await Terminal.Run("report", Folder)).Succeeded();
        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            $"--user-data-dir={Scratch["profile"]}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        var page = (await Start(
            [.. flags, "--dump-dom", new Uri(Path.Combine(Folder, "report.html")).AbsoluteUri + address],
            program: "chromium").Finish()).Succeeded().Output;
        return page.Split("<main>")[1].Split("</main>")[0];
    }
}
