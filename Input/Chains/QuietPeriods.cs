namespace ActorMarket.Input;

/// <summary>
/// A slow seller's export has no row at all for a period in which no store sold any. A market has no round for it, but
/// a forecast that skipped it would run too high.
/// </summary>
internal static class QuietPeriods
{
    public static (History, GivenForecast?) Added(ChainLines read, GivenForecast? forecast)
    {
        var (history, known) = (read.History, read.History.Timeline.Past);
        var room = (int)(Limits.Cells / history.Lines.Count) - known.Count;
        if (history.Absent != AbsentRow.NoSales || read.Calendar?.Skipped.Take(room).ToList() is not [_, ..] quiet)
            return (history, forecast);
        var periods = known.Index().Concat(quiet.Select(period => (Index: -1, Item: period)))
            .OrderBy(each => each.Item.Position)
            .ToList();
        var lines = history.Lines.Select(line =>
            new LineHistory(Spaced(line.Sold, double.NaN), Spaced(line.Stock, double.NaN))
            {
                Prices = Spaced(line.Prices, null),
            });
        var means = forecast?.Means.Select(own => Spaced(own, double.NaN)).ToList();
        return (
            history with
            {
                Timeline = history.Timeline with { Past = periods.ConvertAll(each => each.Item) },
                Lines = [.. lines],
            },
            forecast is null ? null : forecast with { Means = means! });

        T[] Spaced<T>(T[] figures, T unknown) => figures.Length == 0
            ? figures
            : [.. periods.Select(each => each.Index < 0 ? unknown : figures[each.Index]), .. figures[known.Count..]];
    }
}
