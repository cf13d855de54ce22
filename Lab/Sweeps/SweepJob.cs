using System.Collections.Concurrent;
using System.Text.Json;
using ActorMarket.Input;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Lab;

/// <summary>
/// A sweep and the batches done so far. With a folder, each is appended there as it comes, and none is done twice.
/// </summary>
internal sealed class SweepJob
{
    public const string PlanFile = "sweep.json";
    public const string BatchesFile = "batches.jsonl";

    private static readonly JsonSerializerOptions Stored = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly List<Batch> _batches;
    private readonly ConcurrentDictionary<int, double[]> _done = [];
    private readonly IReadOnlyList<string> _measures;
    private readonly string? _log;
    private readonly Lock _appending = new();

    private SweepJob(SweepPlan plan, string? folder) =>
        (Plan, _batches, _measures, _log) =
            (plan, plan.Batches(), plan.Measures, folder is null ? null : Path.Combine(folder, BatchesFile));

    public SweepPlan Plan { get; }

    public StudyProgress Progress => new("batch", _done.Count, _batches.Count);

    public IReadOnlyList<int> Pending =>
        [.. Enumerable.Range(0, _batches.Count).Where(batch => !_done.ContainsKey(batch))];

    public static SweepJob Start(SweepPlan plan, string? folder)
    {
        if (folder is not null)
            File.WriteAllText(Path.Combine(folder, PlanFile), JsonSerializer.Serialize(plan, Stored));
        return new SweepJob(plan, folder);
    }

    public static SweepJob Resume(string folder)
    {
        var path = Path.Combine(folder, PlanFile);
        var plan = Read<SweepPlan>(System.Text.Encoding.UTF8.GetString(UserFile.Bytes(path)));
        var sweep = plan is { Format: >= 1 and <= SweepPlan.CurrentFormat, BatchSize: > 0 }
            ? new SweepJob(plan, folder)
            : throw new InputException(new Location(path), "this file is damaged, or from a later release.");

        // A line that a crash cut short is just a batch still to do.
        foreach (var done in (File.Exists(sweep._log) ? File.ReadLines(sweep._log) : [])
            .Select(Read<Done>)
            .OfType<Done>()
            .Where(sweep.Fits))
            sweep._done[done.Batch] = done.Rows;
        return sweep;
    }

    public void RunHere(LoadOptions options, StudyControl control)
    {
        var pending = Pending;
        control.Map("batch", pending.Count, i =>
        {
            var (scenario, first, count) = WorkOf(pending[i]);
            return Record(pending[i], Replication.Run(scenario, first, count, Plan.Format, options, control.Within));
        });
    }

    /// <summary>What a worker needs to play a batch.</summary>
    public (string Scenario, int First, int Count) WorkOf(int batch) =>
        (Plan.ScenarioOf(_batches[batch].Cell), _batches[batch].First, _batches[batch].Count);

    /// <summary>Keeps a batch's rows. Returns whether they fit it.</summary>
    public bool Record(int batch, double[] rows)
    {
        if (!Fits(new Done(batch, rows)))
            return false;
        lock (_appending)
        {
            if (_done.TryAdd(batch, rows) && _log is not null)
                File.AppendAllText(_log, "\n" + JsonSerializer.Serialize(new Done(batch, rows), Stored));
        }
        return true;
    }

    /// <summary>For each cell, a row for each replication.</summary>
    public List<double[][]> Rows() =>
        [
            .. _batches.Index()
                .GroupBy(batch => batch.Item.Cell)
                .Select(cell =>
                    cell.SelectMany(batch => _done[batch.Index].Chunk(_measures.Count)).ToArray()),
        ];

    public List<SweepSummary> Summaries()
    {
        var rows = Rows();
        return
        [
            .. Plan.Cells.Zip(rows, (cell, own) => (cell.Values, Rows: own))
                .SelectMany(cell => _measures.Index(), (cell, measure) => new SweepSummary(
                    [.. cell.Values],
                    measure.Item,
                    Estimate.Cautious(cell.Rows.Select(row => row[measure.Index])),
                    AgainstFirst(cell.Rows, measure.Index))),
        ];

        Estimate AgainstFirst(double[][] own, int measure) => own == rows[0]
            ? Estimate.Exactly(0)
            : Estimate.Cautious(own.Zip(rows[0], (row, first) => row[measure] - first[measure]));
    }

    private static T? Read<T>(string json) where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Stored);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private bool Fits(Done done) =>
        done.Batch >= 0
            && done.Batch < _batches.Count
            && done.Rows.Length == _batches[done.Batch].Count * _measures.Count;

    private sealed record Done(int Batch, double[] Rows);
}
