using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Platform;

/// <summary>The public terms of one round.</summary>
internal sealed record RoundTerms(RoundNumber Round, Market Market, Enforcement Enforcement);

/// <summary>All that the platform is told of a run.</summary>
/// <param name="Roster">The retailers, in the market's order.</param>
internal sealed record Rulebook(
    ValueArray<RetailerId> Roster,
    Func<RoundNumber, RoundTerms> TermsOf,
    IMechanism Mechanism,
    TransportSolver Solver,
    Seed Seed)
{
    public Clearing Clear(RoundTerms terms, IEnumerable<Filing> filings) =>
        Mechanism.Clear(terms.Market, filings.Select(filing => filing.Report).ToValueArray(), Solver);

    /// <summary>Only a buyer can hide stock behind a delivery, so only buyers are audited.</summary>
    public bool Audits(RoundTerms terms, RetailerId retailer, Contract contract) =>
        contract.Incoming.Count > 0
            && Seed.Stream("audit", terms.Round, retailer).Chance(terms.Enforcement.AuditProbability);
}
