namespace ActorMarket.Mechanisms.Networks;

/// <summary>A place on Earth, in degrees.</summary>
public readonly record struct Coordinates(double Latitude, double Longitude);

/// <summary>Freight in proportion to great-circle distance, rounded once to a tick.</summary>
internal sealed class GeographicNetwork(
    IReadOnlyList<RetailerId> retailers, IEnumerable<Coordinates> places, decimal costPerKm)
    : AllPairsNetwork(retailers)
{
    private const double EarthRadiusKm = 6371.0088;

    private readonly (double X, double Y, double Z)[] _points = [.. places.Select(OnUnitSphere)];
    private readonly double _ticksPerRadian = TicksPerRadian(costPerKm);

    /// <summary>Not yet rounded, for an edge that is only part of a path.</summary>
    internal static decimal ExactFreight(Coordinates from, Coordinates to, decimal costPerKm) =>
        (decimal)(Radians(OnUnitSphere(from), OnUnitSphere(to)) * TicksPerRadian(costPerKm)) / Money.TicksPerWhole;

    internal override void FreightFrom(int from, ReadOnlySpan<int> to, Span<long> ticks)
    {
        var origin = _points[from];
        for (var i = 0; i < to.Length; i++)
            ticks[i] = (long)(Radians(origin, _points[to[i]]) * _ticksPerRadian + 0.5);
    }

    private static double TicksPerRadian(decimal costPerKm) => (double)costPerKm * Money.TicksPerWhole * EarthRadiusKm;

    private static double Radians(in (double X, double Y, double Z) from, in (double X, double Y, double Z) to)
    {
        var (x, y, z) = (to.X - from.X, to.Y - from.Y, to.Z - from.Z);
        var halfChord = Math.Min(1, Math.Sqrt(x * x + y * y + z * z) / 2);
        return 2 * Math.Asin(halfChord);
    }

    private static (double, double, double) OnUnitSphere(Coordinates place)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(place.Latitude / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(place.Longitude / 180);
        return (cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }
}
