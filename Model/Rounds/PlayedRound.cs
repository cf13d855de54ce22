using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>
/// A round without actors, from its reports on: clear, carry out each contract, settle it, and add the retailer's own
/// account. Every study and counterfactual plays its rounds here, with the steps that the actors take. Thread-safe.
/// </summary>
/// <param name="reports">Null for a retailer that sits the round out.</param>
internal sealed class PlayedRound(
    ProductMarket market, Draw draw, ValueArray<Report?> reports, TransportSolver? solver = null)
{
    public ClearedRound Cleared { get; } =
        market.Rulebook(solver ?? TransportSolver.Incremental).Clear(draw.Terms, reports);

    public Clearing Clearing => Cleared.Clearing;

    /// <summary>Nobody else's conduct can change it.</summary>
    /// <param name="enforcement">In place of the draw's.</param>
    public PrivateAccount AccountOf(
        int retailer, Conduct conduct = Conduct.Comply, bool audited = false, Enforcement? enforcement = null) =>
        AccountOf(retailer, Seen(retailer, conduct, audited), enforcement ?? draw.Terms.EnforcementOf(retailer));

    public PrivateAccount AccountOf(int retailer, Observation seen, Enforcement enforcement)
    {
        var settled = Cleared.Settle(retailer, seen, enforcement);
        return new(draw.Types[retailer], draw.Facts[retailer], settled.OutsidePrice, seen, settled.Books);
    }

    /// <summary>
    /// What the platform sees of some conduct, and what it sees if an audit records hidden units. Any other audit
    /// leaves the account as it is without one.
    /// </summary>
    /// <returns>Found is null for a retailer that no audit could accuse.</returns>
    public (Observation Quiet, Observation? Found, bool Hides) Sightings(int retailer, Conduct conduct)
    {
        var quiet = Seen(retailer, conduct, audited: false);
        if (!quiet.Sold.Any)
            return (quiet, null, false);
        var sound = Fulfilment.Counted(draw.Types[retailer], draw.Facts[retailer], quiet);
        return sound.Hidden.Any ? (quiet, sound, true) : (quiet, Fulfilment.Miscounted(sound), false);
    }

    /// <summary>The mean of some figure of that account, over audits and their errors.</summary>
    public decimal Expected(int retailer, Conduct conduct, Enforcement enforcement, Func<PrivateAccount, Money> figure)
    {
        var (quiet, found, hides) = Sightings(retailer, conduct);
        var chance = found is null ? 0 : enforcement.ChanceOfFinding(hides);
        var usual = figure(AccountOf(retailer, quiet, enforcement)).Amount;
        return chance == 0 ? usual : usual + chance * (figure(AccountOf(retailer, found!, enforcement)).Amount - usual);
    }

    /// <summary>The account with its statement, and with an audit if the seed draws one.</summary>
    public RetailerOutcome OutcomeOf(int retailer, Filing filing, Conduct conduct)
    {
        var (terms, sound) = (draw.Terms.EnforcementOf(retailer), Seen(retailer, conduct, Cleared.Audits(retailer)));
        var seen = Fulfilment.AsRecorded(sound, terms, market.Scenario.Seed, draw.Terms.Round, market.Roster[retailer]);
        return RetailerOutcome.Of(draw, retailer, Cleared.Settle(retailer, seen, terms).ToStatement(filing));
    }

    private Observation Seen(int retailer, Conduct conduct, bool audited)
    {
        if (!draw.Terms.Market.WantsPaymentOf(retailer))
            throw new InvalidOperationException("This round was cleared without that retailer's payment.");
        var contract = Cleared.TotalsOf(retailer);
        return Fulfilment.CarryOut(
            draw.Types[retailer], draw.Facts[retailer], contract.ToShip, contract.ToAccept, conduct, audited);
    }
}
