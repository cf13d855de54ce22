namespace ActorMarket.Model;

/// <summary>
/// Outcomes added up, for any retailers over any rounds. Every total that is printed, stored or drawn comes from here.
/// Amounts are summed in 128 bits and given as decimals, as a long run can outgrow <see cref="Money"/>.
/// </summary>
internal sealed class Measures
{
    private const int ViolationKinds = (int)ViolationKind.HiddenStock + 1;

    private StockMeasures? _withTransfers;
    private StockMeasures? _withoutTransfers;

    // The sums from ItemUnits on are one for each item, or for each kind of violation.
    private enum Sum
    {
        Surplus,
        Gain,
        GainOverTruth,
        Excess,
        Need,
        Contracts,
        Violations,
        Deviations,
        Absences,
        OwnOrders,
        Audits,
        AuditTicks,
        FalseAlarms,
        RoundsSanctioned,
        RoundsSuspended,
        ItemUnits,
        ItemTicks = ItemUnits + Books.Items,
        InBreach = ItemTicks + Books.Items,
        Count = InBreach + ViolationKinds,
    }

    /// <summary>All that it has added up, as one row that can be added to another's or sent to another node.</summary>
    public Int128[] Sums { get; } = new Int128[(int)Sum.Count];

    /// <summary>How many whole rounds were added.</summary>
    public int Rounds { get; set; }

    /// <summary>Of those rounds, by the reports.</summary>
    public decimal Surplus => AsAmount(this[Sum.Surplus]);

    public decimal Gain => AsAmount(this[Sum.Gain]);

    public decimal GainOverTruth => AsAmount(this[Sum.GainOverTruth]);

    public decimal Fines => AsAmount(-TicksOf(LedgerItem.Fine));

    /// <summary>Side payments and fines, less the cost of audits. Negative: a deficit.</summary>
    public decimal PlatformBalance => Fines - AmountOf(LedgerItem.SidePayment) - AuditCosts;

    public long Audits => (long)this[Sum.Audits];

    public decimal AuditCosts => AsAmount(this[Sum.AuditTicks]);

    /// <summary>They are among the violations.</summary>
    public long FalseAlarms => (long)this[Sum.FalseAlarms];

    /// <summary>Those begun on any step of the sanctions.</summary>
    public long RoundsSanctioned => (long)this[Sum.RoundsSanctioned];

    public long RoundsSuspended => (long)this[Sum.RoundsSuspended];

    /// <summary>The part of the gains that is the platform's deficit, and no value that trade created.</summary>
    public decimal Subsidy => Math.Max(0, -PlatformBalance - AuditCosts);

    public long UnitsShipped => UnitsOf(LedgerItem.GoodsSold);

    /// <summary>The units that would have been left over without the market.</summary>
    public long Excess => (long)this[Sum.Excess];

    /// <summary>The demand that would have gone unmet.</summary>
    public long Need => (long)this[Sum.Need];

    /// <summary>The contracts that moved goods.</summary>
    public long Contracts => (long)this[Sum.Contracts];

    public long Violations => (long)this[Sum.Violations];

    public long UnitsInBreach => Breaches.Sum(breach => breach.Units);

    /// <summary>The units in breach, for each kind of violation that occurred.</summary>
    public IEnumerable<(ViolationKind Kind, long Units)> Breaches => Enumerable.Range(0, ViolationKinds)
        .Select(kind => ((ViolationKind)kind, Units: (long)this[Sum.InBreach + kind]))
        .Where(breach => breach.Units > 0);

    public long Deviations => (long)this[Sum.Deviations];

    /// <summary>The deviations in which there was no report on file.</summary>
    public long Absences => (long)this[Sum.Absences];

    /// <summary>The orders that were not what 'replenish' would have ordered.</summary>
    public long OwnOrders => (long)this[Sum.OwnOrders];

    /// <summary>This and the next are all zeros unless stock carries over.</summary>
    public StockMeasures WithTransfers => _withTransfers ??= new();

    public StockMeasures WithoutTransfers => _withoutTransfers ??= new();

    public RetailerOutcome? LastDeviation { get; private set; }

    private ref Int128 this[Sum sum] => ref Sums[(int)sum];

    public static Measures Of(RoundOutcome round)
    {
        var measures = new Measures();
        measures.Add(round);
        return measures;
    }

    /// <summary>Several retailers' sums, over the same rounds.</summary>
    public static Measures Of(IEnumerable<Measures> parts)
    {
        var total = new Measures();
        foreach (var part in parts)
            total.Add(part);
        return total;
    }

    public static decimal AsAmount(Int128 ticks) => (decimal)ticks / Money.TicksPerWhole;

    public long UnitsOf(LedgerItem item) => (long)this[Sum.ItemUnits + (int)item];

    /// <summary>Positive where it came to the retailers.</summary>
    public decimal AmountOf(LedgerItem item) => AsAmount(TicksOf(item));

    public bool Has(LedgerItem item) => UnitsOf(item) != 0 || TicksOf(item) != 0;

    public void Add(RoundOutcome round)
    {
        Add(round.Clearing);
        foreach (var retailer in round.Retailers)
            Add(retailer);
    }

    /// <summary>A round, but for its retailers.</summary>
    public void Add(Clearing clearing)
    {
        Rounds++;
        Add(Sum.Surplus, clearing.Surplus.Ticks);
    }

    /// <summary>Other retailers' sums, over the same rounds.</summary>
    public void Add(Measures others)
    {
        Rounds = Math.Max(Rounds, others.Rounds);
        for (var i = 0; i < Sums.Length; i++)
            Sums[i] += others.Sums[i];
        if (others._withTransfers is null)
            return;
        WithTransfers.Add(others.WithTransfers);
        WithoutTransfers.Add(others.WithoutTransfers);
    }

    public void Add(RetailerOutcome retailer)
    {
        Add(Sum.Gain, retailer.Result.Gain.Ticks);
        Add(Sum.Excess, retailer.Excess.Count);
        Add(Sum.Need, retailer.Need.Count);
        var movedGoods = false;
        foreach (var line in retailer.Result.Postings)
        {
            Add(Sum.ItemUnits + (int)line.Item, line.Units.Count);
            Add(Sum.ItemTicks + (int)line.Item, line.Amount.Ticks);
            movedGoods |= line.Item is LedgerItem.GoodsSold or LedgerItem.GoodsBought;
        }
        Add(Sum.Contracts, movedGoods ? 1 : 0);
        if (retailer.Result.Stock is { } stock)
        {
            WithTransfers.Add(stock);
            Add(Sum.OwnOrders, stock.IsOwnOrder ? 1 : 0);
        }
        if (retailer.WithoutTransfers is { } alone)
            WithoutTransfers.Add(alone);
        AddEnforcement(retailer);
        Add(Sum.GainOverTruth, retailer.GainOverTruth.Ticks);
        if (!retailer.Deviated)
            return;
        LastDeviation = retailer;
        Add(Sum.Deviations, 1);
        Add(Sum.Absences, retailer.Filing.Report is null ? 1 : 0);
    }

    private void AddEnforcement(RetailerOutcome retailer)
    {
        if (retailer.IsAudited)
        {
            Add(Sum.Audits, 1);
            Add(Sum.AuditTicks, retailer.AuditCost.Ticks);
            Add(Sum.FalseAlarms, retailer.HadFalseAlarm ? 1 : 0);
        }
        if (!retailer.Result.Enforcement.Standing.IsGood)
        {
            Add(Sum.RoundsSanctioned, 1);
            Add(Sum.RoundsSuspended, retailer.IsSuspended ? 1 : 0);
        }
        foreach (var violation in retailer.Violations)
        {
            Add(Sum.Violations, 1);
            Add(Sum.InBreach + (int)violation.Kind, violation.Units.Count);
        }
    }

    private Int128 TicksOf(LedgerItem item) => this[Sum.ItemTicks + (int)item];

    private void Add(Sum sum, long amount) => this[sum] += amount;
}
