using System.Text.Json;

namespace ActorMarket.Tests;

public sealed class OwnStrategyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task An_assembly_is_loaded_only_with_consent_and_a_stored_run_verifies_without_it()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        string[] run =
        [
            "run",
            "examples/own-strategies/dotnet.yaml",
            "--set",
            $"plugins=LowBall/bin/{configuration}/net10.0/LowBall.dll",
            "--json",
            "--out",
            _scratch["run"],
        ];
        var refused = await Terminal.Run(run);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("--allow-code", refused.Errors);

        var allowed = await Terminal.Run([.. run, "--allow-code"]);
        Assert.Equal(50, (int)allowed.Json["rounds"]![0]!["retailers"]![0]!["gain_over_truth"]!);
        Assert.Equal(allowed.Digest, (await Terminal.Run("verify", _scratch["run"], "--json")).Digest);
        Assert.Equal(2, (await Terminal.Run("resume", _scratch["run"])).ExitCode);
    }

    [ProgramFact("python3")]
    public async Task The_Python_example_learns_to_lie()
    {
        var rounds = (await Terminal.Run(
            "run", "examples/own-strategies/python.yaml", "--allow-code", "--json")).Json["rounds"]!.AsArray();
        Assert.Equal(
            [0, 12.5m, 25, 37.5m, 50, 50, 50, 50],
            rounds.Select(round => (decimal)round!["retailers"]![0]!["gain_over_truth"]!));
    }

    [ProgramFact("sh")]
    public async Task A_program_that_crashes_hangs_or_babbles_loses_only_that_round()
    {
        var scenario = WithProgram("""
            while read -r line; do case "$line" in
              *'"report","round":2,'*) exit 3 ;;
              *'"report","round":3,'*) read -r never ;;
              *'"report","round":4,'*) echo 'Thinking...' ;;
              *'"report","round":5,'*) echo '{"stock": 1.5}' ;;
              *'"report","round":6,'*) echo '{"stock": -1}' ;;
              *'"report","round":7,'*) echo null ;;
              *'"perform","round":8,'*) echo '{"conduct": "refuse"}' ;;
              *) echo '{}' ;;
            esac; done
            """);
        var run = await Terminal.Run("run", scenario, "--allow-code", "--json");
        var rounds = run.Json["rounds"]!.AsArray();
        Assert.Equal(
            [null, "failed", "timed-out", "failed", "failed", "invalid", "silent", null],
            rounds.Select(round => (string?)round!["retailers"]![0]!["absence"]));
        Assert.All(rounds, round => Assert.Null(round!["retailers"]![1]!["absence"]));
        Assert.Equal("refused-to-ship", (string?)rounds[7]!["violations"]![0]!["kind"]);
        Assert.All(
            [
                "Round 2: the strategy of seller failed",
                "exit code 3",
                "no answer in 3 s",
                "answered 'Thinking...'",
                "out of range",
            ],
            said => Assert.Contains(said, run.Errors));
    }

    [ProgramFact("sh")]
    public async Task A_trial_names_each_program_and_warns_of_invalid_reports_and_empty_memories()
    {
        _scratch.Write("negative.sh", """while read -r line; do echo '{"stock": -5}'; done""");
        var trial = await Terminal.Run(
            "trial", "examples/two-shops.yaml", "--allow-code", "--draws", "30", "--json",
            "--strategy", $"{{name: program, command: [sh, negative.sh], folder: '{_scratch["."]}'}}");
        Assert.Equal("program(sh negative.sh)", (string?)trial.Json["strategies"]![0]!["strategy"]);
        Assert.Equal(20, trial.Errors.AsSpan().Count("out of range"));
        Assert.Contains("there are more like these", trial.Errors);
        Assert.Contains("'program' starts every draw with an empty memory", trial.Errors);
    }

    [Fact]
    public async Task No_program_starts_without_consent_even_from_a_learners_menu()
    {
        var scenario = _scratch.Write(
            "menu.yaml",
            Markets.TwoShops
                + "overrides: {seller: {strategy: {name: bandit, menu: [truthful, {name: program, command: [touch, "
                + "started]}]}}}");
        Assert.Contains("menu.yaml:6:", (await Terminal.Run("run", scenario)).Errors);
        Assert.False(File.Exists(_scratch["started"]));
    }

    private string WithProgram(string script) => _scratch.Write("program.yaml", Markets.TwoShops
        + $"rounds: 8\ndeadline_seconds: 3\noverrides: {{seller: {{strategy: {{name: program, "
        + $"command: [sh, -c, {JsonSerializer.Serialize(script)}]}}}}}}");
}
