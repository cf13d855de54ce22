using System.Globalization;
using System.Text.Json.Serialization;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Lab;

/// <param name="Values">One for each axis.</param>
/// <param name="Scenario">Self-contained YAML, so that a worker needs no file.</param>
internal sealed record Cell(IReadOnlyList<string> Values, string Scenario)
{
    /// <summary>Null unless stock carries over.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? WarmUp { get; init; }
}

/// <summary>
/// Some replications of one cell. Each has the same seed in every cell, so draws are paired.
/// </summary>
internal readonly record struct Batch(int Cell, int First, int Count);

/// <summary>Everything that fixes a sweep's numbers. Stored, it lets the sweep resume.</summary>
internal sealed record SweepPlan(
    int Format, IReadOnlyList<string> Axes, IReadOnlyList<Cell> Cells, int Replications, int BatchSize)
{
    /// <summary>From format 2, each product has its own terms. From 3, each seed has its own replications.</summary>
    public const int CurrentFormat = 3;
    public const int MostRows = 10_000_000;

    private const int MostCells = 10_000;
    private const string SeedKey = "seed: ";

    [JsonIgnore]
    public IReadOnlyList<string> Measures =>
        Replication.MeasureNames(Cells.Any(cell => cell.WarmUp is not null), Format);

    /// <summary>What its page names as studied.</summary>
    public string? Source { get; init; }

    /// <summary>From <c>path=a,b,c</c>. Commas within brackets belong to a value.</summary>
    public static SweepAxis ParseAxis(string text)
    {
        var setting = Setting.Parse(text);
        List<string> values = [""];
        var depth = 0;
        foreach (var letter in setting.Value)
        {
            depth += letter is '{' or '[' ? 1 : letter is '}' or ']' ? -1 : 0;
            if (letter == ',' && depth == 0)
                values.Add("");
            else
                values[^1] += letter;
        }
        return values.Any(string.IsNullOrWhiteSpace)
            ? throw new InputException(new Location(Phrases.Printable(text)), "one of the values is empty.")
            : new SweepAxis(setting.Path, [.. values.Select(value => value.Trim())]);
    }

    /// <param name="load">
    /// Reads the scenario with some settings laid over it. Every cell is checked before any is run.
    /// </param>
    public static SweepPlan Cross(
        IReadOnlyList<SweepAxis> axes, int replications, Func<IEnumerable<Setting>, World> load)
    {
        var size = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        if (size > MostCells || size * replications > MostRows)
            throw new InputException(
                new Location("--vary"),
                $"a sweep may have {Phrases.Grouped(MostCells)} combinations and {Phrases.Grouped(MostRows)} rows.");
        if (axes.FirstOrDefault(axis => axis.Values.Count == 0) is { } empty)
            throw new InputException(new Location(Phrases.Printable(empty.Path)), "there is no value to try.");
        if (axes.CountBy(axis => axis.Path).FirstOrDefault(path => path.Value > 1).Key is { } twice)
            throw new InputException(
                new Location("--vary"),
                $"{Phrases.Quote(twice)} is varied twice. Give all its values at once, with commas between.");

        var combinations = axes.Aggregate((IEnumerable<string[]>)[[]], (sofar, axis) =>
            sofar.SelectMany(_ => axis.Values, (values, value) => (string[])[.. values, value]));
        var cells = combinations.Select(CellOf).ToList();
        if (cells.DistinctBy(cell => cell.WarmUp is null).Count() > 1)
            throw new InputException(
                new Location("--vary"), "'carry_over' changes what is measured, so it takes a sweep for each value.");
        return new SweepPlan(
            CurrentFormat,
            [.. axes.Select(axis => axis.Path)],
            cells,
            replications,
            Math.Clamp(replications / 10, 1, 200));

        Cell CellOf(string[] values)
        {
            var scenario = load(axes.Zip(values, (axis, value) => new Setting(axis.Path, value))).Scenario;
            return new Cell(values, ScenarioWriter.ToYaml(scenario.ForStoring()))
            {
                WarmUp = scenario.CarriesOver ? WarmUp.Within(scenario.Rounds, scenario) : null,
            };
        }
    }

    /// <summary>The batches still to do must be played as those that an earlier release stored.</summary>
    public string ScenarioOf(int cell) =>
        Cells[cell].Scenario + (Format < 2 ? $"{EarlierResults.Key}: {EarlierResults.Release}\n" : "");

    /// <summary>That of a cell's scenario, which its text starts with.</summary>
    public Seed SeedOf(int cell) => new(long.Parse(
        Cells[cell].Scenario.Split('\n')
            .First(line => line.StartsWith(SeedKey, StringComparison.Ordinal))[SeedKey.Length..],
        CultureInfo.InvariantCulture));

    public List<Batch> Batches() =>
    [
        .. Enumerable.Range(0, Cells.Count).SelectMany(
            _ => Enumerable.Sequence(1, Replications, BatchSize),
            (cell, first) => new Batch(cell, first, Math.Min(BatchSize, Replications - first + 1))),
    ];
}
