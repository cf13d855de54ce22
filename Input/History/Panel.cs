using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>One store's trade in one product. Each becomes a retailer.</summary>
/// <param name="Product">Null where there is only one.</param>
internal readonly record struct Line(string Store, string? Product)
{
    public string Id => Product is null ? Store : $"{Store}/{Product}";
}

/// <summary>A table of sales or stock, with its rows sorted into lines and dated.</summary>
internal sealed class Panel
{
    private static readonly Stamp Always = new(0, 0, "");

    private readonly OrderedDictionary<Line, ArraySegment<int>> _rows = [];
    private readonly Groups _byLine;
    private readonly Groups _byLabel;

    // These three have an entry for each label.
    private readonly Stamp[] _stamps;
    private readonly int[] _times;
    private int[] _rounds = [];

    private List<ArraySegment<int>>? _repeats;

    /// <param name="dates">How dates are written, in place of what the table's source says.</param>
    public Panel(Table table, Interval? every, Field? dates = null)
    {
        Table = table;
        _byLabel = table.Has("period") ? table.GroupsBy("year", "month", "period") : Groups.One(table.Rows);
        _stamps = table.Has("period") ? ReadStamps(every, dates ?? table.Source.Dates) : [Always];
        _times = Periods.Ranks(_stamps.Select(period => period.Time));
        Arrange([.. _stamps.DistinctBy(period => period.Round).OrderBy(period => period.Round)]);

        // A name is checked once, however many rows have it.
        var (stores, products) = (Names("store")!, Names("product"));
        _byLine = table.GroupsBy("store", "product").Merged(LineOf);
        foreach (var rows in _byLine.Members())
            _rows.Add(LineOf(rows[0]), rows);

        Line LineOf(int row) => new(stores[row], products?[row]);

        ParsedColumn<string>? Names(string key) =>
            table.Under(key) is { } cells ? new(cells, row => KeyColumns.Name(table, row, key)) : null;
    }

    public Table Table { get; }

    /// <summary>In the file's order.</summary>
    public IReadOnlyList<Line> Lines => _rows.Keys;

    /// <summary>One for each round, in order of time.</summary>
    public List<Stamp> Rounds { get; private set; } = [];

    /// <summary>One for each label that the rows have.</summary>
    public IReadOnlyList<Stamp> Stamps => _stamps;

    /// <summary>The rows of each line and time that has several.</summary>
    public List<ArraySegment<int>> Repeats => _repeats ??= _rows.Values.All(rows => Rise(rows, _times))
        ? []
        : [.. _byLine.And(_byLabel.Merged(TimeOf)).Members().Where(rows => rows.Count > 1)];

    /// <summary>Whether its rows are at different times of day.</summary>
    public bool HasClockTimes =>
        Table.Text(0, "period").Contains(':')
        && _stamps.DistinctBy(period => period.Time % TimeSpan.TicksPerDay).Skip(1).Any();

    public bool Has(Line line) => _rows.ContainsKey(line);

    /// <summary>In the file's order; empty for a line that it lacks.</summary>
    public ArraySegment<int> RowsOf(Line line) => _rows.GetValueOrDefault(line, ArraySegment<int>.Empty);

    public Location FirstRowOf(Line line) => Table.At(_rows[line][0]);

    public ArraySegment<int> InOrderOfTime(Line line) =>
        RowsOf(line) is var rows && Rise(rows, _rounds) ? rows : rows.OrderBy(RoundOf).ThenBy(TimeOf).ToArray();

    public Stamp StampOf(int row) => _stamps[_byLabel[row]];

    /// <summary>The place of a row's round among <see cref="Rounds"/>.</summary>
    public int RoundOf(int row) => _rounds[_byLabel[row]];

    /// <summary>Greater for a later row, and the same for one of the same time.</summary>
    public int TimeOf(int row) => _times[_byLabel[row]];

    /// <summary>Whether each of a line's rows is of a later round than the one before, as in most exports.</summary>
    public bool HasRoundEach(ArraySegment<int> rows) => Rise(rows, _rounds);

    /// <summary>Takes the rounds from this one on as the earlier ones, where the year turns within the table.</summary>
    public void StartAt(decimal round) => Arrange([.. Rounds.OrderBy(period => period.Round < round)]);

    public void Close()
    {
        SimilarNames.Question(Table);
        Table.Log.Close(Table.Has("period") ? Rounds.ConvertAll(period => period.Label) : null);
    }

    private void Arrange(List<Stamp> rounds)
    {
        var places = rounds.Index().ToDictionary(round => round.Item.Round, round => round.Index);
        (Rounds, _rounds) = (rounds, Array.ConvertAll(_stamps, period => places[period.Round]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Rise(ReadOnlySpan<int> rows, int[] ofLabel)
    {
        for (var i = 1; i < rows.Length; i++)
        {
            if (ofLabel[_byLabel[rows[i]]] <= ofLabel[_byLabel[rows[i - 1]]])
                return false;
        }
        return true;
    }

    private Stamp[] ReadStamps(Interval? every, Field? dates)
    {
        var labels = _byLabel.FirstRows
            .Select(row => new Field("period", new Scalar(Table.At(row), PeriodColumns.Label(Table, row))))
            .ToList();
        return [.. Periods.Read(labels, PeriodColumns.IntervalFor(Table, every), dates)];
    }
}
