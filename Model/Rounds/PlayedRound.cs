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
        int retailer, Conduct conduct = Conduct.Comply, bool audited = false, Enforcement? enforcement = null)
    {
        var settled = Settle(retailer, conduct, audited, enforcement ?? draw.Terms.EnforcementOf(retailer));
        return new(draw.Types[retailer], draw.Facts[retailer], settled.OutsidePrice, settled.Seen, settled.Books);
    }

    /// <summary>The mean of some figure of that account, over whether the retailer is audited.</summary>
    public decimal Expected(int retailer, Conduct conduct, Enforcement enforcement, Func<PrivateAccount, Money> figure)
    {
        // An audit finds nothing where nothing is hidden.
        var chance = conduct == Conduct.HideStock ? (decimal)enforcement.AuditProbability : 0;
        var unaudited = figure(AccountOf(retailer, conduct, audited: false, enforcement)).Amount;
        return chance == 0
            ? unaudited
            : unaudited + chance * (figure(AccountOf(retailer, conduct, audited: true, enforcement)).Amount - unaudited);
    }

    /// <summary>The account with its statement, and with an audit if the seed draws one.</summary>
    public RetailerOutcome OutcomeOf(int retailer, Filing filing, Conduct conduct)
    {
        var settlement = Settle(retailer, conduct, Cleared.Audits(retailer), draw.Terms.EnforcementOf(retailer));
        return RetailerOutcome.Of(draw, retailer, settlement.ToStatement(filing));
    }

    private Settlement Settle(int retailer, Conduct conduct, bool audited, Enforcement enforcement)
    {
        if (!draw.Terms.Market.WantsPaymentOf(retailer))
            throw new InvalidOperationException("This round was cleared without that retailer's payment.");
        var contract = Cleared.TotalsOf(retailer);
        var seen = Fulfilment.CarryOut(
            draw.Types[retailer], draw.Facts[retailer], contract.ToShip, contract.ToAccept, conduct, audited);
        return Cleared.Settle(retailer, seen, enforcement);
    }
}
