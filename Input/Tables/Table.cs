using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// A file's columns, with its headings matched to a reader's. The reader may correct the matches from what the cells
/// show. It then reads the cells, and closes the table to tell the user how it was understood.
/// </summary>
internal sealed class Table
{
    public const int RowsSampled = 500;

    private readonly List<Heading> _headings;
    private readonly List<Heading> _ignored;
    private readonly List<Heading> _accepted;
    private readonly List<RowFilter> _filters = [];
    private readonly OrderedDictionary<string, ColumnMatch> _matches = [];
    private readonly Dictionary<Cells, ColumnProfile> _profiles = [];
    private Grid _grid;
    private NumberSpelling? _spelling;

    public Table(TableSource source, Grid grid, IReadOnlyList<Column> columns, ReadingContext context)
    {
        (Source, _grid, Context) = (source, grid, context);
        Columns = [.. columns.Where(column => context.CarriesOver || !column.NeedsCarryOver)];
        if (columns.Except(Columns).FirstOrDefault(column => source.Columns?[column.Key] is not null) is { } named)
            throw source.Columns!.Require(named.Key).Error(InventoryChecks.NeedsCarryOver);
        Log = new TableLog(this, grid.Rows);
        _headings = [.. grid.Headings];
        _ignored = [.. source.Ignore.SelectMany(name => HeadingMatcher.Named(name, _headings, source.Path))];
        _accepted = [.. source.Accept.SelectMany(name => HeadingMatcher.Named(name, _headings, source.Path))];
        Match();
        foreach (var (name, values) in source.Where?.Entries ?? [])
            Filter(RowFilter.Read(name, values, _headings, source.Path), name.At);
    }

    public TableSource Source { get; }

    public ReadingContext Context { get; }

    public TableLog Log { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The file's own, but for those across the top.</summary>
    public IReadOnlyList<Heading> Headings => _headings;

    /// <summary>The headings that are periods or stores, where each has been made a row of its own.</summary>
    public IReadOnlyList<Heading> Across { get; private set; } = [];

    public IReadOnlyList<RowFilter> Filters => _filters;

    public IEnumerable<ColumnMatch> Matches => Columns.Select(column => this[column.Key]).OfType<ColumnMatch>();

    public bool HasLots => Has("lot") || Has("expiry");

    public int Rows => _grid.Rows;

    /// <summary>The path of each row's file.</summary>
    public Cells Files => _grid.Files;

    public Location HeaderAt => new(Source.Path, _grid.Header.Line);

    /// <summary>What this kind of table calls the store.</summary>
    public string StoreKey => ColumnFor("id") is not null ? "id" : "store";

    /// <summary>Rows from all parts of the table, enough to judge a column by.</summary>
    public IEnumerable<int> Sample => Enumerable.Range(0, Math.Min(Rows, RowsSampled))
        .Select(i => Rows <= RowsSampled ? i : (int)((long)i * Rows / RowsSampled));

    /// <summary>The headings that give no column and filter no rows.</summary>
    public IEnumerable<Heading> Unused => Unmatched.Except(_filters.Select(filter => filter.Heading));

    /// <summary>The headings that are not used, and that the user has not listed under 'ignore'.</summary>
    public List<Heading> Unexplained => [.. Unused.Except(_ignored)];

    /// <summary>Those of them that could count goods.</summary>
    public List<Heading> UnreadCounts => Unexplained.FindAll(heading => Profile(heading).IsCount);

    /// <summary>The headings that are not matched or ignored, whether or not they filter the rows.</summary>
    public List<Heading> Spare => [.. Unmatched.Except(_ignored)];

    private IEnumerable<Heading> Unmatched => _headings.Except(_matches.Values.SelectMany(match => match.Sources));

    public ColumnMatch? this[string key] => _matches.GetValueOrDefault(key);

    public static Table Open(TableSource source, IReadOnlyList<Column> columns, ReadingContext context)
    {
        var table = new Table(source, GridReader.Read(source, columns, context.Report), columns, context);
        context.Opened.Add(table);
        return table;
    }

    public bool Has(string key) => _matches.ContainsKey(key);

    public Column? ColumnFor(string key) => Columns.FirstOrDefault(column => column.Key == key);

    public Cells Under(Heading heading) => _grid.Columns[heading.Index];

    /// <summary>Null where the table has no such column.</summary>
    public Cells? Under(string key) => this[key] is { } match ? Under(match.Heading) : null;

    /// <summary>The rows that agree in those of these columns that the table has.</summary>
    public Groups GroupsBy(params IEnumerable<string> keys) =>
        keys.Select(Under).OfType<Cells>().Select(cells => cells.Groups).DefaultIfEmpty(null)
            .Aggregate((all, next) => all!.And(next!)) ?? Groups.One(Rows);

    /// <summary>Uses this heading for a column, in place of any other use of either.</summary>
    public void Take(string key, Heading heading, Fit fit = Fit.Likely) =>
        Take(new ColumnMatch(ColumnFor(key)!, heading, fit));

    public void Take(ColumnMatch match)
    {
        if (match.Form == ColumnForm.Joined)
            match = match with { Heading = Append(match.Description, JoinedNames.Of(this, match)) };
        if (match.Fit != Fit.Mapped && Matches.FirstOrDefault(other => other.Heading == match.Heading) is { } earlier)
            Drop(earlier.Column.Key);
        _matches[match.Column.Key] = match;
        _spelling = null;
    }

    /// <summary>Of the headings that could be a key, takes the one that shares most names with another table.</summary>
    public void Align(string key, IReadOnlySet<string> names)
    {
        if (this[key] is not { Fit: not Fit.Mapped } match)
            return;
        var best = Unexplained.Where(heading => heading.Is(match.Column.Headings))
            .Prepend(match.Heading)
            .MaxBy(heading => Enumerable.Range(0, Rows).Count(Under(heading).Test(names.Contains)))!;
        if (best != match.Heading)
            Take(key, best, match.Fit);
    }

    public void Drop(params IEnumerable<string> keys)
    {
        foreach (var key in keys)
            _matches.Remove(key);
    }

    /// <summary>Reads some of a column's names as others.</summary>
    public void Respell(Heading heading, IReadOnlyDictionary<string, string> names)
    {
        var cells = Under(heading);
        var respelt = Cells.Of(cells.Groups, row => names.GetValueOrDefault(cells[row], cells[row]));
        _grid = _grid with { Columns = [.. _grid.Columns.Select(each => each == cells ? respelt : each)] };
    }

    public void Filter(RowFilter filter, Location at)
    {
        RequireInEveryFile(filter.Heading);
        FailedCells.Refuse(this, filter.Heading, isName: false);
        filter.Apply(this, at);
        _filters.Add(filter);
    }

    /// <summary>Leaves out the other rows, and gives their number.</summary>
    /// <param name="others">What they are, in words that can follow "3 rows".</param>
    public int Keep(Func<int, bool> keeps, string others)
    {
        var kept = Enumerable.Range(0, Rows).Where(keeps).ToArray();
        var left = Rows - kept.Length;
        if (left == 0)
            return 0;
        var dropped = _grid.Pick([.. Enumerable.Range(0, Rows).Where(row => !keeps(row))]);
        Log.LeaveOut(dropped, $"{Counted(left, "row")} {others}");
        (_grid, _spelling) = (_grid.Pick(kept), null);
        return left;
    }

    /// <summary>Makes each cell under these headings a row of its own.</summary>
    /// <param name="key">The column whose values the headings are.</param>
    /// <param name="figure">The column whose values their cells are.</param>
    /// <param name="nameOf">The value that a heading stands for.</param>
    public void Lengthen(List<Heading> across, string key, string figure, Func<Heading, string> nameOf)
    {
        if ((long)across.Count * Rows > Limits.Cells)
            throw new InputException(HeaderAt, $"the table has more than the limit of {Grouped(Limits.Cells)} cells.");
        across.ForEach(RequireInEveryFile);
        var (width, rows) = (across.Count, across.Count * Rows);
        var figures = Cells.Gathered(across.ConvertAll(Under), rows, row => (row % width, row / width));
        var names = Cells.Of(Groups.By(rows, width, row => row % width), row => nameOf(across[row % width]));
        _grid = _grid.Pick(
            [.. Enumerable.Range(0, rows).Select(row => row / width)], across.Select(each => each.Index).ToHashSet());
        _headings.RemoveAll(across.ToHashSet().Contains);
        Across = across;
        Match();
        Take(key, Append("(across the top)", names), Fit.Mapped);
        Take(figure, Append($"{across[0].Text} … {across[^1].Text}", figures), Fit.Named);
    }

    /// <summary>Refuses a table whose columns are missing or in doubt, or have money where goods are counted.</summary>
    public void RequireColumns()
    {
        if (Matches.FirstOrDefault(match => match.Rivals.Count > 0) is { } tied)
            throw new InputException(
                HeaderAt,
                $"{string.Join(" and ", tied.Rivals.Prepend(tied.Heading))} could each be '{tied.Column.Key}'. "
                    + $"Rename one, or choose with {{file: …, columns: {{{tied.Column.Key}: HEADING}}}}.");
        if (Columns.FirstOrDefault(column => column.IsRequired && !Has(column.Key)) is { } missing)
            throw new InputException(
                HeaderAt,
                $"the column '{missing.Key}' is missing. "
                    + $"The header has: {Some(_headings.ConvertAll(heading => heading.Text), 30)}. Rename one, "
                    + $"or map it with {{file: …, columns: {{{missing.Key}: HEADING}}}}.");
        if (this["price"] is { Form: ColumnForm.Total } && !Has("demand"))
            throw new InputException(HeaderAt, "a price from takings needs the column 'demand', to divide them by.");
        if (this["stock"] is { Form: ColumnForm.Packs } && !Has("pack"))
            throw new InputException(HeaderAt, "a stock in packs needs the column 'pack', with the units in each.");
        foreach (var match in Matches)
        {
            foreach (var heading in match.Sources)
            {
                RequireInEveryFile(heading);
                FailedCells.Refuse(this, heading, isName: match.Column.IsText);
                if (match.Column.IsUnits)
                    RequireNoMoney(match, heading);
            }
        }
    }

    public Location At(int row) => _grid.At(row);

    /// <summary>Empty where the table has no such column.</summary>
    public string Text(int row, string key) => Under(key)?[row] ?? "";

    /// <summary>A row's figure by either decimal mark, or null. It is for judging a column, not reading it.</summary>
    public decimal? Roughly(int row, string key) => this[key] switch
    {
        null => null,
        { Form: ColumnForm.Sum } sum => sum.Parts.Sum(part => Under(part).Roughly(row))
            - sum.Subtracted.Sum(part => Under(part).Roughly(row)),
        { Form: ColumnForm.Packs } packs => Under(packs.Heading).Roughly(row) * Roughly(row, "pack"),
        var match => Under(match.Heading).Roughly(row),
    };

    /// <summary>The different names in a column; none where the table has no such column.</summary>
    public HashSet<string> Names(string key) => [.. Under(key)?.Texts.Select(name => name.Normalize()) ?? []];

    /// <summary>Whether two rows have the same in every cell.</summary>
    public bool AreAlike(int row, int other) => _grid.Columns.All(cells => cells[row] == cells[other]);

    /// <summary>Null where the cell is blank, or the table has no such column.</summary>
    /// <param name="term">Which of its headings, where the column has several.</param>
    public Field? Cell(int row, string key, Heading? term = null)
    {
        if ((term ?? this[key]?.Heading) is not { } heading || Under(heading).ValueIn(row) is not { Text: not "" } cell)
            return null;
        _spelling ??= new NumberSpelling(
            Matches.Where(match => !match.Column.IsText).SelectMany(match => match.Sources).Distinct().ToDictionary(
                each => each.Index, each => Under(each).Values.Where(v => !v.IsNumber).Select(v => v.Text)),
            Source.DecimalMark,
            _grid.PointIsUsual);
        return new Field(key, new Scalar(At(row), cell.Text, cell.IsNumber ? null : _spelling.For(heading.Index)));
    }

    public Field Require(int row, string key) => Cell(row, key) ?? throw Missing(row, key);

    public InputException Missing(int row, string key)
    {
        var start = _headings.Select(heading => Under(heading)[row]).FirstOrDefault(text => text.Length > 0, "");
        return new InputException(
            At(row),
            $"'{key}' is missing: the row that starts with {Quote(start)} has nothing under {this[key]!.Heading}. "
                + "Fill it in; or, if the row is a note or a total, leave it out with "
                + $"where: {{{RowFilter.Without(this, this[key]!.Parts[0], "")}}}.");
    }

    /// <summary>A row's cells by our keys.</summary>
    public Mapping Entries(int row, params IReadOnlyCollection<string> except) => Mapping.Of(
        At(row),
        _matches.Keys.Where(key => !except.Contains(key))
            .Select(key => Cell(row, key))
            .OfType<Field>()
            .Select(cell => (cell.Name, cell.Node)));

    public ColumnProfile Profile(Heading heading) =>
        _profiles.TryGetValue(Under(heading), out var profile)
            ? profile
            : _profiles[Under(heading)] = new ColumnProfile(heading, Under(heading), Sample);

    public int CountDistinct(Heading heading) => Under(heading).Values.Any(value => value.IsNumber)
        ? Under(heading).Texts.Distinct().Count()
        : Under(heading).Values.Count;

    public void Report(Verdict verdict, string text, Location? at = null) => Report(new Finding(verdict, text, at));

    /// <summary>Once the user lists a finding's column under 'accept', it is settled.</summary>
    public void Report(Finding finding)
    {
        if (finding.Verdict == Verdict.Settled)
            Log.Notes.Add(finding.ToString());
        else if (finding is { Heading: { } heading, IsOfUnread: false } && IsAccepted(heading))
            Log.Notes.Add($"Accepted: {finding.Text.TrimEnd('.')}.");
        else
            Context.Report(finding with { At = finding.At ?? HeaderAt, Table = this });
    }

    /// <summary>Reports a doubt about a column's cells, which 'accept' would settle.</summary>
    public void Question(ColumnMatch match, Verdict verdict, string doubt, Location? at = null)
    {
        // A heading that was made for cells across the top goes by the first of them.
        var heading = _headings.Contains(match.Sources.First()) ? match.Sources.First() : Across[0];
        Report(new Finding(verdict, doubt, at).UnlessAccepted(match.Sources.FirstOrDefault(IsAccepted) ?? heading));
    }

    public bool IsAccepted(Heading heading) => _accepted.Contains(heading);

    private void Match()
    {
        _matches.Clear();
        HeadingMatcher.Match(Columns, _headings, _ignored, Source).OrderBy(match => match.Fit == Fit.Mapped).ToList()
            .ForEach(Take);
    }

    private Heading Append(string text, Cells cells)
    {
        _grid = _grid with { Columns = [.. _grid.Columns, cells] };
        return new Heading(_grid.Columns.Count - 1, text);
    }

    private void RequireInEveryFile(Heading heading)
    {
        if (_grid.Lacking.TryGetValue(heading.Index, out var at))
            throw new InputException(
                at, $"this file has no column {heading}, which is read from the others. Give them the same headings.");
    }

    private void RequireNoMoney(ColumnMatch match, Heading heading)
    {
        var isInHeading = match.Fit != Fit.Mapped && NumberSpelling.ShowsCurrency(heading.Text);
        var row = isInHeading ? null : Under(heading).FirstRow(NumberSpelling.ShowsCurrency);
        var (at, text) = row is { } priced ? (At(priced), Under(heading)[priced]) : (HeaderAt, heading.Text);
        if (isInHeading || row is not null)
            throw new InputException(
                at,
                $"{Quote(text)} is money, but '{match.Column.Key}' counts units. "
                    + $"Choose another column with {{file: …, columns: {{{match.Column.Key}: HEADING}}}}.");
    }
}
