using ActorMarket.Mechanisms;

namespace ActorMarket.Planning;

/// <summary>
/// The usual forecast of one product: its index, learnt from all its stores, times each store's share. The spread is
/// then fitted to the errors that this made on the history.
/// </summary>
internal sealed class PooledForecast(ProductSales sales, ProductIndex index, int[] positions)
{
    private const int CellsToFitOn = 12_000;
    private const int ShockGroups = 9;

    private double[] _priors = [];

    public ProductIndex Index => index;

    private int Periods => index.Sold.Length;

    /// <summary>Each product's forecasts, with a line for each of its stores; null where nothing is known.</summary>
    /// <param name="storeOf">By the place of a retailer in the chain.</param>
    /// <param name="model">Null to fit one.</param>
    public static (LineForecast?[][] Forecasts, ShareModel Model, IndexModel[] Indices) Of(
        ProductSales[] products, int[] positions, Func<int, string> storeOf, ShareModel? model)
    {
        var all = new PooledForecast[products.Length];
        Cores.For(
            all.Length, p => all[p] = new(products[p], new ProductIndex(products[p].Demand, positions), positions));
        SetPriors(all, storeOf);

        var lines = all.SelectMany(product => Enumerable.Range(0, product._priors.Length), (product, i) => (product, i))
            .ToList();
        var stride = (int)Math.Ceiling((double)lines.Count * positions.Length / CellsToFitOn);
        var sample =
            lines.Where((_, n) => RandomSource.Mix((ulong)n) % (ulong)stride == 0).ToLookup(l => l.product, l => l.i);
        model ??= ShareModel.Fit(tried => sample.Sum(product => product.Key.LogLikelihood(product, tried)));

        var forecasts = new LineForecast?[all.Length][];
        Cores.For(all.Length, p => forecasts[p] = all[p].Forecasts(model));
        return (forecasts, model, Array.ConvertAll(all, product => product.Index.Model));
    }

    // Before its own sales are seen, a store is expected to sell as it does of the other products.
    private static void SetPriors(PooledForecast[] all, Func<int, string> storeOf)
    {
        const double WeightOfAverageSize = 2;
        var evidence = Array.ConvertAll(all, product => product.Sizes());
        var byStore = all.SelectMany((product, p) => product.Stores(storeOf).Zip(evidence[p].Stores))
            .AggregateBy(line => line.First, (Sum: 0.0, Weight: 0.0), (sum, line) =>
                (sum.Sum + line.Second.Size * line.Second.Weight, sum.Weight + line.Second.Weight))
            .ToDictionary();
        foreach (var (product, (usual, stores)) in all.Zip(evidence))
            product._priors =
            [
                .. product.Stores(storeOf).Zip(stores, (store, own) =>
                    usual * (byStore[store].Sum - own.Size * own.Weight + WeightOfAverageSize)
                    / (byStore[store].Weight - own.Weight + WeightOfAverageSize)),
            ];
    }

    private IEnumerable<string> Stores(Func<int, string> storeOf) => sales.Lines.Select(storeOf);

    // The average store's sales, and each store's against that, with the weight that the figure deserves.
    private (double Usual, (double Size, double Weight)[] Stores) Sizes()
    {
        var usual = ProductSales.Mean(index.Shares);
        return (usual, [.. index.Shares.Zip(sales.Demand, (share, demand) =>
            usual > 0 && share >= 0 ? (share / usual, 1 / (0.3 + 2 / (usual * demand.Count(y => y >= 0)))) : (0, 0))]);
    }

    private double LogLikelihood(IEnumerable<int> lines, ShareModel model)
    {
        var (realised, fit) = (Realised(model.Noise), 0.0);
        foreach (var line in lines.Where(line => _priors[line] > 0))
        {
            var (demand, shares) = (sales.Demand[line], Follow(line, model, realised));
            for (var t = 0; t < Periods; t++)
            {
                if (demand[t] >= 0)
                    fit += model.Noise.Wider(shares[t].Doubt).LogLikelihood(shares[t].Mean * realised[t], demand[t]);
            }
        }

        return fit;
    }

    // The variance of the shock that the stores share in a period: the total's, less what their own noise explains.
    private double Common(int t, Spread noise) =>
        Math.Max(
            0,
            index.Model.Shock - (noise.Lumps - 1) / (index.Usual[t] * index.Expected[t])
                - noise.Swing / index.Stores[t]);

    // Each period's index, now that its sales are known.
    private double[] Realised(Spread noise) =>
    [
        .. Enumerable.Range(0, Periods).Select(t =>
            index.Usual[t] == 0
                ? index.Expected[t]
                : new StoreShare(index.Expected[t], index.Doubts[t] + Common(t, noise))
                    .After(index.Sold[t], index.Usual[t], noise with { Swing = noise.Swing / index.Stores[t] }).Mean),
    ];

    // A store's share as each period began.
    private StoreShare[] Follow(int line, ShareModel model, double[] realised)
    {
        var (shares, share) = (new StoreShare[positions.Length], new StoreShare(_priors[line], model.Start));
        for (var t = 0; t < positions.Length; t++)
        {
            shares[t] = share = share.Later(t == 0 ? 0 : model.Drift * (positions[t] - positions[t - 1]));
            if (t < Periods && sales.Demand[line][t] >= 0)
                share = share.After(sales.Demand[line][t], realised[t], model.Noise);
        }

        return shares;
    }

    private LineForecast?[] Forecasts(ShareModel model)
    {
        if (!(_priors[0] > 0))
            return [.. _priors.Select(prior => prior == 0 ? Nothing() : null)];
        var known = Enumerable.Range(0, Periods).Where(t => index.Usual[t] > 0).ToList();
        var common = known.Average(t => Common(t, model.Noise));
        var realised = Realised(model.Noise);
        var shocks = Shocks(known, realised, common + index.Model.Echo, model.Noise);
        var shares = Shares();
        if (shocks.Length == 0)
        {
            // A product that is noisier than the others also says less in each period about a store's share.
            var swing = Math.Max(0, model.Noise.Swing + ExcessSwing(shares, model.Noise.Wider(common)));
            model = model with { Noise = model.Noise with { Swing = swing } };
            shares = Shares();
        }

        // Past shocks already hold the errors of the index, one period ahead.
        var (noise, shown) = shocks.Length > 0 ? (model.Noise, index.Doubts[Periods]) : (model.Noise.Wider(common), 0);
        var middle = (Periods + positions.Length - 1) / 2;
        return Array.ConvertAll(shares, own =>
            new LineForecast([.. own.Select((share, t) => share.Mean * index.Expected[t])], noise)
            {
                Lasting = own[middle].Doubt + Math.Max(0, index.Doubts[middle] - shown),
                Shocks = shocks,
            });

        StoreShare[][] Shares() => [.. _priors.Select((_, line) => Follow(line, model, realised))];

        LineForecast Nothing() => new(new double[positions.Length], Spread.Poisson);
    }

    // The further swing that the squared errors show, by weighted least squares. It leans towards none.
    private double ExcessSwing(StoreShare[][] shares, Spread noise)
    {
        const double WeightOfNone = 25;
        double excess = 0, weights = WeightOfNone / Math.Pow(noise.Swing + 0.05, 2);
        foreach (var (demand, own) in sales.Demand.Zip(shares))
        {
            for (var t = Array.FindIndex(demand, units => units >= 0) + 1; t < Periods; t++)
            {
                if (!(demand[t] >= 0))
                    continue;
                var mean = own[t].Mean * index.Expected[t];
                var variance = noise.Wider(own[t].Doubt + index.Doubts[t]).Variance(mean);
                var weight = mean * mean / variance;

                // One wild miss must not widen every store's law.
                excess += weight * (Math.Min(Math.Pow(demand[t] - mean, 2) / variance, 40) - 1);
                weights += weight * weight;
            }
        }

        return excess / weights;
    }

    // Promotions make a few periods far better than most. Where such shocks outweigh the stores' own noise, the past
    // ones stand for those to come: sorted into groups, with the mean of each.
    private double[] Shocks(List<int> known, double[] realised, double common, Spread noise)
    {
        if (known.Count < 3 * ShockGroups || common < Math.Max(0.02, noise.Swing / 2))
            return [];
        var past = known.Skip(1).Select(t => realised[t] / index.Expected[t]).Order().ToArray();
        var groups = past.Index().GroupBy(shock => shock.Index * ShockGroups / past.Length, shock => shock.Item)
            .Select(group => group.Average())
            .ToArray();
        var mean = groups.Average();
        return Array.ConvertAll(groups, shock => shock / mean);
    }
}
