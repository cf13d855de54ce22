using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>What each deviation won or lost against telling the truth.</summary>
internal static class Counterfactual
{
    public static RoundOutcome Attach(World world, RoundOutcome outcome)
    {
        var deviants = outcome.Retailers.Index().Where(retailer => retailer.Item.Deviated).ToList();
        if (deviants.Count == 0)
            return outcome;

        var terms = world.TermsOf(outcome.Round);
        var reports = outcome.Retailers.Select(retailer => retailer.Filing.Report).ToValueArray();
        var whatIf = world.Mechanism is PivotalMechanism pivotal ? new WhatIf(pivotal, terms.Market, reports) : null;
        var retailers = outcome.Retailers.ToArray();
        Parallel.ForEach(deviants, deviant =>
        {
            var (index, truth) = (deviant.Index, deviant.Item.Type.Truth);
            var truthfulGain = whatIf?.GainIfTrue(index, truth) ?? Replay(world, terms, reports, index, truth).Gain;
            retailers[index] = deviant.Item with { GainOverTruth = deviant.Item.Result.Gain - truthfulGain };
        });
        return outcome with { Retailers = new ValueArray<RetailerOutcome>(retailers) };
    }

    /// <summary>One retailer's result had it made this report and kept its contract, by clearing the market again.</summary>
    public static RoundResult Replay(World world, RoundTerms terms, ValueArray<Report?> reports, int retailer, Report report)
    {
        var clearing = world.Mechanism.Clear(terms.Market, reports.With(retailer, report), TransportSolver.Incremental);
        var obligation = Obligation.Under(terms.Market, clearing)[retailer];
        var situation = world.SituationOf(retailer, terms);
        var seen = Premises.CarryOut(situation, obligation.Contract, Conduct.Comply, audited: false);
        return RoundResult.Of(situation, Settlement.Settle(obligation, new Filing(report), seen, terms.Enforcement));
    }
}
