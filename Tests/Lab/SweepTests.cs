using ActorMarket.Lab;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

public sealed class SweepTests
{
    private static readonly string Market = Repository.Path("examples/market.yaml");

    private static readonly SweepPlan Plan = SweepPlan.Cross(
        [
            SweepPlan.ParseAxis("mechanism=wvt,{name: wvt-floor, floor: 2}"),
            SweepPlan.ParseAxis("retailers.centre.strategy=truthful,bandit"),
        ],
        replications: 25,
        settings => ScenarioFile.Load(Market, new LoadOptions { Rounds = 3, Settings = [.. settings] }));

    [Fact]
    public async Task A_row_is_what_run_gives_with_that_setting_and_seed()
    {
        var sweep = SweepJob.Start(Plan, folder: null);
        sweep.RunHere(new LoadOptions(), new StudyControl());
        var world = ScenarioFile.Load(
            Market,
            new LoadOptions
            {
                Rounds = 3,
                Seed = Replication.SeedOf(7, new Seed(1), SweepPlan.CurrentFormat),
                Settings =
                [
                    new("mechanism.name", "wvt-floor"),
                    new("mechanism.floor", "2"),
                    new("overrides.centre.strategy", "bandit"),
                ],
            });
        Assert.Equal(
            (await Simulator.Run(world).ToListAsync()).Average(round => round.PlatformBalance.AsDouble()),
            sweep.Rows()[3][6][2],
            precision: 9);
        Assert.All(sweep.Summaries().Take(sweep.Plan.Measures.Count), first =>
            Assert.Equal(new Estimate(0, 0, 0), first.AgainstFirst));
    }

    [Fact]
    public void Two_seeds_share_no_replication() => Assert.Equal(
        3000,
        Enumerable.Range(1, 3)
            .SelectMany(
                _ => Enumerable.Range(1, 1000),
                (seed, run) => Replication.SeedOf(run, new(seed), SweepPlan.CurrentFormat))
            .Distinct()
            .Count());

    [Fact]
    public void One_retailers_gain_does_not_hide_behind_anothers_loss()
    {
        var means =
            Sweep.Run(Market, [], 20, new StudyControl()).ToDictionary(row => row.Measure, row => row.Value.Mean);
        Assert.True(means["gain_over_truth"] < 0 && means["most_over_truth"] > 0);
    }

    [Fact]
    public void An_interrupted_sweep_does_only_what_is_left_and_gives_the_same_rows()
    {
        using var scratch = new Scratch();
        using var interrupt = new CancellationTokenSource();
        var control =
            new StudyControl { Threads = 1, Cancellation = interrupt.Token, OnProgress = step => Stop(step.Done) };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            SweepJob.Start(Plan, scratch.Folder).RunHere(new LoadOptions(), control));
        File.AppendAllText(scratch[SweepJob.BatchesFile], "\n{\"batch\":40,\"rows\":[1.5,");

        var (resumed, whole) = (SweepJob.Resume(scratch.Folder), SweepJob.Start(Plan, folder: null));
        Assert.Equal(whole.Pending.Count - 20, resumed.Pending.Count);
        resumed.RunHere(new LoadOptions(), new StudyControl());
        whole.RunHere(new LoadOptions(), new StudyControl { Threads = 3 });
        Assert.Equal(whole.Rows(), resumed.Rows());
        Assert.Empty(SweepJob.Resume(scratch.Folder).Pending);

        void Stop(long done)
        {
            if (done == 20)
                interrupt.Cancel();
        }
    }

    [Theory]
    [InlineData("enforcement.fyne=1,2", "enforcement.fyne=1: unknown key 'fyne'. Did you mean 'fine'?")]
    [InlineData("rounds=1,0", "rounds=0: 'rounds' must be at least 1")]
    [InlineData("retailers.nobody.stock=1", "no item of that list has the id 'nobody'")]
    [InlineData("rounds", "a setting is KEY=VALUE")]
    public void A_bad_setting_is_refused_before_anything_runs(string axis, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() =>
            SweepPlan.Cross([SweepPlan.ParseAxis(axis)], 1, settings =>
                ScenarioFile.Load(Market, new LoadOptions { Settings = [.. settings] }))).Message);
}
