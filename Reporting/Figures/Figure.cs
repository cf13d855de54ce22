using ActorMarket.Lab;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace ActorMarket.Reporting;

/// <summary>Points with error bars, or a bare line with a band, where their estimates have intervals.</summary>
/// <param name="Style">Picks a colour, a marker and a dash, so that a series reads without colour too.</param>
internal sealed record Series(
    string Name, int Style, IReadOnlyList<(double X, Estimate Y)> Points, bool HasLine = true, bool HasMarkers = true);

internal sealed record Panel(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    /// <summary>Names for x = 0, 1, 2, ….</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>A range of y to shade, and what it stands for.</summary>
    public (double Low, double High, string Name)? Band { get; init; }

    public (double Low, double High)? YRange { get; init; }
}

/// <summary>A grid of panels, drawn by ScottPlot as PNG and SVG.</summary>
internal sealed record Figure(int Columns, IReadOnlyList<Panel> Panels, int PanelWidth = 520, int PanelHeight = 420)
{
    private const float PngScale = 1.5f;
    private const int AxisWidth = 80;
    private const int LetterWidth = 7;
    private const int SlantedLetters = 20;

    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    private static readonly string[] Colours =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.OpenSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.OpenDiamond,
        MarkerShape.FilledTriangleDown,
        MarkerShape.Eks,
    ];

    private static readonly LinePattern[] Dashes =
        [LinePattern.Solid, LinePattern.Dashed, LinePattern.Dotted, LinePattern.DenselyDashed];

    public void Save(Func<string, string> pathOf, string name)
    {
        BundledFont.Install();
        using var names = new ForeignNames();
        var (width, height) = (Columns * PanelWidth, (Panels.Count + Columns - 1) / Columns * PanelHeight);
        using (var surface = SKSurface.Create(new SKImageInfo((int)(width * PngScale), (int)(height * PngScale))))
        {
            surface.Canvas.Scale(PngScale);
            Draw(surface.Canvas, width, height, names);
            using var image = surface.Snapshot();
            using var png = image.Encode(SKEncodedImageFormat.Png, 100);
            File.WriteAllBytes(pathOf($"{name}.png"), png.ToArray());
        }

        using var svg = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), svg))
            Draw(canvas, width, height, names);
        names.WarnOfNumbered(name);

        // A view box lets it scale, and a reader without the font gets one like it.
        File.WriteAllText(pathOf($"{name}.svg"), System.Text.Encoding.UTF8.GetString(svg.ToArray())
            .Replace("<svg ", $"<svg viewBox=\"0 0 {width} {height}\" ", StringComparison.Ordinal)
            .Replace(
                $"font-family=\"{BundledFont.Name}\"",
                $"font-family=\"{BundledFont.Name}, sans-serif\"",
                StringComparison.Ordinal));
    }

    private void Draw(SKCanvas canvas, int width, int height, ForeignNames names)
    {
        using var white = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, width, height, white);
        foreach (var (index, panel) in Panels.Index())
        {
            using var plot = Build(panel, names);
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            canvas.Save();
            canvas.Translate(index % Columns * PanelWidth, index / Columns * PanelHeight);
            plot.Render(canvas, PanelWidth, PanelHeight);
            var (area, shown) = (plot.LastRender.DataRect, ShownCategories(panel));
            var room = 0.95f * area.Width / shown.Count;
            foreach (var (x, category) in shown)
                names.Draw(canvas, category, new(plot.GetPixel(new(x, 0)).X, area.Bottom), room);
            canvas.Restore();
        }
    }

    private static List<(int Index, string Item)> ShownCategories(Panel panel) => panel.Categories is { } all
        ? [.. all.Index().Where(category => category.Index % (1 + all.Count / 13) == 0)]
        : [];

    // Labels that would run into each other are slanted.
    private void LabelCategories(Plot plot, List<(int Index, string Item)> shown, ForeignNames names)
    {
        var room = (PanelWidth - AxisWidth) / Math.Max(1, shown.Count) / LetterWidth;
        var labels = shown.ConvertAll(category =>
            names.OnAxis(category.Item).Replace("(", "\n(", StringComparison.Ordinal));
        if (labels.SelectMany(label => label.Split('\n')).Any(line => line.Length > room))
        {
            labels = [.. ShortNames.Of(labels.ConvertAll(label => label.Replace("\n", "")), SlantedLetters)];
            var axis = plot.Axes.Bottom;
            (axis.TickLabelStyle.Rotation, axis.TickLabelStyle.Alignment) = (-50, Alignment.MiddleRight);
            axis.MinimumSize = 40 + 0.75f * LetterWidth * labels.Max(label => label.Length);
        }
        plot.Axes.Bottom.SetTicks([.. shown.Select(category => (double)category.Index)], [.. labels]);
    }

    private Plot Build(Panel panel, ForeignNames names)
    {
        var plot = new Plot();
        if (panel.Band is var (low, high, name))
        {
            var band = plot.Add.VerticalSpan(low, high, Colors.Gray.WithAlpha(0.2));
            (band.LegendText, band.LineWidth) = (name, 0);
        }
        foreach (var series in panel.Series)
            Add(plot, series with { Name = names.Elsewhere(series.Name) });
        var points = panel.Series.SelectMany(series => series.Points).ToList();
        if (points.Count == 0)
        {
            plot.Add.Annotation("nothing to show", Alignment.MiddleCenter);
            plot.Axes.Bottom.TickGenerator = plot.Axes.Left.TickGenerator = new EmptyTickGenerator();
        }
        var caveat = points.TrueForAll(point => point.Y.HasInterval) ? "" : "(no interval from few or identical draws)";

        plot.Title(names.Elsewhere(panel.Title), size: 15);
        plot.XLabel($"{names.Elsewhere(panel.XLabel)} {caveat}".Trim(), size: 13);
        plot.YLabel(panel.YLabel, size: 13);
        plot.Axes.Bottom.Label.Bold = plot.Axes.Left.Label.Bold = false;
        plot.Axes.AutoScale();
        if (panel.Categories is { } categories)
        {
            LabelCategories(plot, ShownCategories(panel), names);
            plot.Axes.SetLimitsX(-0.5, categories.Count - 0.5);
        }
        var limits = plot.Axes.GetLimits();
        var (bottom, top) = panel.YRange
            ?? (
                Math.Min(limits.Bottom, panel.Band?.Low - 0.1 * limits.VerticalSpan ?? limits.Bottom),
                Math.Max(limits.Top, panel.Band?.High + 0.1 * limits.VerticalSpan ?? limits.Top));
        plot.Axes.SetLimitsY(bottom, top);
        plot.Add.HorizontalLine(0, width: 1, Colors.Gray).IsVisible = points.Count > 0;

        if (panel.Series.Any(series => series.Name.Length > 0))
        {
            // A legend below the plot gets one row, and would lose whatever did not fit in it.
            var fitsInARow = panel.Series.Select(series => series.Name)
                .Append(panel.Band?.Name)
                .OfType<string>()
                .Sum(entry => LetterWidth * entry.Length + 50) < PanelWidth - 70;
            plot.ShowLegend(fitsInARow ? Edge.Bottom : Edge.Right).Padding = new PixelPadding(2);
            plot.Legend.Orientation = fitsInARow ? Orientation.Horizontal : Orientation.Vertical;
            (plot.Legend.FontSize, plot.Legend.OutlineWidth, plot.Legend.ShadowColor) = (12, 0, Colors.Transparent);
        }
        else
        {
            plot.HideLegend();
        }
        plot.Font.Set(BundledFont.Name);
        return plot;
    }

    private static void Add(Plot plot, Series series)
    {
        var points = series.Points.Where(point => double.IsFinite(point.Y.Mean)).ToList();
        if (points.Count == 0)
            return;
        var (xs, ys, colour) = (
            points.Select(point => point.X).ToArray(),
            points.Select(point => point.Y.Mean).ToArray(),
            Color.FromHex(Colours[series.Style % Colours.Length]));
        double[] margins = [.. points.Select(point => double.IsFinite(point.Y.High) ? point.Y.High - point.Y.Mean : 0)];
        if (margins.Any(margin => margin > 0) && series.HasMarkers)
        {
            plot.Add.ErrorBar(xs, ys, margins).Color = colour;
        }
        else if (margins.Any(margin => margin > 0))
        {
            var band = plot.Add.FillY(
                xs, [.. ys.Zip(margins, (y, margin) => y - margin)], [.. ys.Zip(margins, (y, margin) => y + margin)]);
            (band.FillColor, band.LineWidth) = (colour.WithAlpha(0.2), 0);
        }

        var line = plot.Add.Scatter(xs, ys, colour);
        (line.LegendText, line.LineWidth, line.LinePattern) =
            (series.Name, series.HasLine ? 2 : 0, Dashes[series.Style % Dashes.Length]);
        (line.MarkerShape, line.MarkerSize, line.MarkerLineWidth) =
            (Markers[series.Style % Markers.Length], series.HasMarkers ? 8 : 0, 1.5f);
    }
}
