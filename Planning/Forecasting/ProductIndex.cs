namespace ActorMarket.Planning;

/// <summary>
/// How well a product sells in each period, in all its stores together, with 1 as usual. Of several models, it takes
/// the one that would have forecast the history best, one period ahead.
/// </summary>
internal sealed class ProductIndex
{
    // A trend or a season must make the history this much likelier, in natural logarithms, to be believed.
    private const double Evidence = 2.5;

    private const int Many = 20;

    private static readonly double[] Drifts = [0.00005, 0.0005, 0.003, 0.015, 0.06, 0.3];
    private static readonly double[] Shocks = [0.001, 0.005, 0.015, 0.04, 0.12, 0.35, 0.9];
    private static readonly double[] Echoes = [0.3, 0.7];

    // Quarters, days of the week, months, and weeks in a quarter, a half and a whole year.
    private static readonly (double Cycle, int Waves)[] Seasons =
        [(4, 2), (7, 3), (12, 1), (12, 5), (13, 1), (26, 1), (52.18, 1), (52.18, 4)];

    private readonly int[] _positions;
    private readonly bool _sellsMany;

    /// <param name="positions">Of the known periods, and then of those to forecast.</param>
    public ProductIndex(double[][] demand, int[] positions)
    {
        var periods = demand[0].Length;
        (_positions, Sold, Usual, Stores) = (positions, new double[periods], new double[periods], new double[periods]);
        (Expected, Doubts, Shares) = (new double[positions.Length], new double[positions.Length], FitShares(demand));

        _sellsMany = Sold.Zip(Usual).All(period => period.First >= Many || period.Second == 0);
        var models = Drifts.SelectMany(_ => Shocks, (drift, shock) => new IndexModel(drift, shock));
        var best = Likeliest(models);
        var echoing = Echoes.SelectMany(share => Calmer(best.Model with { Echo = share * best.Model.Shock }));
        best = Believed(Likeliest(echoing));
        var span = periods == 0
            ? 0
            : positions[periods - 1] - positions[Math.Max(0, Array.FindIndex(Usual, u => u > 0))];
        var seasonal = Seasons.Where(season => span + 1 >= 1.4 * season.Cycle)
            .SelectMany(season => Calmer(best.Model with { Cycle = season.Cycle, Waves = season.Waves }));
        best = Believed(Likeliest(seasonal));
        Model = Believed(Likeliest(Calmer(best.Model with { HasTrend = true }))).Model;
        Run(Model);

        // A logarithm's forecast is of the median, and the mean is higher by what the past errors show.
        var ratios = Enumerable.Range(0, periods).Where(t => _sellsMany && Usual[t] > 0).Skip(1)
            .Select(t => Sold[t] / (Usual[t] * Expected[t]))
            .ToList();
        var lift = ratios.Count == 0 ? 1 : ratios.Average() / Math.Exp(ratios.Average(Math.Log));
        for (var t = 0; t < Expected.Length; t++)
            Expected[t] *= lift;

        (IndexModel Model, double Fit) Believed((IndexModel Model, double Fit) richer) =>
            richer.Fit > best.Fit + Evidence ? richer : best;
    }

    public IndexModel Model { get; }

    /// <summary>The index of each period, as it was forecast from those before.</summary>
    public double[] Expected { get; }

    /// <summary>The variance of each of those, as a share of its square, without the period's own shock.</summary>
    public double[] Doubts { get; }

    /// <summary>Each store's sales at an index of 1, over the whole history; NaN where it shows none.</summary>
    public double[] Shares { get; }

    /// <summary>In each known period, by the stores whose demand it shows.</summary>
    public double[] Sold { get; }

    /// <summary>What those stores sell at an index of 1.</summary>
    public double[] Usual { get; }

    /// <summary>How many equal stores would average out as much chance as they do.</summary>
    public double[] Stores { get; }

    // What a richer model explains no longer needs to be put down to chance.
    private static IEnumerable<IndexModel> Calmer(IndexModel model) =>
        new[] { 1, 0.05 }.SelectMany(
            _ => new[] { 1, 0.3, 0.05 },
            (drift, shock) => model with { Drift = model.Drift * drift, Shock = model.Shock * shock });

    // Stores come and go, so a period's index and a store's share are each worked out from the other, in turn.
    private double[] FitShares(double[][] demand)
    {
        var shares = Array.ConvertAll(demand, line => ProductSales.Mean(line));
        for (var pass = 0; ; pass++)
        {
            for (var t = 0; t < Sold.Length; t++)
            {
                double sold = 0, usual = 0, squares = 0;
                for (var i = 0; i < demand.Length; i++)
                {
                    if (demand[i][t] >= 0)
                        (sold, usual, squares) =
                            (sold + demand[i][t], usual + shares[i], squares + shares[i] * shares[i]);
                }

                (Sold[t], Usual[t], Stores[t]) = (sold, usual, usual > 0 ? usual * usual / squares : 1);
            }

            if (pass == 2)
                return shares;
            foreach (var (i, line) in demand.Index())
            {
                double sold = 0, index = 0;
                for (var t = 0; t < line.Length; t++)
                {
                    if (line[t] >= 0)
                        (sold, index) = (sold + line[t], index + (Sold[t] + 1) / (Usual[t] + 1));
                }

                shares[i] = sold / index;
            }
        }
    }

    private (IndexModel Model, double Fit) Likeliest(IEnumerable<IndexModel> models) =>
        models.Select(model => (Model: model, Fit: Run(model)))
            .DefaultIfEmpty((Model: null!, Fit: double.NegativeInfinity))
            .MaxBy(tried => tried.Fit);

    // Gives the log-likelihood of its forecasts.
    private double Run(IndexModel model)
    {
        var (filter, fit) = (new IndexFilter(model), 0.0);
        for (var t = 0; t < _positions.Length; t++)
        {
            filter.MoveTo(_positions[t]);
            (Expected[t], Doubts[t]) = (filter.Index, filter.Doubt);
            if (t >= Sold.Length || Usual[t] == 0)
                continue;
            var expected = Usual[t] * filter.Index;
            fit += _sellsMany ? filter.ObserveMany(Sold[t], expected) : filter.ObserveFew(Sold[t], expected);
        }

        return fit;
    }
}
