using System.Collections.Concurrent;
using System.Text.Json;
using ActorMarket.Simulation.Clustering;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Lab;

/// <param name="AgainstFirst">Its difference from the first cell, replication by replication.</param>
internal sealed record SweepSummary(
    IReadOnlyList<string> Values, string Measure, Estimate Value, Estimate AgainstFirst);

/// <summary>
/// A sweep and the batches done so far. With a folder, each is appended there as it comes, and none is done twice.
/// </summary>
internal sealed class Sweep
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
    private readonly string? _log;
    private readonly Lock _appending = new();

    private Sweep(SweepPlan plan, string? folder) =>
        (Plan, _batches, _log) = (plan, plan.Batches(), folder is null ? null : Path.Combine(folder, BatchesFile));

    public SweepPlan Plan { get; }

    public IReadOnlyList<int> Pending =>
        [.. Enumerable.Range(0, _batches.Count).Where(batch => !_done.ContainsKey(batch))];

    public static Sweep Start(SweepPlan plan, string? folder)
    {
        if (folder is not null)
            File.WriteAllText(Path.Combine(folder, PlanFile), JsonSerializer.Serialize(plan, Stored));
        return new Sweep(plan, folder);
    }

    public static Sweep Resume(string folder)
    {
        var path = Path.Combine(folder, PlanFile);
        var plan = Read<SweepPlan>(System.Text.Encoding.UTF8.GetString(UserFile.Bytes(path)));
        var sweep = plan is { Format: SweepPlan.CurrentFormat, BatchSize: > 0 }
            ? new Sweep(plan, folder)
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
            var batch = _batches[pending[i]];
            return Record(
                pending[i],
                Replication.Run(Plan.Cells[batch.Cell].Scenario, batch.First, batch.Count, options, control.Within));
        });
    }

    public Task RunOn(ClusterTarget cluster, string? hoconFile, StudyControl control) => BatchDealer.Deal(
        cluster,
        hoconFile,
        Pending,
        index => new WorkOrder(Plan.Cells[_batches[index].Cell].Scenario, _batches[index].First, _batches[index].Count),
        (index, rows) =>
        {
            if (!Record(index, rows))
                throw new RunHaltedException("a worker's rows do not fit the sweep. Is it running another release?");
            control.OnProgress(new StudyProgress("batch", _done.Count, _batches.Count));
        },
        control.Cancellation);

    /// <summary>For each cell, a row for each replication.</summary>
    public List<double[][]> Rows() =>
        [
            .. _batches.Index()
                .GroupBy(batch => batch.Item.Cell)
                .Select(cell =>
                    cell.SelectMany(batch => _done[batch.Index].Chunk(Replication.MeasureNames.Count)).ToArray()),
        ];

    public List<SweepSummary> Summaries()
    {
        var rows = Rows();
        return
        [
            .. Plan.Cells.Zip(rows, (cell, own) => (cell.Values, Rows: own))
                .SelectMany(cell => Replication.MeasureNames.Index(), (cell, measure) => new SweepSummary(
                    cell.Values,
                    measure.Item,
                    Estimate.Of(cell.Rows.Select(row => row[measure.Index])),
                    Estimate.Of(cell.Rows.Zip(rows[0], (row, first) => row[measure.Index] - first[measure.Index])))),
        ];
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
            && done.Rows.Length == _batches[done.Batch].Count * Replication.MeasureNames.Count;

    private bool Record(int batch, double[] rows)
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

    private sealed record Done(int Batch, double[] Rows);
}
