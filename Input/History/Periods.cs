using System.Globalization;
using System.Text.RegularExpressions;
using static ActorMarket.Simulation.Phrases;

namespace ActorMarket.Simulation.Input;

/// <summary>
/// A history's periods in order of time, whatever the order of its rows. An order that cannot be told is an error.
/// </summary>
internal sealed partial class Periods
{
    private static readonly string[] DayFirst = ["d-M-yyyy", "d-M-yy"];
    private static readonly string[] MonthFirst = ["M-d-yyyy", "M-d-yy"];

    private static readonly string[] Unambiguous =
        [
            "yyyy-M-d", "yyyy-M-d'T'H:mm:ss", "yyyy-M-d-H:mm:ss", "yyyy-M-d-H:mm", "yyyy-M", "M-yyyy", "MMM-yyyy",
            "MMMM-yyyy", "d-MMM-yyyy", "d-MMMM-yyyy", "d-MMM-yy", "MMM-d-yyyy", "MMMM-d-yyyy", "yyyy-MMM", "yyyy-MMMM",
        ];

    private readonly Dictionary<string, int> _positions;

    public Periods(List<Field> cells)
    {
        var spellings = cells.DistinctBy(cell => cell.Text()).ToList();
        Func<string, decimal?>[] readings =
        [
            AsNumber,
            label => AsDate(label, Unambiguous),
            label => AsDate(label, DayFirst),
            label => AsDate(label, MonthFirst),
            label => AsNumbered(label, spellings[0].Text()),
        ];
        var orders = readings.Select(reading => spellings.ConvertAll(cell => reading(cell.Text())))
            .Where(times => !times.Contains(null))
            .Select(Ranks)
            .ToList();
        if (orders.Count == 0)
        {
            var best = readings.MaxBy(reading => spellings.Count(cell => reading(cell.Text()) is not null))!;
            var odd = spellings.First(cell => best(cell.Text()) is null);
            throw odd.Error(
                $"cannot be put in order: {Quote(odd.Text())}. Use numbers, or dates such as 2024-03-31, "
                    + "in one form throughout.");
        }
        if (orders.Find(order => !order.SequenceEqual(orders[0])) is { } rival)
        {
            var doubtful = spellings.Where((_, i) => rival[i] != orders[0][i]).First();
            throw doubtful.Error(
                $"could have the day or the month first: {Quote(doubtful.Text())}. Write dates as 2024-03-31.");
        }

        _positions = spellings.Zip(orders[0], (cell, rank) => (cell.Text(), rank)).ToDictionary();
        Labels =
        [
            .. spellings.DistinctBy(cell => _positions[cell.Text()])
                .OrderBy(cell => _positions[cell.Text()])
                .Select(cell => cell.Identifier()),
        ];
    }

    public ValueArray<string> Labels { get; }

    /// <summary>The row, with its year put before a period that tells only the week or month.</summary>
    public static Mapping WithYear(Mapping row) =>
        row["year"] is { } year && row.Require("period").Text() is var period && WithinYear().IsMatch(period)
            ? Mapping.Of(row.At, ("period", new Scalar(row.At, $"{year.Whole(1000, 9999)}-{period}"))).Over(row)
            : row;

    /// <summary>One retailer's rows by period, with null in the gaps.</summary>
    public Mapping?[] Arrange(IEnumerable<Mapping> rows)
    {
        var arranged = new Mapping?[Labels.Count];
        foreach (var row in rows)
        {
            ref var place = ref arranged[_positions[row.Require("period").Text()]];
            place = place is null
                ? row
                : throw row.Error(
                    $"this store and period already have a row, on line {place.At.Line}. Add the rows up, "
                        + "or give each a product.");
        }
        return arranged;
    }

    private static List<int> Ranks(List<decimal?> times)
    {
        var sorted = times.Distinct().Order().ToList();
        return times.ConvertAll(time => sorted.BinarySearch(time));
    }

    // Whole numbers only: 2024.10 is more likely October than a tenth.
    private static decimal? AsNumber(string label) =>
        decimal.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && decimal.IsInteger(number) ? number : null;

    private static decimal? AsDate(string label, string[] formats) =>
        DateTime.TryParseExact(
            Separators().Replace(label, "-"),
            formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date) ? date.Ticks : null;

    // Such as week 9 or 2024-W09, where every label has the same words as the first.
    private static decimal? AsNumbered(string label, string first) =>
        Numbered().Match(label) is { Success: true } match
            && Numbered().Match(first) is var model
            && match.Groups["words"].Value == model.Groups["words"].Value
            && match.Groups["year"].Success == model.Groups["year"].Success
            ? decimal.Parse($"0{match.Groups["year"].Value}", CultureInfo.InvariantCulture) * 1_000_000
                + decimal.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture)
            : null;

    [GeneratedRegex("^[^0-9]*[0-9]{0,3}$")]
    private static partial Regex WithinYear();

    [GeneratedRegex("[-/., ]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"^(?<year>[0-9]{4})?(?<words>[^0-9]+)(?<number>[0-9]{1,6})$")]
    private static partial Regex Numbered();
}
