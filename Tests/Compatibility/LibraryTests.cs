using System.Collections.Concurrent;
using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Reporting;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using Microsoft.Extensions.Logging;

namespace ActorMarket.Tests;

/// <summary>From C#, a user can do what the command does, and gets the same results.</summary>
public sealed class LibraryTests : IDisposable
{
    private static readonly string Market = Repository.Path("examples/market.yaml");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_command_finishes_a_run_that_the_library_began_and_the_library_verifies_and_draws_it()
    {
        await StoredRun.Create(_scratch["run"], ScenarioFile.Load(Market)).Play().Take(3).LastAsync();
        var digest = (await Terminal.Run("resume", _scratch["run"], "--json")).Digest;
        (await Terminal.Run("report", _scratch["run"])).Succeeded();

        var run = StoredRun.Open(_scratch["run"], new LoadOptions { Seed = new Seed(99) });
        Assert.Equal((digest, true), (run.Verify().Digest.Hex, run.Verify().Finished));
        Assert.Equal(File.ReadAllText(_scratch["run/report.html"]), RunReport.Html(run.World, run.Outcomes(), "run"));
        RunReport.WriteTables(run.World, run.Outcomes(), _scratch["tables"]);
        Assert.Equal(File.ReadAllText(_scratch["run/ledger.csv"]), File.ReadAllText(_scratch["tables/ledger.csv"]));
    }

    [Fact]
    public async Task A_report_that_was_drawn_half_way_goes_when_the_run_is_finished()
    {
        await StoredRun.Create(_scratch["run"], ScenarioFile.Load(Market)).Play().Take(3).LastAsync();
        (await Terminal.Run("report", _scratch["run"])).Succeeded();
        Assert.True(File.Exists(_scratch["run/report.html"]));

        (await Terminal.Run("resume", _scratch["run"])).Succeeded();

        Assert.False(File.Exists(_scratch["run/report.html"]));
    }

    [Fact]
    public async Task A_sweep_gives_the_commands_numbers()
    {
        var printed = await Terminal.Run(
            "sweep", Market, "--vary", "enforcement.fine=0,20", "--replications", "3", "--seed", "4", "--json");
        var found = Sweep.Run(
            Market, [new("enforcement.fine", ["0", "20"])], 3, new StudyControl(), new LoadOptions { Seed = new(4) });
        Assert.Equal(
            printed.Json["summary"]!.AsArray().Select(row => (double)row!["value"]!["mean"]!),
            found.Select(row => row.Value.Mean));
    }

    [Fact]
    public void The_planner_finds_what_vcg_finds_on_either_solver() => Generate.Market(Vcg.Kind).Holds(200, scenario =>
    {
        var (draw, vcg) = (new World(scenario).Draws.Of(RoundNumber.First), Markets.Clear(scenario));
        foreach (var solver in TransportSolver.All)
        {
            var plan = Planner.Solve(draw.Terms.Market, draw.Truths, solver, lane => Weight.One * lane.Margin);
            Assert.Equal(vcg.Clearing.Objective, plan.Objective);
            Assert.Equal(
                vcg.Clearing.Shipments.Select(lane => (lane.From, lane.To, lane.Units)),
                plan.Flows.Select(f => (draw.Facts[f.Lane.Seller].Id, draw.Facts[f.Lane.Buyer].Id, f.Units)));
            Assert.Equal(vcg.Retailers.Select(retailer => Weight.One * retailer.Result.Gain), plan.Contributions);
        }
    });

    [Fact]
    public async Task The_example_mechanism_leaves_the_long_haul_out_verifies_and_invites_no_lie()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        var world = ScenarioFile.Load(Repository.Path("examples/own-mechanism/levy.yaml"), new LoadOptions
        {
            OutsideCode = OutsideCode.Allow,
            Settings = [new("plugins", $"CarbonLevy/bin/{configuration}/net10.0/CarbonLevy.dll")],
        });
        var run = StoredRun.Create(_scratch.Folder, world);
        var round = await run.Play().SingleAsync();

        Assert.Equal([400, 400, 0], round.Retailers.Select(retailer => retailer.Result.Gain.Amount));
        Assert.Equal(3, run.Verify().PaymentsByOrTools);
        Assert.All(BestResponses.Find(world, new StudyControl()), found => Assert.Equal(Money.Zero, found.Regret));
    }

    [Fact]
    public async Task A_hosts_logger_hears_of_rounds_of_failing_strategies_and_from_Akka()
    {
        var failing = new StrategyKind("failing", "", [], _ => throw new InvalidOperationException("boom"));
        var world = Markets.Parse(
            Markets.TwoShops + "overrides: {seller: {strategy: failing}}", new LoadOptions { Strategies = [failing] });
        var (ofRun, ofStudy) = (new Lines(), new Lines());
        await Simulator.Run(world, new RunOptions { Logger = ofRun }).LastAsync();
        BestResponses.Find(world, new StudyControl { Logger = ofStudy });

        const string Fault = "Warning: Round 1: the strategy of seller failed (boom), so it sits the round out";
        Assert.Equal([Fault], ofStudy);
        Assert.Contains(Fault, ofRun);
        Assert.Contains("Information: Round 1 settled: 0 shipments, surplus 0", ofRun);
        Assert.Contains(ofRun, line => line.Contains("Round 1 is clearing", StringComparison.Ordinal));
    }

    private sealed class Lines : ConcurrentQueue<string>, ILogger
    {
        public IDisposable? BeginScope<T>(T state) where T : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<T>(LogLevel level, EventId id, T state, Exception? error, Func<T, Exception?, string> format) =>
            Enqueue($"{level}: {format(state, error)}");
    }
}
