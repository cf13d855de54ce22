using ActorMarket.Lab;
using ActorMarket.Mechanisms.Networks;
using static ActorMarket.Lab.Estimate;

namespace ActorMarket.Reporting;

/// <summary>Which picture each study gets.</summary>
internal static class StudyFigures
{
    private const int MostSeries = 12;

    public static Figure Of(ValueArray<BestResponse> responses)
    {
        var largest = responses.OrderByDescending(found => found.Regret).Take(MostSeries).ToList();
        var title = largest.Count < responses.Count
            ? $"The {largest.Count} who gain most by lying"
            : "What the best lie earns";
        if (!responses.All(found => found.Exact))
            title = responses[0].CouldTrade ? $"{title} (at least)" : "Nothing could move, so no lie could be tried";
        var regrets = largest.Select(found => (found.Id.Name, Exactly(found.Regret.AsDouble())));
        return new Figure(
            1, [Dots(title, "retailer", "gain over the truth", regrets)], PanelWidth: 900, PanelHeight: 420);
    }

    public static Figure Of(FoundPolicies found)
    {
        var largest = found.Retailers.OrderByDescending(best => best.Regret).Take(MostSeries).ToList();
        var title = $"What the best policy found adds in {found.Rounds:N0} rounds";
        var panel = Dots(title, "retailer", "gain over the truth", largest.Select(best => (best.Id.Name, best.Gain)));
        return new Figure(1, [panel], PanelWidth: 900, PanelHeight: 420);
    }

    public static Figure Of(Comparison found)
    {
        (string Title, string Unit, Func<MechanismRow, Estimate> Of)[] measures =
        [
            ("Surplus", "mean for a round", row => row.Surplus),
            ("The platform's balance", "mean for a round", row => row.PlatformBalance),
            ("One retailer's best lie", "the most found", row => Exactly(row.Regret.AsDouble())),
            ("The best pair", "the most found", row => Exactly(row.PairRegret?.AsDouble() ?? double.NaN)),
        ];
        var panels = measures.Select(measure => Dots(
            measure.Title,
            "",
            measure.Unit,
            found.Mechanisms.Select(row =>
                (row.Mechanism.Replace("-", "-\n", StringComparison.Ordinal), measure.Of(row)))));
        return new Figure(2, [.. panels], PanelWidth: 800, PanelHeight: 380);
    }

    public static Figure Of(StrategyTrial trial)
    {
        var leaders = trial.Retailers.DistinctBy(own => own.Id).Take(MostSeries)
            .Select(own => (own.Id.Name, own.Gain));
        (string Name, Func<TrialSummary, Estimate> Of)[] effects =
        [
            ("the liar", found => found.Gain),
            ("the others", found => found.Others),
            ("the platform", found => found.Platform),
        ];
        var series = effects.Select((effect, e) =>
            new Series(
                effect.Name,
                e,
                [.. trial.Strategies.Select((found, s) => (s + (e - 1) * 0.15, effect.Of(found)))],
                HasLine: false));
        return new Figure(
            1,
            [
                Dots("Each retailer's best strategy of those tried", "retailer", "own gain over the truth", leaders),
                new Panel(
                    "Each strategy, pooled over the retailers",
                    "",
                    "mean change for a round; bars are 95% intervals",
                    [.. series]) { Categories = [.. trial.Strategies.Select(found => found.Strategy)] },
            ],
            PanelWidth: 800,
            PanelHeight: 480);
    }

    public static Figure LearningCurve(StrategyTrial trial)
    {
        var curves = trial.LearningCurve.Chunk(trial.Episode).Select((curve, s) => new Series(
            curve[0].Strategy, s, [.. curve.Select(point => ((double)point.Round, point.Gain))], HasMarkers: false));
        var panel = new Panel(
            "Learning curve", "round of the episode", "mean gain over the truth; bands are 95% intervals", [.. curves]);
        return new Figure(1, [panel], PanelWidth: 800, PanelHeight: 480);
    }

    public static Figure Of(Deterrence found) => new(3, PanelWidth: 560, Panels:
    [
        .. Enum.GetValues<Lever>().Select(lever => new Panel(
            "",
            lever.Name().Replace('-', ' '),
            "most gained over keeping every rule",
            [
                .. found.Curves.Where(point => point.Lever == lever).GroupBy(point => point.Breach).Select(breach =>
                    new Series(
                        breach.Key.Name(),
                        (int)breach.Key,
                        [.. breach.Select(point => (point.Setting, Exactly(point.GainOverNoBreach)))],
                        HasMarkers: false)),
            ])),
    ]);

    public static Figure Of(EpisodeDeterrence found)
    {
        return new Figure(
            2,
            [
                PanelOf("What breaches add to a mean round", "for the retailer that gains most", point => point.Gain),
                PanelOf(
                    "What enforcement costs in a mean round",
                    "audits, and trade lost to suspension",
                    point => point.Cost),
            ],
            PanelWidth: 640);

        Panel PanelOf(string title, string unit, Func<AuditTradeOff, double> figure) => new(
            title,
            "share of buyers in good standing audited",
            unit,
            [
                .. found.TradeOff.GroupBy(point => point.Policing).Select(regime => new Series(
                    regime.Key.Name().Replace('-', ' '),
                    (int)regime.Key,
                    [.. regime.Select(point => (point.AuditProbability, Exactly(figure(point))))],
                    HasMarkers: false)),
            ]);
    }

    public static Figure Of(Evolution found)
    {
        var panels = found.Trajectory.GroupBy(point => point.Role).Select(role => new Panel(
            $"The role of {role.Key}",
            "steps of the search (log₁₀)",
            "share of its population",
            [
                .. role.GroupBy(point => point.Strategy).Select((strategy, s) => new Series(
                    strategy.Key,
                    s,
                    [.. strategy.Select(point => (Math.Log10(point.Step), Exactly(point.Share)))],
                    HasMarkers: false)),
            ])
        { YRange = (-0.03, 1.03) }).ToList();
        return new Figure(Math.Min(2, panels.Count), panels, PanelWidth: 700, PanelHeight: 400);
    }

    public static Figure Of(Calibration found, string what) => new(1,
    [
        new Panel(
            found.IsHeldOut ? "Expected gain by retailer, on draws not used in fitting" : "Gain by retailer, as fitted",
            "retailer",
            "mean gain for a round, any subsidy included",
            [
                new Series(
                    "vcg",
                    0,
                    [.. found.Retailers.Select((retailer, i) => ((double)i, Exactly(retailer.GainUnderVcg)))],
                    HasLine: false),
                new Series(
                    found.Margin is null ? $"with {what}s" : "supply-auction",
                    1,
                    [.. found.Retailers.Select((retailer, i) => ((double)i, Exactly(retailer.GainCalibrated)))],
                    HasLine: false),
            ]) { Categories = [.. found.Retailers.Select(retailer => retailer.Id.Name)] },
    ], PanelWidth: 800, PanelHeight: 480);

    public static Figure TradeOff(Calibration found)
    {
        (string Name, Func<TradeOffPoint, double> Of)[] measures =
        [
            ("surplus kept", point => point.SurplusKept),
            ("retailers' share", point => point.RetailersShare),
            ("gain variance cut", point => point.GainVarianceCut),
        ];
        var margin = found.Margin!.Value.AsDouble();
        var chosen = new Series("chosen", 6, [(margin, Exactly(-5)), (margin, Exactly(105))], HasMarkers: false);
        var panels = found.TradeOff.GroupBy(point => point.HasCommissions).Select(points => new Panel(
            points.Key ? "Commissions fitted to each margin, and no rebates" : "The margin alone",
            "margin",
            "per cent; a variance above vcg's is off the scale",
            [
                .. measures.Take(found.WasEven ? 2 : 3).Select((measure, m) => new Series(
                    measure.Name,
                    m,
                    [
                        .. points.Where(point => point.SurplusKept > 0)
                            .Select(point => (point.Margin.AsDouble(), Exactly(100 * measure.Of(point)))),
                    ])),
                chosen,
            ])
        { YRange = (-3, 103) });
        return new Figure(2, [.. panels], PanelWidth: 680, PanelHeight: 480);
    }

    // The last axis runs along x, and each combination of the others is a series.
    public static Figure Of(SweepPlan plan, List<SweepSummary> summaries)
    {
        var categories = plan.Cells.Select(cell => cell.Values.Count > 0 ? cell.Values[^1] : "").Distinct().ToList();
        var panels = summaries.GroupBy(row => row.Measure)
            .Where(measure => measure.Key == "surplus" || measure.Any(row => row.Value.Mean != 0))
            .Select(measure => new Panel(
                measure.Key.Replace('_', ' '),
                plan.Axes.Count > 0 ? plan.Axes[^1] : "",
                "mean for a round",
                [
                    .. measure.GroupBy(row => string.Join(", ", row.Values.SkipLast(1)))
                        .Take(MostSeries)
                        .Select((rows, s) =>
                            new Series(rows.Key, s, [.. rows.Select((row, x) => ((double)x, row.Value))])),
                ])
            { Categories = categories }).ToList();
        return new Figure(Math.Min(panels.Count, panels.Count == 4 ? 2 : 3), panels);
    }

    public static Figure Figure1(Reproduction found) => new(1,
    [
        new Panel(
            "Utility against centrality, under VCG",
            "closeness",
            "mean utility, with 95% interval",
            [new Series("", 0, [.. found.Figure1.Select(bin => (bin.Closeness, bin.Utility))])]),
    ], PanelWidth: 700, PanelHeight: 480);

    public static Figure Figure2(Reproduction found) => new(WeightEffect.Networks.Count,
    [
        .. ((Factor[])[Factor.If, Factor.Ef, Factor.Fbs])
            .SelectMany(_ => WeightEffect.Networks, (factor, network) => new Panel(
                $"{factor.Name().ToUpperInvariant()}: {network.Name()}",
                "retailers",
                "mean, with 95% interval",
                [
                    .. Enum.GetValues<Centrality>().Select(centrality => new Series(centrality.Name(), (int)centrality,
                    [
                        .. found.Figure2
                            .Where(cell =>
                                (cell.Factor, cell.Network, cell.Centrality) == (factor, network, centrality))
                            .Select(cell => (cell.Retailers + 0.4 * ((int)centrality - 1), cell.Value)),
                    ])),
                ])
                {
                    Band = ThePapersRange(factor, network),
                }),
    ], PanelWidth: 560, PanelHeight: 400);

    private static Panel Dots(string title, string x, string y, IEnumerable<(string Name, Estimate Value)> dots) =>
        new(title, x, y, [new Series("", 0, [.. dots.Select((dot, i) => ((double)i, dot.Value))], HasLine: false)])
        {
            Categories = [.. dots.Select(dot => dot.Name)],
        };

    private static (double Low, double High, string Name) ThePapersRange(Factor factor, Topology network)
    {
        var (_, low, high) = Reproduction.Stated(factor, network, Centrality.Eigenvector);
        return (low, high, "the paper");
    }
}
