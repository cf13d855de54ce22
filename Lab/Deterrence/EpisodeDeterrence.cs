namespace ActorMarket.Lab;

/// <summary>
/// What <c>deter --episode</c> does: the fewest audits that keep each retailer to the rules, with the scenario's fine
/// and cap, without memory and with its sanctions. Only the share of audits in good standing moves, and any that
/// follows it.
/// </summary>
/// <param name="Exact">
/// Whether each retailer's best policy is proved to be so. If not, more audits may be needed.
/// </param>
/// <param name="Draws">Of each round, where stocks or demands are random; otherwise 1.</param>
public sealed record EpisodeDeterrence(
    int Episode, int Draws, bool Exact, ValueArray<AuditPlan> Plans, ValueArray<AuditTradeOff> TradeOff)
{
    private const int RoundsToSearch = 100;

    // Shares are counted in ten-thousandths.
    private const int Whole = 10_000;
    private const int CurveStep = Whole / 20;

    /// <summary>Whether any goods moved, or could be made to. If not, the plans say nothing.</summary>
    public bool CouldTrade { get; init; } = true;

    /// <exception cref="ArgumentException">Stock carries over.</exception>
    public static EpisodeDeterrence Find(World world, int episode, StudyControl control, int? draws = null)
    {
        if (world.Scenario.CarriesOver)
            throw new ArgumentException("Where stock carries over, no best policy is known.", nameof(world));
        var (market, settings) = (world.Whole, world.Scenario.Enforcement);
        var count = market.Draws.Distinct is null && draws is { } given
            ? given
            : MoveSample.DrawsFor(market, episode, RoundsToSearch);
        var samples = MoveSample.Of(market, world.Roster, episode, ..count, control);
        var rules = market.Draws.TermsFor(RoundNumber.First).ByProduct[0];

        var ways = settings.HasSanctions ? Enum.GetValues<Policing>() : [Policing.NoMemory];
        var curves = Array.ConvertAll(ways, policing => Enumerable.Sequence(0, Whole, CurveStep)
            .Select(share => (Share: share, Found: Temptations(policing, share)))
            .ToList());
        var couldTrade = samples.Any(own => own.CouldTrade);
        var isExact = couldTrade && samples.All(own => curves[^1]
            .All(point => own.Proves(market, RulesOf(ways[^1], point.Share), episode)));
        var tradeOff =
            from way in ways.Index()
            from point in curves[way.Index]
            let gain = point.Found.Max(own => own.Gain)
            select new AuditTradeOff(way.Item, (double)point.Share / Whole, gain, Costs(way.Item, point.Share).Total);
        return new EpisodeDeterrence(episode, count, isExact, [.. ways.Zip(curves, Plan)], [.. tradeOff])
        {
            CouldTrade = couldTrade,
        };

        Enforcement RulesOf(Policing policing, int share) => rules with
        {
            AuditProbability = (double)share / Whole,
            Sanctions = policing == Policing.NoMemory ? [] : rules.Sanctions,
        };

        Temptation[] Temptations(Policing policing, int share)
        {
            var (terms, goesOn) = (RulesOf(policing, share), policing == Policing.SanctionsLongRun);
            return control.Map(
                $"audits at {share / 100}%: retailer",
                samples.Length,
                i => Temptation.Of(samples[i], terms, episode, goesOn));
        }

        EnforcementCosts Costs(Policing policing, int share) => CostsOf(samples, RulesOf(policing, share), episode);

        // False alarms can make more audits worse, so it closes in on the first point of the curve that is enough.
        AuditPlan Plan(Policing policing, List<(int Share, Temptation[] Found)> curve)
        {
            var first = curve.FindIndex(point => Tempted(point.Found) is null);
            if (first < 0)
                return new AuditPlan(policing, null, Tempted(curve[^1].Found), null);
            var (low, high) = (curve[Math.Max(0, first - 1)].Share, curve[first].Share);
            var last = Tempted(curve[Math.Max(0, first - 1)].Found);
            while (high - low > 1)
            {
                var middle = (low + high) / 2;
                if (Tempted(Temptations(policing, middle)) is { } tempted)
                    (low, last) = (middle, tempted);
                else
                    high = middle;
            }
            return new AuditPlan(policing, (decimal)high / Whole, last, Costs(policing, high))
            {
                UnravelsFrom = policing == Policing.SanctionsLongRun
                    ? Temptations(Policing.SanctionsToTheEnd, high).Min(own => own.FirstBreach)
                    : null,
            };
        }
    }

    private static RetailerId? Tempted(Temptation[] found) =>
        found.Where(own => own.FirstBreach is not null).MaxBy(own => own.Gain)?.Id;

    private static EnforcementCosts CostsOf(MoveSample[] samples, Enforcement rules, int episode)
    {
        var (audits, lost, sanctioned) = (0.0, 0.0, 0.0);
        foreach (var sample in samples)
        {
            var game = new StandingGame(sample, rules, move => move.IsTruth);
            var values = game.Values(episode);
            double[] added = [.. sample.Periods.Select(draws => draws.Average(moves => moves.SurplusAdded.AsDouble()))];
            foreach (var visit in game.Visits(values, values))
            {
                var weight = visit.Chance / episode;
                audits += visit.Chosen.Move?.Liability.Found is null ? 0 : weight * visit.Terms.AuditProbability;
                lost += visit.Terms.IsSuspended ? weight * added[visit.Round % added.Length] : 0;
                sanctioned += visit.Terms.Standing.IsGood ? 0 : weight;
            }
        }
        return new EnforcementCosts(
            audits, audits * rules.AuditCost.AsDouble(), lost, audits * rules.AuditFalseAlarms, sanctioned);
    }
}
