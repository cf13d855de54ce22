using ActorMarket.Retailers;

namespace ActorMarket.Lab;

public enum Breach
{
    PhantomStock,
    PhantomDemand,
    HiddenStock,
    RefusalToShip,
    RefusalToAccept,
}

public enum Lever
{
    OutsidePrice,
    Fine,
    AuditProbability,
}

/// <param name="Least">The least setting at which the breach pays nobody; null if no setting is enough.</param>
/// <param name="Retailer">The last to be deterred.</param>
/// <param name="GainAtZero">The most that it adds to anyone's truthful gain with the lever at 0.</param>
public sealed record Threshold(Breach Breach, Lever Lever, decimal? Least, RetailerId? Retailer, Money GainAtZero);

/// <param name="Gain">
/// The most that the breach adds to anyone's truthful gain; negative where even the best loses.
/// </param>
public sealed record CurvePoint(Breach Breach, Lever Lever, double Setting, double Gain);

/// <summary>
/// The least enforcement that stops each breach, moving one lever and leaving the others as the scenario has them.
/// Enforcement has no say in clearing, so each attempt's gain is a straight line in each lever: two settlements give it
/// exactly.
/// </summary>
public sealed record Deterrence(int Draws, ValueArray<Threshold> Thresholds, ValueArray<CurvePoint> Curves)
{
    private const int CurveSteps = 60;

    private static readonly (Breach Breach, Lever Lever)[] Questions =
    [
        (Breach.PhantomStock, Lever.OutsidePrice), (Breach.RefusalToShip, Lever.OutsidePrice),
        (Breach.PhantomDemand, Lever.Fine), (Breach.RefusalToShip, Lever.Fine), (Breach.RefusalToAccept, Lever.Fine),
        (Breach.HiddenStock, Lever.AuditProbability),
    ];

    public static Deterrence Find(World world, int draws, StudyControl control)
    {
        var rounds = Enumerable.Range(1, draws)
            .Select(draw => Counterfactual.AsReported(world, new RoundNumber(draw), control.Log))
            .ToList();
        var size = world.Roster.Count;
        var lines = control.Map("retailer", draws * size, i => Attempts(rounds[i / size], i % size).ToList())
            .SelectMany(own => own)
            .ToLookup(line => (line.Breach, line.Lever));

        var thresholds = Questions
            .Select(question => ThresholdOf(question.Breach, question.Lever, [.. lines[question]]))
            .ToValueArray();
        var curves = Questions.Where(lines.Contains).SelectMany(question => Enumerable.Range(0, CurveSteps + 1)
            .Select(step => Extent(question.Lever) * step / CurveSteps)
            .Select(setting =>
                new CurvePoint(
                    question.Breach,
                    question.Lever,
                    (double)setting,
                    (double)lines[question].Max(line => line.AtZero.Amount - line.Drop.Amount * setting))));
        return new Deterrence(draws, thresholds, [.. curves]);

        decimal Extent(Lever lever) => lever == Lever.AuditProbability ? 1
            : Math.Max(
                1.25m * (thresholds.Where(found => found.Lever == lever).Max(found => found.Least) ?? 0),
                rounds[0].Draw.Facts.Max(facts => facts.Price).Amount / 5);
    }

    private static Threshold ThresholdOf(Breach breach, Lever lever, List<Line> lines)
    {
        var paying = lines.FindAll(line => line.AtZero > Money.Zero);
        if (paying.MaxBy(line => line.Root) is not { } last)
            return new Threshold(breach, lever, 0, null, Money.Zero);
        var isReachable = last.Root <= (lever == Lever.AuditProbability ? 1 : Money.MaxPerUnit.Amount);
        return new Threshold(
            breach,
            lever,
            isReachable ? Math.Round(last.Root, 4, MidpointRounding.ToPositiveInfinity) : null,
            last.Retailer,
            paying.Max(line => line.AtZero));
    }

    private static IEnumerable<Line> Attempts(Counterfactual round, int retailer)
    {
        var situation = round.SituationOf(retailer);
        var honest = round.With(retailer, situation.Type.Truth);
        var baseline = honest.GainOf(retailer);
        var misstated = Stocks(round, retailer, situation)
            .Select(stock => round.With(retailer, situation.Type.Truth with { Stock = stock }))
            .ToList();

        return Questions.SelectMany(question => (question.Breach switch
        {
            Breach.PhantomStock => misstated.Where(lie => lie.Cleared.TotalsOf(retailer).ToShip > situation.Excess),
            Breach.PhantomDemand or Breach.HiddenStock =>
                misstated.Where(lie => lie.Cleared.TotalsOf(retailer).ToAccept > situation.Need),
            Breach.RefusalToShip => misstated.Append(honest).Where(any => any.Cleared.TotalsOf(retailer).ToShip.Any),
            _ => misstated.Append(honest).Where(any => any.Cleared.TotalsOf(retailer).ToAccept.Any),
        }).Select(attempt =>
        {
            var (atZero, atOne) =
                (Gain(attempt, retailer, question, 0), Gain(attempt, retailer, question, 1));
            return new Line(question.Breach, question.Lever, situation.Facts.Id, atZero - baseline, atZero - atOne);
        }));
    }

    // The solver's breakpoints, where the mechanism has them, and doubling steps out from the true excess and need.
    private static IEnumerable<Units> Stocks(Counterfactual round, int retailer, Situation situation)
    {
        var (demand, reach) = (
            situation.Facts.Demand,
            round.Reports
                .Zip(round.Draw.Facts, (report, facts) =>
                    Math.Abs(((report?.Stock ?? facts.Demand) - facts.Demand).Count))
                .Sum());
        var probe = round.ProbeOf(retailer);
        var steps = Enumerable.Range(0, probe is null ? 31 : 1)
            .Select(power => new Units(1L << power))
            .TakeWhile(step => step.Count <= 2 * reach);
        return steps.SelectMany(step => new[] { demand + situation.Excess + step, demand - situation.Need - step })
            .Concat(
                probe is null
                    ? []
                    : BreakpointSearch.Candidates(probe, situation, Lies.Stock)
                        .Select(candidate => candidate.Report.Stock))
            .Where(stock =>
                stock >= Units.Zero
                    && stock <= Units.MaxPerRetailer
                    && (stock > demand + situation.Excess || stock < demand - situation.Need))
            .Distinct();
    }

    private static Money Gain(PlayedRound attempt, int retailer, (Breach, Lever) question, int setting)
    {
        var (breach, lever) = question;
        var conduct = breach switch
        {
            Breach.HiddenStock => Conduct.HideStock,
            Breach.RefusalToShip or Breach.RefusalToAccept => Conduct.Refuse,
            _ => Conduct.Comply,
        };
        var rules = attempt.Cleared.Terms.Enforcement;
        return lever switch
        {
            Lever.OutsidePrice =>
                attempt.GainOf(retailer, conduct, enforcement: rules with { OutsidePrice = Money.Of(setting) }),
            Lever.Fine =>
                attempt.GainOf(retailer, conduct, enforcement: rules with { Fine = Money.Of(setting) }),
            _ => attempt.GainOf(retailer, conduct, audited: setting == 1),
        };
    }

    /// <summary>
    /// An attempt's gain over the truth: <paramref name="AtZero"/> less <paramref name="Drop"/> times the setting.
    /// </summary>
    private sealed record Line(Breach Breach, Lever Lever, RetailerId Retailer, Money AtZero, Money Drop)
    {
        public decimal Root => Drop > Money.Zero ? AtZero.Amount / Drop.Amount : decimal.MaxValue;
    }
}
