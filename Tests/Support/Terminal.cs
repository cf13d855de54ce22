using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace ActorMarket.Tests;

internal sealed record Finished(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    public string Digest => (string)Json["digest"]!;

    public Finished Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}:\n{Errors}{Output}");
        Assert.Empty(ErrorLines(Errors));
        return this;
    }

    /// <summary>A node's lines start with their time, so the level is the first word or the second.</summary>
    public static IEnumerable<string> ErrorLines(string errors) => errors.Split('\n').Where(line =>
        line.Split(' ').Take(2).Any(word => word is "error:" or "fatal:")
        && !AboutALostConnection.Any(line.Contains));

    // Akka's words when a node or the database does not answer. Every command that ends closes a connection, and
    // whether a fault catches a message on its way is up to the machine.
    private static IEnumerable<string> AboutALostConnection =>
    [
        "error: Disassociated",
        "error: No response from remote",
        "The ShardCoordinator was unable to",
        "operation after SaveSnapshot failure failed",
    ];
}

/// <summary>The real program, as a process started in the repository's root.</summary>
internal sealed class Terminal : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Task<string> _output;
    private readonly TaskCompletionSource<string?> _firstLine = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StringBuilder _errors = new();

    public Terminal(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null,
        string? program = null,
        string? folder = null)
    {
        var start = new ProcessStartInfo(program ?? Program, arguments)
        {
            WorkingDirectory = folder ?? Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        Process = Process.Start(start)!;
        _output = ReadOutput();
        Process.ErrorDataReceived += (_, line) =>
        {
            lock (_errors)
                _errors.Append(line.Data is null ? "" : line.Data + "\n");
        };
        Process.BeginErrorReadLine();
    }

    public static string Program { get; } = Environment.GetEnvironmentVariable("ACTORMARKET_PROGRAM")
        ?? Path.Combine(AppContext.BaseDirectory, "actormarket");

    public Process Process { get; }

    /// <summary>Of standard output; null if there is none.</summary>
    public Task<string?> FirstLine => _firstLine.Task.WaitAsync(Patience);

    public string ErrorsSoFar
    {
        get
        {
            lock (_errors)
                return _errors.ToString();
        }
    }

    public static async Task<Finished> Run(params string[] arguments)
    {
        using var terminal = new Terminal(arguments);
        return await terminal.Finish();
    }

    public async Task<Finished> Finish()
    {
        await Until(() => Process.HasExited, "the program to end", mayHaveEnded: true);
        await Process.WaitForExitAsync().WaitAsync(Patience);
        return new Finished(Process.ExitCode, await _output, ErrorsSoFar);
    }

    /// <summary>Polls for something outside this process.</summary>
    public async Task Until(Func<bool> condition, string what, bool mayHaveEnded = false)
    {
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        for (var waited = Stopwatch.StartNew(); !condition(); await poll.WaitForNextTickAsync())
            Assert.True(
                waited.Elapsed < Patience && (mayHaveEnded || !Process.HasExited),
                $"Gave up waiting for {what}:\n{ErrorsSoFar}");
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.Dispose();
    }

    private async Task<string> ReadOutput()
    {
        var output = Process.StandardOutput;
        var first = await output.ReadLineAsync();
        _firstLine.SetResult(first);
        return first is null ? "" : $"{first}\n{await output.ReadToEndAsync()}";
    }
}
