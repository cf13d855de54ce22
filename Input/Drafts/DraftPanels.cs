namespace ActorMarket.Input;

/// <summary>Dates the rows of a table that is still being drafted, and again only when they have changed.</summary>
internal sealed class DraftPanels(Table table)
{
    private static readonly string[] Keys = ["store", "product", "year", "month", "period"];

    private readonly Dictionary<Interval, Panel?> _added = [];
    private Lazy<Panel?>? _plain;
    private string _state = "";

    /// <summary>The order of day and month, where it had to be guessed.</summary>
    public string? Dates { get; private set; }

    /// <summary>From its first date to its last.</summary>
    public static double Days(Panel panel) =>
        (panel.Stamps.Max(period => period.Day) - panel.Stamps.Min(period => period.Day))?.TotalDays ?? 0;

    /// <summary>Null where its rows cannot be dated. The user is told why when the draft is read.</summary>
    public Panel? Of(Interval? every)
    {
        if (!table.Has("store") || (table.ColumnFor("period")!.IsRequired && !table.Has("period")))
            return null;
        var state = $"{table.Rows}: {string.Join(", ", Keys.Select(key => table[key]?.Heading.Index))}";
        if (state != _state || _plain is null)
        {
            (_state, _plain) = (state, new(() => Read(every: null)));
            _added.Clear();
        }
        if (every is not { } interval)
            return _plain.Value;
        return _added.TryGetValue(interval, out var panel) ? panel : _added[interval] = Read(every);
    }

    private Panel? Read(Interval? every)
    {
        if (Try(every, Dates) is { } panel)
            return panel;

        // The wrong order scatters a few weeks over a year.
        var (dayFirst, monthFirst) = (Try(every, "day-first"), Try(every, "month-first"));
        if (dayFirst is null || monthFirst is null)
            return null;
        (Dates, panel) = Days(dayFirst) <= Days(monthFirst) ? ("day-first", dayFirst) : ("month-first", monthFirst);
        return panel;
    }

    private Panel? Try(Interval? every, string? dates)
    {
        try
        {
            var stated = dates is null ? null : new Field("dates", new Scalar(table.HeaderAt, dates));
            return new Panel(table, every, stated);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
