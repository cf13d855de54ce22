namespace ActorMarket.Planning;

/// <summary>
/// A distribution of demand, on evenly spaced whole numbers. The step is 1 unless that would take too many of them.
/// </summary>
internal sealed class DemandLaw
{
    /// <summary>Enough for Poisson's law to be exact up to a mean of about 18,000.</summary>
    public const int FineGrid = 2048;

    private readonly long _least;
    private readonly long _step;

    // For each value of the grid: the chance of more, and the units that so much stock can expect to sell.
    private readonly double[] _above;
    private readonly double[] _sold;

    private DemandLaw(long least, long step, double[] chances)
    {
        (_least, _step, _above, _sold) = (least, step, new double[chances.Length], new double[chances.Length]);
        var total = chances.Sum();
        for (var k = chances.Length - 2; k >= 0; k--)
            _above[k] = _above[k + 1] + chances[k + 1] / total;
        _sold[0] = least;
        for (var k = 1; k < chances.Length; k++)
            _sold[k] = _sold[k - 1] + step * _above[k - 1];
    }

    public static DemandLaw None { get; } = new(0, 1, [1]);

    public double Mean => _sold[^1];

    private IEnumerable<Outcome> Outcomes =>
        _above.Select((above, k) => new Outcome(_least + k * _step, (k == 0 ? 1 : _above[k - 1]) - above));

    /// <summary>An outcome between two values of the grid is split between them, so that the mean stays.</summary>
    /// <param name="outcomes">Their chances need only be in proportion.</param>
    public static DemandLaw Of(List<Outcome> outcomes, int grid = FineGrid)
    {
        var least = (long)Math.Floor(outcomes.Min(outcome => outcome.Units));
        var range = (long)Math.Ceiling(outcomes.Max(outcome => outcome.Units)) - least;
        var step = Math.Max(1, (range + grid - 1) / grid);
        var chances = new double[range / step + 2];
        foreach (var (units, chance) in outcomes)
        {
            var place = (units - least) / step;
            var (below, excess) = ((int)place, place - Math.Floor(place));
            chances[below] += chance * (1 - excess);
            chances[below + 1] += chance * excess;
        }

        return new DemandLaw(least, step, chances);
    }

    /// <summary>E min(D, stock). With demand of 0 or 2 at even odds, one unit sells 0.5 and three sell 1.</summary>
    public double Sold(long stock)
    {
        if (stock <= _least)
            return stock;
        var k = Place(stock);
        return _sold[k] + _above[k] * (stock - _least - k * _step);
    }

    /// <summary>P(D &gt; stock): the chance of running out, and so of selling one unit more.</summary>
    public double ChanceAbove(long stock) => stock < _least ? 1 : _above[Place(stock)];

    /// <summary>E[min(D, stock) | D ≥ seen]: what the stock would have sold where a smaller one sold out.</summary>
    public double SoldGiven(long stock, long seen) =>
        stock > seen && ChanceAbove(seen - 1) is > 1e-9 and var chance
            ? seen + (Sold(stock) - Sold(seen)) / chance
            : Math.Min(stock, seen);

    /// <summary>How many units can be added to a stock, each with the same chance of a sale.</summary>
    public long LevelAbove(long stock) =>
        stock < _least ? _least - stock : ChanceAbove(stock) == 0 ? long.MaxValue : _step - (stock - _least) % _step;

    /// <summary>How many can be taken from it.</summary>
    public long LevelBelow(long stock) => stock <= _least ? stock : stock - _least - Place(stock - 1) * _step;

    /// <summary>The law of the sum of two independent demands.</summary>
    public DemandLaw Plus(DemandLaw other)
    {
        if (Mean == 0 || other.Mean == 0)
            return Mean == 0 ? other : this;
        var step = Math.Max(_step, other._step);
        var sums = new double[(_above.Length * _step + other._above.Length * other._step) / step + 2];
        var (least, theirs) = (_least + other._least, other.Outcomes.ToArray());
        foreach (var own in Outcomes)
        {
            foreach (var (units, chance) in theirs)
            {
                var place = (own.Units + units - least) / step;
                sums[(int)place] += own.Chance * chance * (1 - (place - (int)place));
                sums[(int)place + 1] += own.Chance * chance * (place - (int)place);
            }
        }

        var outcomes = sums.Select((chance, k) => new Outcome(least + k * step, chance));
        return Of([.. outcomes.Where(outcome => outcome.Chance > Outcome.Negligible)]);
    }

    /// <summary>The law of min(D, stock).</summary>
    public DemandLaw UpTo(long stock) =>
        Of([.. Outcomes.Select(outcome => outcome with { Units = Math.Min(outcome.Units, stock) })]);

    private long Place(long stock) =>
        Math.Min(_step == 1 ? stock - _least : (stock - _least) / _step, _above.Length - 1);
}

internal readonly record struct Outcome(double Units, double Chance)
{
    public const double Negligible = 1e-14;
}

/// <summary>A store's demand over a horizon, in two independent parts.</summary>
/// <param name="Early">While a transfer is on the road.</param>
internal sealed record HorizonDemand(DemandLaw Early, DemandLaw Later);
