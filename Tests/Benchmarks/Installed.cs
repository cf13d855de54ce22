using System.Diagnostics;
using ActorMarket.Simulation;

namespace ActorMarket.Benchmarks;

/// <summary>
/// The program as users run it, with a scenario and a scratch folder. ACTORMARKET_PROGRAM names a published one.
/// </summary>
internal sealed class Installed : IDisposable
{
    private static readonly string Program = Environment.GetEnvironmentVariable("ACTORMARKET_PROGRAM")
        ?? Path.Combine(AppContext.BaseDirectory, "actormarket");

    private readonly string _scratch = Directory.CreateTempSubdirectory("actormarket-benchmark-").FullName;

    public Installed(Scenario scenario) : this(ScenarioWriter.ToYaml(scenario))
    {
    }

    public Installed(string yaml) => File.WriteAllText(Scenario, yaml);

    public string Scenario => Path.Combine(_scratch, "scenario.yaml");

    public string NewFolder() => Path.Combine(_scratch, Path.GetRandomFileName());

    public Process Start(IEnumerable<string> arguments, string? program = null) =>
        Process.Start(new ProcessStartInfo(program ?? Program, arguments)
        {
            WorkingDirectory = _scratch,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    /// <summary>Returns what it printed.</summary>
    public string Run(params IEnumerable<string> arguments) => RunOther(Program, arguments);

    /// <summary>Wall time, and peak resident memory as GNU time reports it.</summary>
    public (double Seconds, double Megabytes, string Output) Measure(params IEnumerable<string> arguments)
    {
        var (report, output) = (Path.Combine(_scratch, "memory"), "");
        var seconds = Benchmarks.Measure.Once(() =>
            output = RunOther("/usr/bin/time", ["-f", "%M", "-o", report, Program, .. arguments]));
        return (seconds, double.Parse(File.ReadAllText(report), provider: null) / 1024, output);
    }

    public string RunOther(string program, params IEnumerable<string> arguments)
    {
        using var process = Start(arguments, program);
        return Finish(process);
    }

    public static string Finish(Process process)
    {
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException(errors.Result + output);
    }

    public void Dispose() => Directory.Delete(_scratch, recursive: true);
}
