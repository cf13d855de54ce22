using ActorMarket.Platform;
using ActorMarket.Retailers.Strategies;

namespace ActorMarket.Simulation;

/// <summary>
/// A run added up, round by round, in memory that does not grow with the rounds. Sums are decimals, which have the
/// room.
/// </summary>
internal sealed class RunTotals(World world)
{
    public Digest Digest { get; private set; } = Digest.Start;

    public int Rounds { get; private set; }

    public decimal Surplus { get; private set; }

    /// <summary>The units that would have been left over without the market.</summary>
    public long Excess { get; private set; }

    /// <summary>The demand that would have gone unmet.</summary>
    public long Need { get; private set; }

    public IReadOnlyList<RetailerTotals> Retailers { get; } =
        [.. world.Scenario.Retailers.Select(spec => new RetailerTotals(spec))];

    public Dictionary<(RetailerId From, RetailerId To), (long Units, decimal Paid, decimal Freight)> Lanes { get; } =
        [];

    /// <summary>The ledger's balances, with all retailers as one.</summary>
    public Dictionary<Party, decimal> Balances { get; } = Enum.GetValues<Party>().ToDictionary(party => party, _ => 0m);

    public void Add(RoundOutcome outcome)
    {
        Digest = Digest.Then(outcome);
        Rounds++;
        Excess += outcome.Retailers.Sum(retailer => retailer.Excess).Count;
        Need += outcome.Retailers.Sum(retailer => retailer.Need).Count;
        Surplus += outcome.Clearing.Surplus.Amount;
        foreach (var shipment in outcome.Clearing.Shipments)
        {
            var (units, paid, freight) = Lanes.GetValueOrDefault((shipment.From, shipment.To));
            Lanes[(shipment.From, shipment.To)] = (
                units + shipment.Units.Count,
                paid + (shipment.Price * shipment.Units).Amount,
                freight + (shipment.Freight * shipment.Units).Amount);
        }
        foreach (var (index, totals) in Retailers.Index())
        {
            totals.Add(outcome.Retailers[index]);

            // Learning is a pure function of a retailer's results, so it can be followed from outside.
            if (totals.Learner is { } learner)
                totals.Memory = learner.Learn(
                    world.SituationOf(index, world.TermsOf(outcome.Round)) with { Memory = totals.Memory },
                    outcome.Retailers[index].Result);
        }
        foreach (var (account, balance) in Ledger.Balances(outcome.Transfers))
            Balances[account.Party] += balance.Amount;
    }
}

internal sealed class RetailerTotals(RetailerSpec spec)
{
    public RetailerSpec Spec { get; } = spec;

    public Learner? Learner { get; } = spec.Strategy.Kind.IsLearner ? (Learner)spec.Strategy.Create() : null;

    public ValueArray<double> Memory { get; set; }

    public RetailerOutcome? Latest { get; private set; }

    public decimal Gain { get; private set; }

    public int Deviations { get; private set; }

    /// <summary>The deviations in which it had no report on file.</summary>
    public int Absences { get; private set; }

    public decimal GainOverTruth { get; private set; }

    public SortedDictionary<LedgerItem, (long Units, decimal Amount)> Statement { get; } = [];

    public SortedDictionary<ViolationKind, long> UnitsInBreach { get; } = [];

    public (long Units, decimal Amount) this[LedgerItem item] => Statement.GetValueOrDefault(item);

    public void Add(RetailerOutcome outcome)
    {
        Latest = outcome;
        Gain += outcome.Result.Gain.Amount;
        Deviations += outcome.Deviated ? 1 : 0;
        Absences += outcome.Filing.Report is null ? 1 : 0;
        GainOverTruth += outcome.GainOverTruth.Amount;
        foreach (var line in outcome.Result.Lines)
            Statement[line.Item] =
                (this[line.Item].Units + line.Units.Count, this[line.Item].Amount + line.Amount.Amount);
        foreach (var violation in outcome.Violations)
            UnitsInBreach[violation.Kind] = UnitsInBreach.GetValueOrDefault(violation.Kind) + violation.Units.Count;
    }
}
