using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>A round's reports, and what would come of changing some of them. Thread-safe.</summary>
internal sealed class Counterfactual(World world, RoundTerms terms, ValueArray<Report?> reports)
{
    private readonly WhatIf? _whatIf = world.Mechanism is PivotalMechanism pivotal
        ? new WhatIf(pivotal, terms.Market, reports)
        : null;

    public World World => world;

    public RoundTerms Terms => terms;

    public ValueArray<Report?> Reports => reports;

    /// <summary>Adds what each deviation won or lost against telling the truth.</summary>
    public static RoundOutcome Attach(World world, RoundOutcome outcome)
    {
        var deviants = outcome.Retailers.Index().Where(retailer => retailer.Item.Deviated).ToList();
        if (deviants.Count == 0)
            return outcome;

        var otherwise = new Counterfactual(
            world, world.TermsOf(outcome.Round), [.. outcome.Retailers.Select(retailer => retailer.Filing.Report)]);
        var retailers = outcome.Retailers.ToArray();
        Parallel.ForEach(deviants, deviant =>
            retailers[deviant.Index] =
                deviant.Item with { GainOverTruth = deviant.Item.Result.Gain - otherwise.TruthfulGain(deviant.Index) });
        return outcome with { Retailers = new ValueArray<RetailerOutcome>(retailers) };
    }

    public Situation SituationOf(int retailer) => world.SituationOf(retailer, terms);

    /// <summary>The quick way to try one retailer's reports, where the mechanism has one.</summary>
    public WhatIf.Seat? SeatOf(int retailer) => _whatIf?.SeatOf(retailer);

    public Money TruthfulGain(int retailer)
    {
        var truth = SituationOf(retailer).Type.Truth;
        return SeatOf(retailer)?.GainIfTrue(truth) ?? Replay(retailer, truth).Result().Gain;
    }

    public Replayed Replay(int retailer, Report report) => Replay([(retailer, report)])[0];

    /// <summary>
    /// Clears the market again with these reports changed, and returns the parts of those who made them.
    /// </summary>
    public Replayed[] Replay(IReadOnlyList<(int Retailer, Report Report)> changes)
    {
        var changed = changes.Aggregate(reports, (others, change) => others.With(change.Retailer, change.Report));
        var clearing = world.Mechanism.Clear(terms.Market, changed, TransportSolver.Incremental);
        return
        [
            .. changes.Select(change =>
                new Replayed(
                    SituationOf(change.Retailer),
                    change.Report,
                    Obligation.Of(terms.Market, clearing, change.Retailer))),
        ];
    }
}

/// <summary>
/// A retailer with its contract, before it acts on it. Enforcement has no say in clearing, so it can still be changed.
/// </summary>
internal sealed record Replayed(Situation Situation, Report Report, Obligation Obligation)
{
    public RoundResult Result(Conduct conduct = Conduct.Comply, bool audited = false, Enforcement? enforcement = null)
    {
        var situation = enforcement is null ? Situation : Situation with { Enforcement = enforcement };
        var seen = Premises.CarryOut(situation, Obligation.Contract, conduct, audited);
        return RoundResult.Of(
            situation, Settlement.Settle(Obligation, new Filing(Report), seen, situation.Enforcement));
    }
}
