using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>A round without actors: the rules that the actors apply, called in order.</summary>
internal static class DirectRound
{
    public static RoundRecord Play(Rulebook rules, RoundTerms terms, IReadOnlyList<Retailer> retailers, IReadOnlyList<Situation> situations)
    {
        var filings = retailers.Zip(situations, (retailer, situation) => ReportDesk.Vet(Wait(retailer.File(situation)))).ToList();
        var clearing = rules.Clear(terms, filings);
        var statements = Obligation.Under(terms.Market, clearing).Select((obligation, i) =>
        {
            var audited = rules.Audits(terms, obligation.Facts.Id, obligation.Contract);
            return Settlement.Settle(obligation, filings[i], Wait(retailers[i].Perform(situations[i], obligation.Contract, audited)), terms.Enforcement);
        });
        return new RoundRecord(terms.Round, clearing, statements.ToValueArray());
    }

    /// <summary>A round as the scenario's own strategies play it, with nothing yet learnt.</summary>
    public static RoundRecord Play(World world, RoundNumber round, TransportSolver solver, Action<StrategyFault> onFault)
    {
        var terms = world.TermsOf(round);
        var everyone = Enumerable.Range(0, world.Roster.Count);
        return Play(world.Rulebook(solver), terms, [.. everyone.Select(i => world.Hire(i, onFault))], [.. everyone.Select(i => world.SituationOf(i, terms))]);
    }

    public static T Wait<T>(ValueTask<T> move) => move.IsCompleted ? move.Result : move.AsTask().GetAwaiter().GetResult();
}
