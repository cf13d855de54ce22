using System.Globalization;
using System.Text.Json.Nodes;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using ArrowField = Apache.Arrow.Field;
using Schema = Apache.Arrow.Schema;

namespace ActorMarket.Input;

/// <summary>
/// Parquet has no type for a length of time or for a period, so Arrow's writers, which are those of pandas, Polars and
/// R, store whole numbers and record their meaning beside the data.
/// </summary>
internal static class ArrowTypes
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly string[] WeekEnds = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];

    /// <summary>Null if the file records none, or none that can be read.</summary>
    public static Schema? SchemaIn(IReadOnlyDictionary<string, string> metadata)
    {
        if (!metadata.TryGetValue("ARROW:schema", out var encoded))
            return null;
        try
        {
            using var reader = new ArrowStreamReader(Convert.FromBase64String(encoded));
            return reader.Schema;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library does not know every type, and most columns need none.
            return null;
        }
    }

    /// <summary>Spells a column's whole numbers as pandas does in a CSV file; null if they are just numbers.</summary>
    public static Func<long, string>? Spelling(ArrowField? field) => field switch
    {
        { DataType: DurationType duration } =>
            length => string.Create(Invariant, $"{length / (86_400m * PerSecond(duration.Unit)):0.####} days"),
        { Metadata: { } notes } when notes.GetValueOrDefault("ARROW:extension:name") == "pandas.period" =>
            Periods((string?)JsonNode.Parse(notes["ARROW:extension:metadata"])?["freq"] ?? ""),
        _ => null,
    };

    private static long PerSecond(TimeUnit unit) => unit switch
    {
        TimeUnit.Second => 1,
        TimeUnit.Millisecond => 1_000,
        TimeUnit.Microsecond => 1_000_000,
        _ => 1_000_000_000,
    };

    // Periods count from 1970. Week 1 of W-SUN starts on Monday 29 December 1969, and a week goes by its first day.
    private static Func<long, string> Periods(string frequency) => frequency.Split('-') switch
    {
        ["D"] => day => PeriodSpelling.Written(DateTime.UnixEpoch.AddDays(day)),
        ["h" or "H"] => hour => PeriodSpelling.Written(DateTime.UnixEpoch.AddHours(hour)),
        ["W", var end] => week =>
            PeriodSpelling.Written(DateTime.UnixEpoch.AddDays(7 * week + Array.IndexOf(WeekEnds, end) - 10)),
        ["M" or "ME"] => month => DateTime.UnixEpoch.AddMonths((int)month).ToString("yyyy-MM", Invariant),
        ["Q" or "QE", _] => quarter => $"{1970 + (quarter >> 2)}Q{(quarter & 3) + 1}",
        ["A" or "Y" or "YE", _] => year => $"{1970 + year}",
        _ => _ => ParquetFile.Unreadable,
    };
}
