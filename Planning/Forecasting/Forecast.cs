using ActorMarket.Mechanisms;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Planning;

/// <summary>
/// The law of each line's demand over a horizon, from the periods before it, and how that was arrived at.
/// </summary>
internal sealed class Forecast
{
    private readonly Chain _chain;
    private readonly ProductSales[] _products;
    private readonly LineForecast?[] _lines;
    private readonly HashSet<string> _selling;
    private readonly Dictionary<Quantity, HorizonDemand> _stated;
    private readonly string _method;

    /// <param name="products">The places of each one's lines in the chain.</param>
    /// <param name="periods">How many of the history's periods it may see. The horizon follows them.</param>
    /// <param name="model">That of an earlier forecast, to save fitting one.</param>
    public Forecast(Chain chain, int[][] products, int periods, int? window, ShareModel? model = null)
    {
        (_chain, _products, _lines) = (chain, new ProductSales[products.Length], new LineForecast?[chain.Counts.Count]);
        Cores.For(products.Length, p => _products[p] = new(chain, products[p], periods, window is not null));
        _selling = [.. Specs.Where((_, line) => chain.History.Lines[line].Sold.Any(y => y >= 0)).Select(s => s.Store)];
        _stated = chain.Laws.OfType<Quantity>().Distinct().ToDictionary(
            demand => demand,
            demand => new HorizonDemand(Laws.Of(demand, Transit), Laws.Of(demand, chain.Horizon - Transit)));

        if (chain.Forecast is { } given)
        {
            _method = $"Demand is your forecast in {given.File}.";
            Choose((line, _) => given.Means[line][..(periods + chain.Horizon)]);
        }
        else if (chain.Laws.All(law => law is not null))
            _method = "Demand follows the scenario's own law in each period. A bare figure is the mean of Poisson's.";
        else if (window is { } last)
        {
            _method = last == 1
                ? "Demand is forecast as that of each store's last period."
                : $"Demand is forecast as the mean of each store's last {Math.Min(last, periods)} periods.";
            Choose((_, demand) => ChosenMeans.MovingAverage(demand, last, chain.Horizon));
        }
        else
            (_method, Model) = Pool(periods, model);
    }

    /// <summary>Null where the user chose the means.</summary>
    public ShareModel? Model { get; }

    private ValueArray<RetailerSpec> Specs => _chain.Scenario.Retailers;

    private int Transit => _chain.Haulage.Transit;

    /// <summary>Null where nothing tells.</summary>
    public HorizonDemand? Of(int line) =>
        IsStated(line) ? _stated[_chain.Laws[line]!]
        : _lines[line] is { } own && !IsDepot(line) ? own.Over(_chain.Horizon, Transit)
        : IsDepot(line) ? new HorizonDemand(DemandLaw.None, DemandLaw.None)
        : null;

    public ForecastAccuracy? Accuracy() =>
        ForecastAccuracy.Of(_products.SelectMany(product => product.Lines.Zip(product.Demand))
            .Where(line => _lines[line.First] is not null && !IsDepot(line.First))
            .Select(line => (_lines[line.First]!.Means, line.Second)));

    public IEnumerable<string> Sentences(ForecastAccuracy? accuracy) =>
        [_method, .. accuracy is null ? Array.Empty<string>() : [accuracy.Sentence()]];

    public IEnumerable<string> Cautions()
    {
        var lines = Enumerable.Range(0, Specs.Count).Where(line => _chain.Counts[line] is not null).ToList();
        var unknown = lines.Where(line => _lines[line] is null && !IsDepot(line) && !IsStated(line));
        return
        [
            .. About(
                unknown.Select(Id),
                _chain.Forecast is { } given
                    ? $"Left out, as {given.File} has no forecast for them"
                    : "Left out, as no period shows their demand"),
            .. About(
                lines.Where(IsDepot).Select(line => Specs[line].Store).Distinct(),
                "Taken to sell nothing, as they have no row of sales"),
            .. About(
                With(Distortions.RowsStop), "Their rows of sales stop early, so the forecast goes by the earlier ones"),
            .. About(With(Distortions.FreakOrder), "A lone period of very high sales is taken for a freak order"),
            .. About(With(Distortions.NoRows), "They hold stock but have no row of sales, so are taken to sell none"),
            .. About(With(Distortions.AlwaysSoldOut), "Sold out in every period, so their demand may be far higher"),
        ];

        IEnumerable<string> With(Distortions distortion) =>
            _products.Where(_ => _chain.Forecast is null)
                .SelectMany(product => product.Lines.Where((_, i) => product.Distortions[i].HasFlag(distortion)))
                .Where(line => !IsDepot(line))
                .Select(Id);

        string Id(int line) => Specs[line].Id.Name;

        static IEnumerable<string> About(IEnumerable<string> names, string finding) =>
            names.ToList() is [_, ..] some ? [$"{finding}: {Some(some)}."] : [];
    }

    private bool IsStated(int line) => _chain.Forecast is null && _chain.Laws[line] is not null;

    // A store of which only a count tells.
    private bool IsDepot(int line) =>
        _chain.Laws[line] is null && !_selling.Contains(Specs[line].Store)
        && (_chain.Forecast is null || _lines[line] is null);

    private void Choose(Func<int, double[], double[]> meansOf)
    {
        var lines = _products.SelectMany(product => product.Lines.Zip(product.Demand))
            .Select(line => (Place: line.First, Means: meansOf(line.First, line.Second), Demand: line.Second))
            .ToList();
        var spread = ChosenMeans.SpreadOf(lines.Select(line => (line.Means, line.Demand)));
        foreach (var (place, means, _) in lines.Where(line => !double.IsNaN(line.Means[^_chain.Horizon..].Sum())))
            _lines[place] = new LineForecast(means, spread);
    }

    private (string, ShareModel) Pool(int periods, ShareModel? model)
    {
        var timeline = _chain.History.Timeline;
        int[] positions =
            [.. timeline.Past.Concat(timeline.Next).Take(periods + _chain.Horizon).Select(p => p.Position)];
        foreach (var (line, demand) in _products.SelectMany(product => product.Lines.Zip(product.Demand)))
        {
            if (IsDepot(line))
                Array.Fill(demand, double.NaN);
        }

        (var forecasts, model, var indices) = PooledForecast.Of(_products, positions, line => Specs[line].Store, model);
        foreach (var (product, own) in _products.Zip(forecasts))
        {
            foreach (var (line, forecast) in product.Lines.Zip(own))
                _lines[line] = forecast;
        }

        (int Count, string What)[] shapes =
            [(indices.Count(index => index.HasTrend), "a trend"), (indices.Count(index => index.Waves > 0), "seasons")];
        var found = shapes.Where(shape => shape.Count > 0)
            .Select(shape => indices.Length == 1 ? shape.What : $"{shape.What} in {Counted(shape.Count, "product")}");
        return (
            "Demand is forecast from each product's sales in all stores, and each store's share of them."
            + (string.Join(", and ", found) is { Length: > 0 } some ? $" It follows {some}." : ""),
            model);
    }
}
