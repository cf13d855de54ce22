using SkiaSharp;

namespace ActorMarket.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Deviate_gives_the_documented_JSON_and_a_scenario_that_run_replays()
    {
        var seller = (await Terminal.Run(
            "deviate", "examples/two-shops.yaml", "--json", "--out", _scratch["lies"])).Json["retailers"]![0]!;
        Assert.StartsWith(
            """{"id":"seller","regret":50,"exact":true,"best":{"stock":110,"salvage":0,""", seller.ToJsonString());
        Assert.StartsWith("id,regret,exact,best_stock,best_salvage", File.ReadAllText(_scratch["lies/retailers.csv"]));
        Assert.EndsWith(",period,store,product", File.ReadLines(_scratch["lies/retailers.csv"]).First());

        var replayed = await Terminal.Run("run", _scratch[$"lies/{seller["replay"]}"], "--json");
        Assert.Equal((int)seller["gain"]!, (int)replayed.Json["rounds"]![0]!["retailers"]![0]!["gain"]!);
        Assert.Single(replayed.Errors.Split('\n'), line =>
            line.StartsWith("Open to manipulation: under wvt", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Calibrate_gives_commissions_by_id_and_a_scenario_that_uses_them()
    {
        var commissions = (await Terminal.Run(
            "calibrate",
            "examples/star.yaml",
            "--draws",
            "2000",
            "--json",
            "--out",
            _scratch["fair"])).Json["commissions"]!;
        Assert.InRange((decimal)commissions["r1"]! - (decimal)commissions["r2"]!, 8, 10.5m);
        Assert.StartsWith(
            "Under vcg-commission, none of 10",
            (await Terminal.Run("deviate", _scratch["fair/scenario.yaml"])).Succeeded().Output);
    }

    [Fact]
    public async Task Trial_gives_every_draw_to_the_retailer_named()
    {
        var trial = await Terminal.Run("trial", "examples/star.yaml", "--retailer", "r3", "--draws", "5", "--json");
        Assert.Equal(["r3"], trial.Json["draws"]!.AsArray().Select(draw => (string)draw!["retailer"]!).Distinct());
    }

    [Theory]
    [InlineData("trial examples/star.yaml --draws 50", "trial", "withhold", "strategies.csv")]
    [InlineData("deter examples/market.yaml --draws 1", "deterrence", "phantom-stock", "thresholds.csv")]
    [InlineData("evolve examples/two-shops.yaml --draws 10", "evolution", "truthful", "roles.csv")]
    [InlineData("compare examples/two-shops.yaml", "mechanisms", "The best pair", "mechanisms.csv")]
    [InlineData(
        "sweep examples/star.yaml --mechanisms wvt,vcg --vary network.cost=5,10 --replications 5",
        "sweep",
        "network.cost",
        "rows.csv")]
    [InlineData("reproduce --quick", "figure2", "eigenvector", "claims.csv")]
    public async Task A_study_writes_its_tables_and_a_labelled_figure(
        string command, string figure, string label, string table)
    {
        (await Terminal.Run([.. command.Split(' '), "--out", _scratch["out"]])).Succeeded();
        Assert.True(File.ReadAllLines(_scratch[$"out/{table}"]).Length > 2);
        Assert.Contains(label, System.Xml.Linq.XDocument.Load(_scratch[$"out/{figure}.svg"]).Root!.Value);
        using var png = SKBitmap.Decode(_scratch[$"out/{figure}.png"]);
        Assert.True(png.Pixels.Distinct().Count() > 100);
    }

    [Fact]
    public async Task A_page_names_its_scenario_opens_with_its_answer_and_has_one_least_for_each_breach()
    {
        await Terminal.Run("deter", "Tests/Lab/Cases/pair-hides-stock.yaml", "--seed", "7", "--out", _scratch["out"]);
        (await Terminal.Run("report", _scratch["out"])).Succeeded();
        var page = File.ReadAllText(_scratch["out/report.html"]);

        Assert.Contains("pair-hides-stock.yaml, seed 7", page);
        Assert.Contains("""<p class="answer">These settings together stop every breach that was tried""", page);
        Assert.Single(page.Split("<th").Skip(1), heading => heading.Split("</th>")[0].Contains("least"));
        Assert.Single(page.Split("<pre").Skip(1));
    }

    [Fact]
    public async Task Trial_leads_with_the_retailer_that_gains_although_the_pooled_mean_loses()
    {
        string[] trial = ["trial", "Tests/Lab/Cases/one-shop-gains.yaml", "--strategy", "phantom-demand"];
        Assert.StartsWith("mall gains most, by phantom-demand: 230.0 ±", (await Terminal.Run(trial)).Output);
        var found = (await Terminal.Run([.. trial, "--json"])).Json;
        var (mall, pooled) = (found["retailers"]![0]!, found["strategies"]![0]!);
        Assert.Equal(("mall", 230), ((string)mall["id"]!, (int)mall["gain"]!["mean"]!));
        Assert.True((double)mall["gain"]!["low"]! > 200 && (double)pooled["gain"]!["high"]! < 0);
    }

    [Fact]
    public async Task Trial_says_how_many_retailers_had_no_turn() => Assert.Contains(
        "6 retailers had no turn",
        (await Terminal.Run("trial", "examples/star.yaml", "--draws", "4", "--strategy", "withhold")).Output);

    [Theory]
    [InlineData("wvt", "a round")]
    [InlineData("vcg", "it changed nothing")]
    public async Task A_learners_favourite_lie_comes_with_what_it_gained(string mechanism, string verdict) =>
        Assert.Matches(
            $"matcher +regret-matching +shade-salvage .*{verdict}",
            (await Terminal.Run("run", "examples/learners.yaml", "--mechanism", mechanism)).Output);

    [Theory]
    [InlineData("--ring seller,sellr", "Did you mean 'seller'?")]
    [InlineData("--ring seller,seller", "'seller' is named twice")]
    [InlineData("--episode 3 --pairs 1", "cannot go with --episode")]
    public async Task Deviate_refuses_flags_that_make_no_sense(string flags, string cause)
    {
        var refused = await Terminal.Run(["deviate", "examples/two-shops.yaml", .. flags.Split(' ')]);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(cause, refused.Errors);
    }
}
