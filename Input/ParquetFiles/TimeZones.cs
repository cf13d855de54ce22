using System.Globalization;
using Apache.Arrow.Types;

namespace ActorMarket.Input;

/// <summary>
/// Parquet keeps a zoned time in UTC, but a shop's day is its local one. Arrow's writers, which are those of pandas,
/// Polars and R, record the zone beside the data. For any other file the user must name it.
/// </summary>
internal sealed class TimeZones(TableSource source, Action<Finding> report)
{
    private readonly TimeZoneInfo? _stated = source.Zone is not { } zone
        ? null
        : Named(zone.Text())
            ?? throw zone.Error($"names no known time zone: {Phrases.Quote(zone.Text())}. Example: Asia/Tokyo.");

    // The columns that need no warning, or no further one.
    private readonly HashSet<string> _settled = [.. source.Ignore.Select(heading => heading.Text())];

    /// <summary>Turns a column's instants into what the clock showed.</summary>
    public Func<DateTime, DateTime> ClockOf(string column, IArrowType? recorded)
    {
        var zone = new Lazy<TimeZoneInfo?>(() => _stated ?? ZoneOf(recorded));
        return instant =>
        {
            if (zone.Value is { } known)
                return TimeZoneInfo.ConvertTimeFromUtc(DateTime.SpecifyKind(instant, DateTimeKind.Utc), known);

            // Midnight in UTC is a plain date that its writer had no other type for.
            if (instant.TimeOfDay != TimeSpan.Zero && _settled.Add(column))
                report(new Finding(
                    Verdict.Possible,
                    $"{Phrases.Quote(column)} is stored in UTC without its time zone, so a sale may fall on the wrong "
                        + "day. Beside the file's name, add the stores' own, as in zone: Europe/Berlin, or zone: UTC.",
                    new Location(source.Path)));
            return instant;
        };
    }

    private static TimeZoneInfo? ZoneOf(IArrowType? recorded) => recorded switch
    {
        TimestampType { Timezone: { Length: > 0 } zone } => Named(zone),

        // It had no zone, so it was stored as it stood.
        TimestampType => TimeZoneInfo.Utc,
        _ => null,
    };

    private static TimeZoneInfo? Named(string name)
    {
        if (DateTimeOffset.TryParseExact(name, "zzz", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
            return TimeZoneInfo.CreateCustomTimeZone(name, time.Offset, name, name);
        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;
    }
}
