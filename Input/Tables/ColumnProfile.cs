namespace ActorMarket.Input;

/// <summary>What a column's cells look like, going by a sample of the table's rows.</summary>
internal sealed class ColumnProfile
{
    private const int LabelsSampled = 20;

    private readonly Heading _heading;
    private readonly Cells _cells;
    private readonly List<decimal> _numbers;

    public ColumnProfile(Heading heading, Cells cells, IEnumerable<int> sample)
    {
        (_heading, _cells) = (heading, cells);
        var filled = sample.Where(row => cells[row].Length > 0).ToList();

        // A column that is mostly blank may be so in every row of the sample.
        if (filled.Count == 0)
            filled = [.. cells.Groups.FirstRows.Where(row => cells[row].Length > 0).Take(Table.RowsSampled)];
        _numbers = [.. filled.Select(cells.Roughly).OfType<decimal>()];
        IsNumeric = 2 * _numbers.Count > filled.Count;
        HasCents = 2 * _numbers.Count(n => n > 0 && !decimal.IsInteger(n)) > _numbers.Count(n => n > 0);
        HasCurrency = NumberSpelling.ShowsCurrency(heading.Text)
            || filled.Exists(row => NumberSpelling.ShowsCurrency(cells[row]));
    }

    /// <summary>Whether most of the cells that are filled in are numbers.</summary>
    public bool IsNumeric { get; }

    /// <summary>Whether most of its amounts have decimals.</summary>
    public bool HasCents { get; }

    public bool HasCurrency { get; }

    public bool IsMoney => HasCents || HasCurrency;

    /// <summary>Whether it could count goods: it has numbers, and they are not money, dates or codes.</summary>
    public bool IsCount => IsNumeric && !IsMoney && !MissedFigures.IsOtherThing(_heading) && !HoldsDates;

    /// <summary>Receipts and rows are numbered in order.</summary>
    public bool IsSerial =>
        _numbers.Distinct().Count() > 5 && _numbers.Zip(_numbers.Skip(1)).All(n => n.First <= n.Second);

    /// <summary>Whether its cells are days of the calendar, and could be nothing else.</summary>
    public bool HoldsDates
    {
        get
        {
            var labels = _cells.Texts.Where(text => text.Length > 0).Take(LabelsSampled).ToList();

            // Of the numbers that are dates, only such as 20250106 are unlike any count or code.
            var mayBeCodes = IsNumeric && labels.Exists(label => label.Length != 8 || label[0] > '2');
            return labels.Count > 0 && !mayBeCodes
                && PeriodSpelling.Candidates(labels, dates: null).SelectMany(rivals => rivals)
                    .Any(read => labels.TrueForAll(label => read(label)?.Day is not null));
        }
    }
}
