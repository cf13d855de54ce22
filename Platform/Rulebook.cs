using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Platform;

/// <summary>The public terms of one round. Each product has its own, as the default outside price is its own.</summary>
/// <param name="ProductOf">For each retailer, the position of its product's terms.</param>
internal sealed record RoundTerms(
    RoundNumber Round, Market Market, ValueArray<Enforcement> ByProduct, ValueArray<int> ProductOf)
{
    /// <summary>As the round begins. It is empty where all are in good standing.</summary>
    public ValueArray<Standing> Standings { get; private init; }

    public RoundTerms Given(ValueArray<Standing> standings) =>
        standings.Count == 0 ? this : this with { Standings = standings };

    public Standing StandingOf(int retailer) => Standings.Count == 0 ? default : Standings[retailer];

    public Enforcement EnforcementOf(int retailer) => ByProduct[ProductOf[retailer]].At(StandingOf(retailer));
}

/// <summary>All that a platform is told of its market.</summary>
/// <param name="Roster">The retailers, in the market's order.</param>
/// <param name="Positions">Each one's place in that order, by name: a string is quicker to look up than an id.</param>
internal sealed record Rulebook(
    ValueArray<RetailerId> Roster,
    Dictionary<string, int> Positions,
    Func<RoundNumber, RoundTerms> TermsOf,
    IMechanism Mechanism,
    TransportSolver Solver,
    Seed Seed)
{
    /// <summary>Null for a stranger.</summary>
    public int? PositionOf(RetailerId retailer) =>
        Positions.TryGetValue(retailer.Name ?? "", out var position) ? position : null;

    public RoundTerms TermsIn(RoundState state) => TermsOf(state.Round).Given(state.Standings);

    /// <param name="reports">Null for a retailer that sits the round out.</param>
    public ClearedRound Clear(RoundTerms terms, ValueArray<Report?> reports) =>
        new(this, terms, Mechanism.Clear(terms.Market, reports, Solver));
}
