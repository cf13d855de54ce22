using ActorMarket.Simulation;
using Xunit.Abstractions;
using static ActorMarket.Tests.Processes;

namespace ActorMarket.Tests;

/// <summary>
/// One long run on three nodes and PostgreSQL, through every kind of fault in an order drawn from a seed. The seed
/// fixes what is done and to whom; where in a round it lands is up to the machine.
/// </summary>
public sealed class SoakTests(ITestOutputHelper output) : SlowTest
{
    private const int RecordsBetweenFaults = 150;

    private readonly string[] _seeds = [.. Enumerable.Range(0, 3).Select(_ => $"127.0.0.1:{FreePort()}")];
    private readonly Terminal[] _nodes = new Terminal[3];
    private readonly List<string> _done = [];
    private string[] _journal = [];
    private Terminal _run = null!;

    private enum Fault
    {
        Kill,
        Stop,
        Pause,
        Restart,
        Outage,
        KillInOutage,
        KillTheCommand,
    }

    [NeedsFact(Postgres.Variable)]
    public async Task Whatever_fails_the_run_ends_on_the_undisturbed_digest()
    {
        var seed = long.Parse(Environment.GetEnvironmentVariable("ACTORMARKET_SOAK_SEED") ?? "1", provider: null);
        var random = new Seed(seed).Stream("soak");
        AddPrograms();
        CausesErrors("lost touch with most of the cluster", "Circuit breaker", "Circuit Breaker");
        using var relay = Postgres.NewRelay();
        _journal = ["--journal", Postgres.Through(relay)];
        await Task.WhenAll(Enumerable.Range(0, _nodes.Length).Select(StartNode));
        _run = Submit("run", LongRun, "--out", Folder);

        foreach (var fault in Enum.GetValues<Fault>().OrderBy(_ => random.NextDouble()).ToList())
        {
            await Progress();
            var victim = random.Index(_nodes.Length);
            _done.Add($"{fault} {victim}");
            try
            {
                await Inflict(fault, victim, relay);
            }
            catch (Xunit.Sdk.XunitException)
            {
                // A failure here is rare, and its cause is seldom in the log of the process that was awaited.
                output.WriteLine($"After {string.Join(", ", _done)}:");
                foreach (var process in _nodes.Append(_run))
                    output.WriteLine($"{(process.Process.HasExited ? "Ended" : "Running")}:\n{process.ErrorsSoFar}");
                throw;
            }
        }
        await Progress();
        File.Delete(Scratch["slowly"]);
        await AssertUndisturbed(await _run.Finish(), _journal);
        Assert.DoesNotContain("the strategy of", File.ReadAllText(Path.Combine(Folder, "log.jsonl")));
    }

    private async Task Inflict(Fault fault, int victim, Relay relay)
    {
        var group = -_nodes[victim].Process.Id;
        switch (fault)
        {
            case Fault.Kill or Fault.Stop:
                Signal(fault == Fault.Kill ? "KILL" : "TERM", group);
                await Progress();
                await Replace(victim);
                break;
            case Fault.Restart:
                Signal("KILL", group);
                await Replace(victim);
                break;
            case Fault.Pause:
                var witness = _nodes[(victim + 1) % _nodes.Length];
                var said = witness.ErrorsSoFar.Length;
                Signal("STOP", group);
                await Until(() => witness.ErrorsSoFar[said..].Contains("UNREACHABLE", StringComparison.Ordinal));
                Signal("CONT", group);

                // On a slow machine it may have been dropped meanwhile.
                await Progress();
                await (_nodes[victim].Process.HasExited ? Replace(victim) : Task.CompletedTask);
                break;
            case Fault.Outage or Fault.KillInOutage:
                relay.Cut();
                if (fault == Fault.KillInOutage)
                    Signal("KILL", group);
                await Until(() => relay.Refused >= 40);
                relay.Mend();
                await (fault == Fault.KillInOutage ? Replace(victim) : Task.CompletedTask);
                break;
            case Fault.KillTheCommand:
                Signal("KILL", _run.Process.Id);
                await _run.Finish();
                _run = Submit("resume", Folder);

                // The nodes' progress says nothing of the command, which does not wait for a journal as it starts.
                await Until(() => Places(_run).Count > 0);
                break;
        }
    }

    // The run must outlast the faults on any machine, so its programs dawdle until a file is deleted.
    private void AddPrograms()
    {
        Scratch.Write("slowly", "");
        Scratch.Write("counter.sh", """
            while read -r line; do
              count=${line##*'"memory":['}; count=${count%%]*}
              case "$line" in
                *'"ask":"report"'*) [ ! -e slowly ] || sleep 0.2; echo "{\"salvage\": $((${count:-0} % 9))}" ;;
                *'"ask":"learn"'*) echo "{\"memory\": [$((${count:-0} + 1))]}" ;;
                *) echo '{}' ;;
              esac
            done
            """);
        File.AppendAllText(LongRun, "\n  - {id: counter, count: 3, strategy: {name: program, command: [sh, counter.sh]}}");
    }

    private Terminal Submit(params string[] command) =>
        Start([.. command, "--allow-code", "--json", "--cluster", string.Join(',', _seeds), .. _journal]);

    private async Task StartNode(int index)
    {
        string[] place = ["--port", _seeds[index].Split(':')[1], "--seeds", string.Join(',', _seeds)];
        _nodes[index] = Start([Terminal.Program, "node", "--allow-code", .. place, .. _journal], program: "setsid");
        await EndpointOf(_nodes[index]);
    }

    private async Task Replace(int victim)
    {
        await _nodes[victim].Finish();
        await StartNode(victim);
    }

    private Task Progress()
    {
        var journal = JournalStore.Parse(Postgres.Server);
        var goal = Records(journal) + RecordsBetweenFaults;
        return Until(() => Records(journal) >= goal);
    }

    private Task Until(Func<bool> condition) =>
        _run.Until(condition, $"the run to go on after {string.Join(", ", _done)}");
}
