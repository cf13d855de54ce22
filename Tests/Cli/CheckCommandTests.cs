using System.Text.Json.Nodes;

namespace ActorMarket.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string Scenario =
        "history: sales.csv\ndefaults: {price: 10, penalty: 0, salvage: 1}\nnetwork: {topology: line, cost: 1}";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Check_gives_what_was_understood_and_refuses_what_run_would()
    {
        var path = _scratch.Write("scenario.yaml", Scenario);
        _scratch.Write("sales.csv", "Shop,Week,Qty,On Hand,Notes\nA,7,4,10,\nB,7,5,-2,\nA,8,1,1,\nB,8,2,3,");
        var json = (await Terminal.Run("check", path, "--json")).Json;
        var tables = """
            [{"file": "sales.csv", "rows": 4, "ignored": ["Notes"], "notes": [],
              "used": {"store": "Shop", "period": "Week", "demand": "Qty", "stock": "On Hand"},
              "stores": 2, "products": null, "periods": 2, "first_period": "7", "last_period": "8"}]
            """;
        var totals = """{"rounds": 2, "stock": 14, "demand": 12, "excess": 7, "shortage": 5}""";
        Assert.Equal((2, 2), ((int)json["retailers"]!, (int)json["rounds"]!));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(tables), json["tables"]), json.ToString());
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(totals), json["totals"]), json.ToString());
        Assert.Contains("'On Hand' is negative", (string?)Assert.Single(json["warnings"]!.AsArray()));

        _scratch.Write("sales.csv", "Shop,Week\nA,7");
        Assert.Equal(2, (await Terminal.Run("check", path)).ExitCode);
    }

    [Fact]
    public async Task Three_raw_exports_become_a_report_with_only_costs_and_the_round_assumed()
    {
        var (path, results) = (_scratch["chain.yaml"], _scratch["results"]);
        var exports = Directory.GetFiles(Repository.Path("examples/exports"));
        var init = (await Terminal.Run(["init", path, "--from", .. exports])).Succeeded();
        var assumed = File.ReadLines(path).Where(line => line.Contains("# ASSUMED")).Select(line => line.Split(':')[0]);
        Assert.Equal(["every", "salvage", "penalty", "topology", "cost"], assumed.Select(key => key.Trim()));

        var run = (await Terminal.Run("run", path, "--out", results)).Succeeded();
        (await Terminal.Run("report", results)).Succeeded();
        Assert.Equal("", init.Errors + run.Errors);
        Assert.All([run.Output, File.ReadAllText(_scratch["results/report.html"])], shown =>
        {
            Assert.Contains("117 rows, 4 stores, 3 products, 4 periods from 2025-W10 to 2025-W13", shown);
            Assert.Contains("stock 610, demand 523, excess 178, shortage 91", shown);
        });
    }

    [Fact]
    public async Task Headings_stay_text_on_screen_and_in_the_report()
    {
        var path = _scratch.Write("scenario.yaml", Scenario);
        _scratch.Write("sales.csv", "Shop,Week,Qty,Stock,<img src=x> weight,[red]\u001b[2J\nA,1,4,9,1,\nB,1,5,0,2,");
        var check = (await Terminal.Run("check", path)).Succeeded();
        var run = (await Terminal.Run("run", path, "--out", _scratch["results"])).Succeeded();
        (await Terminal.Run("report", _scratch["results"])).Succeeded();

        Assert.All([check.Output, run.Output], shown => Assert.Contains("<img src=x> weight, [red]\uFFFD[2J", shown));
        var page = File.ReadAllText(_scratch["results/report.html"]);
        Assert.Contains("&#39;&lt;img src=x&gt; weight&#39;", page);
        Assert.DoesNotContain("<img src=x", page);
    }
}
