using ActorMarket.Planning;
using ActorMarket.Simulation;
using static System.FormattableString;
using static ActorMarket.Reporting.Markup;

namespace ActorMarket.Reporting;

/// <summary>The stores, with an arrow for each consignment. It is plain SVG, so that it prints.</summary>
internal static class LaneMap
{
    private const int MostArrows = 150;
    private const int MostStoresNamed = 60;
    private const double Width = 440;
    private const double Height = 330;
    private const double Margin = 24;
    private const double Radius = 10;

    public static string Html(Scenario scenario, List<List<PlannedTransfer>> consignments)
    {
        var stores = scenario.Retailers.DistinctBy(spec => spec.Store).ToList();
        var layout = NetworkLayout.Of(scenario, stores);
        var points = stores.Select(store => store.Store).Zip(Fitted(layout.Points[..stores.Count])).ToDictionary();
        var lanes = consignments
            .Select(lines => (lines[0].From, lines[0].To, Units: lines.Sum(line => line.Units).Count))
            .OrderByDescending(lane => lane.Units)
            .Take(MostArrows)
            .ToList();

        // A name may be long, so the map has a number for each store, and the names go beneath it.
        var used = lanes.SelectMany(lane => new[] { lane.From, lane.To }).Distinct().Take(MostStoresNamed).ToHashSet();
        var named = stores.Select(store => store.Store).Where(used.Contains).ToList();
        var note = (layout.IsMap ? "North is up." : "The places are schematic.")
            + " A wider arrow carries more units."
            + (named.Count < stores.Count ? " A dot is a store that is not listed." : "")
            + (consignments.Count > MostArrows ? $" Only the {MostArrows} largest consignments are drawn." : "");
        return $"""
            <figure><h2>Lanes</h2>
            <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="A map of the lanes">
            <marker id="head" viewBox="0 0 10 10" refX="6" refY="5" markerUnits="userSpaceOnUse" markerWidth="11"
            markerHeight="11" orient="auto"><path d="M0 0L10 5L0 10z"/></marker>
            {Each(points.Where(store => !used.Contains(store.Key)), store => Circle(store.Value, 2.5, "idle"))}
            {Each(lanes, lane => Arrow(points[lane.From], points[lane.To], (double)lane.Units / lanes[0].Units))}
            {Each(named.Index(), store => Numbered(points[store.Item], store.Index + 1, store.Item))}
            </svg>
            <ol class="key">{Each(named, store => $"<li>{Name(store)}</li>")}</ol>
            <p class="note">{note}</p></figure>
            """;
    }

    private static IEnumerable<(double X, double Y)> Fitted((double X, double Y)[] points)
    {
        var (left, right) = (points.Min(point => point.X), points.Max(point => point.X));
        var (top, bottom) = (points.Min(point => point.Y), points.Max(point => point.Y));
        var scale =
            Math.Min((Width - 2 * Margin) / (right - left + 1e-9), (Height - 2 * Margin) / (bottom - top + 1e-9));
        return points.Select(point =>
            (Width / 2 + scale * (point.X - (left + right) / 2), Height / 2 + scale * (point.Y - (top + bottom) / 2)));
    }

    // It bends to its right, so that the two directions of a lane lie apart.
    private static string Arrow((double X, double Y) from, (double X, double Y) to, double share)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var (x, y) = ((from.X + to.X) / 2 - dy / 10, (from.Y + to.Y) / 2 + dx / 10);
        var gap = Math.Min(1, (Radius + 5) / (double.Hypot(x - to.X, y - to.Y) + 1e-9));
        var (endX, endY) = (to.X + gap * (x - to.X), to.Y + gap * (y - to.Y));
        return Invariant($"""<path class="arrow" stroke-width="{0.7 + 3.3 * share:0.#}" """)
            + Invariant($"""d="M{from.X:0.#} {from.Y:0.#}Q{x:0.#} {y:0.#} {endX:0.#} {endY:0.#}"/>""");
    }

    private static string Circle((double X, double Y) at, double radius, string style) =>
        Invariant($"""<circle class="{style}" cx="{at.X:0.#}" cy="{at.Y:0.#}" r="{radius}"/>""");

    private static string Numbered((double X, double Y) at, int number, string store) =>
        $"<g><title>{Text(store)}</title>{Circle(at, Radius, "store")}"
        + Invariant($"""<text x="{at.X:0.#}" y="{at.Y:0.#}">{number}</text></g>""");
}
