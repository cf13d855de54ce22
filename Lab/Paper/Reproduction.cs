using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Lab;

/// <summary>Something that the paper says, beside what its equations give.</summary>
/// <param name="Holds">Whether the measured interval meets the range that the paper's words allow.</param>
public sealed record Claim(string Statement, string Paper, Estimate Measured, bool Holds)
{
    /// <summary>The independent draws, or for figure 1 the graphs, that it was measured on.</summary>
    public int IndependentDraws { get; init; }
}

/// <summary>Section 5 of "Truthful and Equitable Lateral Transshipment in Multi-Retailer Systems", run again.</summary>
public sealed record Reproduction(
    bool Quick, ValueArray<Claim> Claims, ValueArray<ClosenessBin> Figure1, ValueArray<FactorCell> Figure2)
{
    /// <summary>
    /// The size of market at which figure 2's claims are judged: the only one that the paper's text names.
    /// </summary>
    public const int JudgedSize = 10;

    // What "no significant loss" is taken to allow, and how far from a figure "about" is.
    private const double Negligible = 0.005;
    private const double About = 0.1;

    /// <param name="quick">A small fraction of the paper's repetitions, and fewer sizes.</param>
    public static Reproduction Run(Seed seed, bool quick, StudyControl control)
    {
        var graphs = quick ? 100 : 1200;
        var position = PositionEffect.Measure(seed, graphs, quick ? 40 : 200, control);
        int[] sizes = quick ? [5, JudgedSize, 15] : [5, JudgedSize, 15, 20, 25, 30];
        var cells = WeightEffect.Networks.SelectMany(network => sizes.SelectMany(size => network == Topology.ErdosRenyi
            ? WeightEffect.Measure(seed, network, size, 50, quick ? 3 : 50, control)
            : WeightEffect.Measure(seed, network, size, quick ? 150 : 500, 1, control))).ToValueArray();
        var rises = new Claim("Slope of utility on closeness", "above 0", position.Slope, position.Slope.Low > 0)
        {
            IndependentDraws = graphs,
        };
        return new Reproduction(quick, [rises, .. Judge(cells)], position.Bins, cells);
    }

    /// <summary>What the paper's text says of figure 2, and the range that this is taken to allow.</summary>
    internal static (string Words, double Low, double High) Stated(
        Factor factor, Topology network, Centrality centrality) => (factor, network) switch
        {
            (Factor.If, Topology.Line) when centrality != Centrality.Closeness => ("up to 0.02", 0, 0.02),
            (Factor.If, _) => ("none", -Negligible, Negligible),
            (Factor.Ef, Topology.Star) => ("about 0.6", 0.6 - About, 0.6 + About),
            (Factor.Ef, Topology.Line) => ("about 0.5", 0.5 - About, 0.5 + About),
            (Factor.Ef, _) => ("about 0.3", 0.3 - About, 0.3 + About),
            (_, Topology.Star) => ("0.45 to 0.52", 0.45, 0.52),
            (_, Topology.Line) => ("0.7 to 1", 0.7, 1),
            (_, Topology.Complete) => ("0.04 to 0.07", 0.04, 0.07),
            _ => ("0.02 to 0.07", 0.02, 0.07),
        };

    // Where a factor is the same in nearly every draw it has no interval, and is judged by its mean.
    private static bool Meets(Estimate measured, double low, double high) => measured.HasInterval
        ? measured.High >= low && measured.Low <= high
        : measured.Mean >= low && measured.Mean <= high;

    private static IEnumerable<Claim> Judge(ValueArray<FactorCell> cells)
    {
        // The paper gives figures for closeness, and for the other two only where they differ.
        foreach (var cell in cells.Where(cell => cell is { Retailers: JudgedSize, Factor: <= Factor.Fbs })
            .OrderBy(cell => cell.Factor))
        {
            var stated = Stated(cell.Factor, cell.Network, cell.Centrality);
            if (cell.Centrality == Centrality.Closeness
                || stated != Stated(cell.Factor, cell.Network, Centrality.Closeness))
                yield return new Claim(
                    $"{cell.Factor.Name().ToUpperInvariant()}: {cell.Network.Name()}, {cell.Centrality.Name()}",
                    stated.Words,
                    cell.Value,
                    Meets(cell.Value, stated.Low, stated.High))
                {
                    IndependentDraws = cell.IndependentDraws,
                };
        }

        var all = cells
            .Where(cell => cell is { Factor: Factor.If, Centrality: Centrality.Closeness, Retailers: JudgedSize })
            .Where(cell => cell.Network != Topology.ErdosRenyi)
            .ToList();
        var notPositive = Estimate.Cautious(
            all.SelectMany(cell => Enumerable.Range(0, cell.Draws).Select(draw => draw < cell.LeftOut ? 1.0 : 0)));
        yield return new Claim("Share of draws with welfare ≤ 0", "none", notPositive, notPositive.Mean == 0)
        {
            IndependentDraws = all.Sum(cell => cell.Draws),
        };
    }
}
