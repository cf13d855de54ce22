using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>A user's own forecast: a row for each store and product, and perhaps for each period or each day.</summary>
internal static class ForecastTable
{
    private static readonly Column[] Columns =
    [
        KeyColumns.Store, KeyColumns.Product, .. PeriodColumns.All,
        new("demand", "forecast")
        {
            Likely = ["demand_forecast", "forecast_units", "forecast_qty", "prediction", "predicted", "pred", "yhat"],
            Weak = ["units", "qty", "quantity"],
            Forms = [ColumnForm.Sum],
            IsRequired = true,
            IsUnits = true,
        },
    ];

    public static GivenForecast Read(Field file, ChainLines chain, ReadingContext context)
    {
        // A flag's path starts from the working folder.
        var source = (context with { Folder = "" }).Source(file, "dates") ?? throw file.Error("must name a file.");
        var (table, lines) = (Table.Open(source, Columns, context), chain.Lines.ConvertAll(line => line.Line));
        var known = KnownNames.Of(lines);
        known.Align(table, "demand", every: null);
        var panel = known.Join(table, every: null, file.Node.At);
        RequireShared(panel, lines);
        TableFindings.Report(table, TableFindings.OfRows(table, usualPrice: null));
        if (panel.Repeats is [var twice, ..])
            table.Question(
                table["demand"]!,
                Verdict.Unresolved,
                $"this store and period already have a forecast, on line {table.At(twice[0]).Line}, and the two would "
                    + "be added up.",
                table.At(twice[1]));

        var timeline = chain.History.Timeline;
        var (places, counts) = (PlacesOf(panel, chain.Calendar, timeline), new Counts(table, "demand"));
        var blank = WideTable.HasStoresAcross(table) ? 0 : (decimal?)null;
        var means = lines.ConvertAll(line =>
        {
            var own = LineHistory.Unknown(timeline.Past.Count + timeline.Next.Count);
            foreach (var row in panel.RowsOf(line))
            {
                if ((counts[row] ?? blank) is not { } units)
                    continue;
                foreach (var place in places[panel.RoundOf(row)])
                    own[place] = (double.IsNaN(own[place]) ? 0 : own[place]) + counts.Amount(units, row);
            }
            return own;
        });
        panel.Close();
        return new GivenForecast(source.Name, means);
    }

    private static void RequireShared(Panel panel, List<Line> lines)
    {
        var unknown = panel.Lines.Except(lines).Select(line => line.Id).ToList();
        if (unknown.Count == panel.Lines.Count)
            throw new InputException(
                panel.Table.HeaderAt,
                "no row is of a store and product that the scenario has. Here the first is "
                    + $"{Quote(unknown[0])}, and there {Quote(lines[0].Id)}.");
        if (unknown.Count > 0)
            panel.Table.Report(Verdict.Possible, $"left out, as the scenario does not have them: {Some(unknown)}.");
    }

    // For each of the file's periods, the places on the timeline that it counts towards.
    private static int[][] PlacesOf(Panel panel, SalesCalendar? calendar, Timeline timeline)
    {
        var (table, stamps, next) =
            (panel.Table, panel.Rounds, Enumerable.Range(timeline.Past.Count, timeline.Next.Count));
        if (calendar?.CanPlace(stamps[0]) != true)
            return stamps.Count == 1 ? [[.. next]]
                : calendar is null && stamps.Count == timeline.Next.Count ? [.. next.Select(place => new[] { place })]
                : throw new InputException(
                    table.HeaderAt,
                    "the scenario has no history with such periods, to tell which of them is next. Keep one with "
                        + $"{{file: …, where: {{{table["period"]!.Heading.AsYaml()}: PERIOD}}}}.");

        var periods = timeline.Past.Concat(timeline.Next).ToList();
        var places = stamps.ConvertAll(calendar.PlaceOf);
        var step = SalesCalendar.LengthNamedBy(stamps[0])
            ?? SalesCalendar.UsualStep([.. stamps.Select(stamp => stamp.Day).OfType<DateTime>().Distinct()]);
        var whole = places.Where(place => place >= 0).Distinct().Where(IsCovered).ToHashSet();
        if (next.Where(place => !whole.Contains(place)).Select(place => periods[place]).FirstOrDefault() is { } lacking)
            throw new InputException(
                table.HeaderAt,
                $"its periods do not make up {Timeline.InWords(lacking.Label)}, which the plan is for"
                    + (lacking is { Start: { } start, End: { } end }
                        ? $" ({PeriodSpelling.Written(start)} to {PeriodSpelling.Written(end.AddDays(-1))})"
                        : "")
                    + $". They run from {Quote(stamps[0].Label)} to {Quote(stamps[^1].Label)}. Give a row for "
                    + "each of its days, or one for all of it.");
        return [.. places.Select(place => whole.Contains(place) ? new[] { place } : [])];

        // Either by one row of the period's own length and dates, or by shorter ones that fill it.
        bool IsCovered(int place)
        {
            var days = stamps.Where((_, i) => places[i] == place).Select(stamp => stamp.Day).Distinct().ToList();
            if (periods[place] is not { Days: { } length } period)
                return days.Count == 1;
            var own = step.Days + step.Months * 30;
            var isOnItsEdge = days is [{ } day] && (day == period.Start || day == period.End!.Value.AddDays(-1));
            return own == 0 || Math.Abs(own - length) <= length / 10
                ? isOnItsEdge
                : own < length && Math.Abs(days.Count * own - length) <= Math.Max(own == 1 ? 1 : 0, length / 10);
        }
    }
}
