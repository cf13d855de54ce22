using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>A round's reports, and what would come of changing some of them. Thread-safe.</summary>
internal sealed class Counterfactual(World world, Draw draw, ValueArray<Report?> reports)
{
    private readonly WhatIf? _whatIf = world.Mechanism is PivotalMechanism pivotal
        ? new WhatIf(pivotal, draw.Terms.Market, reports)
        : null;

    public World World => world;

    public Draw Draw => draw;

    public ValueArray<Report?> Reports => reports;

    public RoundNumber Round => draw.Terms.Round;

    /// <summary>The reports that the scenario's strategies make in some rounds of a run, in rising order.</summary>
    public static List<Counterfactual> AsReported(World world, IEnumerable<RoundNumber> rounds, RunLog log)
    {
        using var retailers = new RetailerSet(world, log);
        return [.. retailers.AsInARun(rounds).Select(round => new Counterfactual(world, round.Draw, round.Reports))];
    }

    /// <summary>Adds what each deviation won or lost against telling the truth.</summary>
    public static RoundOutcome WithGainsOverTruth(World world, RoundOutcome outcome)
    {
        var deviants = Enumerable.Range(0, outcome.Retailers.Count).Where(i => outcome.Retailers[i].Deviated).ToList();
        if (deviants.Count == 0)
            return outcome;

        var retailers = outcome.Retailers.ToArray();
        var draw = new Draw(world.Draws.TermsOf(outcome.Round), [.. retailers.Select(retailer => retailer.Type)]);
        var otherwise = new Counterfactual(world, draw, [.. retailers.Select(retailer => retailer.Filing.Report)]);
        Parallel.ForEach(deviants, i =>
            retailers[i] = retailers[i] with { GainOverTruth = retailers[i].Result.Gain - otherwise.TruthfulGain(i) });
        return outcome with { Retailers = new ValueArray<RetailerOutcome>(retailers) };
    }

    public Situation SituationOf(int retailer) => world.Draws.SituationOf(retailer, draw.Terms, draw.Types[retailer]);

    /// <summary>The quick way to try one retailer's reports, where the mechanism has one.</summary>
    public WhatIf.Probe? ProbeOf(int retailer) => _whatIf?.ProbeOf(retailer);

    public Money TruthfulGain(int retailer)
    {
        var truth = draw.Types[retailer].Truth;
        return ProbeOf(retailer)?.GainIfTrue(truth) ?? With(retailer, truth).GainOf(retailer);
    }

    public PlayedRound AsItIs() => new(world, draw, reports);

    /// <summary>The round played again, with one report changed.</summary>
    public PlayedRound With(int retailer, Report report) => new(world, draw, reports.With(retailer, report));

    public PlayedRound With(IEnumerable<(int Retailer, Report Report)> changes) =>
        new(world, draw, changes.Aggregate(reports, (others, change) => others.With(change.Retailer, change.Report)));
}
