using ActorMarket.Mechanisms;

namespace ActorMarket.Platform;

/// <summary>
/// The platform's steps after <see cref="Rulebook.Clear"/>: contracts, audits and settlement. Runs and studies all
/// take them here. A retailer is known by its position in the market. Thread-safe.
/// </summary>
internal sealed class ClearedRound
{
    private readonly Rulebook _rules;
    private readonly ContractTotals[] _totals;
    private readonly (int From, int To)[] _ends;

    public ClearedRound(Rulebook rules, RoundTerms terms, Clearing clearing)
    {
        if (clearing.Payments.Count != rules.Roster.Count)
            throw new InvalidOperationException(
                $"the mechanism gave {clearing.Payments.Count} payments for {rules.Roster.Count} retailers");
        (_rules, Terms, Clearing) = (rules, terms, clearing);

        _totals = new ContractTotals[rules.Roster.Count];
        for (var retailer = 0; retailer < _totals.Length; retailer++)
            _totals[retailer].Payment = clearing.Payments[retailer];
        _ends = new (int, int)[clearing.Shipments.Count];
        for (var number = 0; number < _ends.Length; number++)
        {
            var lane = clearing.Shipments[number];
            var (from, to) = _ends[number] = (PositionOf(lane.From), PositionOf(lane.To));
            ref var seller = ref _totals[from];
            seller.ToShip += lane.Units;
            seller.Receivable += lane.Price * lane.Units;
            ref var buyer = ref _totals[to];
            buyer.ToAccept += lane.Units;
            buyer.Payable += lane.Price * lane.Units;
            buyer.Freight += lane.Freight * lane.Units;
        }
    }

    public RoundTerms Terms { get; }

    public Clearing Clearing { get; }

    // Sorted out only when asked for: most of a study's rounds need nothing but the totals.
    private ShipmentIndex Index => field ??= new ShipmentIndex(_ends, _totals.Length);

    public ContractTotals TotalsOf(int retailer) => _totals[retailer];

    /// <summary>The lanes' values stay with the platform, as they would give away the others' reports.</summary>
    public Contract ContractOf(int retailer) => new(
        Deliveries(Index.From(retailer), lane => lane.To),
        Deliveries(Index.To(retailer), lane => lane.From),
        Clearing.Payments[retailer]);

    /// <summary>Only a buyer can hide stock behind a delivery, so only buyers are audited.</summary>
    public bool Audits(int retailer) =>
        _totals[retailer].ToAccept.Any
        && Terms.EnforcementOf(retailer).AuditProbability is > 0 and var probability
        && _rules.Seed.Stream("audit", Terms.Round, _rules.Roster[retailer]).Chance(probability);

    /// <param name="enforcement">It has no say in clearing, so a study may settle one round under several.</param>
    public Settlement Settle(int retailer, Observation seen, Enforcement enforcement)
    {
        var settlement = new Settlement(_totals[retailer], seen, enforcement.OutsidePrice, Fine: Money.Zero);
        var inBreach = settlement.UnitsInBreach;
        if (!inBreach.Any)
            return settlement;
        var fine = enforcement.Fine * inBreach ?? DeterrentFine(retailer, inBreach);
        return settlement with { Fine = enforcement.Capped(fine) };
    }

    // A buyer's fixed margin can be more than its lanes' values.
    private Money DeterrentFine(int retailer, Units inBreach)
    {
        var facts = Terms.Market.Retailers[retailer];
        return _totals[retailer].ToAccept.Any && (_rules.Mechanism as PlanningMechanism)?.MarginOf(facts) is { } margin
            ? margin * inBreach
            : Settlement.DeterrentFine(LanesOf(retailer), facts.Weight, inBreach);
    }

    private IEnumerable<Shipment> LanesOf(int retailer) =>
        ((int[])[.. Index.From(retailer), .. Index.To(retailer)]).Select(number => Clearing.Shipments[number]);

    private ValueArray<Delivery> Deliveries(ReadOnlySpan<int> numbers, Func<Shipment, RetailerId> counterparty)
    {
        var deliveries = numbers.IsEmpty ? [] : new Delivery[numbers.Length];
        for (var i = 0; i < deliveries.Length; i++)
        {
            var lane = Clearing.Shipments[numbers[i]];
            deliveries[i] = new Delivery(counterparty(lane), lane.Units, lane.Price, lane.Freight);
        }
        return new ValueArray<Delivery>(deliveries);
    }

    private int PositionOf(RetailerId retailer) => _rules.PositionOf(retailer)
        ?? throw new InvalidOperationException($"the mechanism gave a shipment to or from '{retailer}', a stranger");
}
