namespace ActorMarket.Simulation;

/// <summary>
/// Outcomes added up, for any retailers over any rounds. Every total that is printed, stored or drawn comes from here.
/// Amounts are summed in 128 bits and given as decimals, as a long run can outgrow <see cref="Money"/>.
/// </summary>
internal sealed class Measures
{
    private static readonly int Items = Enum.GetValues<LedgerItem>().Length;
    private static readonly ViolationKind[] ViolationKinds = Enum.GetValues<ViolationKind>();

    private readonly (long Units, Int128 Ticks)[] _items = new (long, Int128)[Items];
    private readonly long[] _inBreach = new long[ViolationKinds.Length];
    private Int128 _surplus;
    private Int128 _gain;
    private Int128 _gainOverTruth;

    /// <summary>How many whole rounds were added.</summary>
    public int Rounds { get; private set; }

    /// <summary>Of those rounds, by the reports.</summary>
    public decimal Surplus => AsAmount(_surplus);

    public decimal Gain => AsAmount(_gain);

    public decimal GainOverTruth => AsAmount(_gainOverTruth);

    public decimal Fines => AsAmount(-_items[(int)LedgerItem.Fine].Ticks);

    /// <summary>Side payments and fines. Negative: a deficit.</summary>
    public decimal PlatformBalance =>
        AsAmount(-_items[(int)LedgerItem.SidePayment].Ticks - _items[(int)LedgerItem.Fine].Ticks);

    /// <summary>The part of the gains that is the platform's deficit, and no value that trade created.</summary>
    public decimal Subsidy => Math.Max(0, -PlatformBalance);

    public long UnitsShipped => UnitsOf(LedgerItem.GoodsSold);

    /// <summary>The units that would have been left over without the market.</summary>
    public long Excess { get; private set; }

    /// <summary>The demand that would have gone unmet.</summary>
    public long Need { get; private set; }

    /// <summary>The contracts that moved goods.</summary>
    public long Contracts { get; private set; }

    public long Violations { get; private set; }

    public long UnitsInBreach => _inBreach.Sum();

    /// <summary>The units in breach, for each kind of violation that occurred.</summary>
    public IEnumerable<(ViolationKind Kind, long Units)> Breaches =>
        ViolationKinds.Zip(_inBreach).Where(breach => breach.Second > 0);

    public int Deviations { get; private set; }

    /// <summary>The deviations in which there was no report on file.</summary>
    public int Absences { get; private set; }

    public RetailerOutcome? LastDeviation { get; private set; }

    public static Measures Of(RoundOutcome round)
    {
        var measures = new Measures();
        measures.Add(round);
        return measures;
    }

    public long UnitsOf(LedgerItem item) => _items[(int)item].Units;

    /// <summary>Positive where it came to the retailers.</summary>
    public decimal AmountOf(LedgerItem item) => AsAmount(_items[(int)item].Ticks);

    public bool Has(LedgerItem item) => _items[(int)item] != (0, 0);

    public void Add(RoundOutcome round)
    {
        Rounds++;
        _surplus += round.Clearing.Surplus.Ticks;
        foreach (var retailer in round.Retailers)
            Add(retailer);
    }

    public void Add(RetailerOutcome retailer)
    {
        _gain += retailer.Result.Gain.Ticks;
        _gainOverTruth += retailer.GainOverTruth.Ticks;
        Excess += retailer.Excess.Count;
        Need += retailer.Need.Count;

        var movedGoods = false;
        foreach (var line in retailer.Result.Lines)
        {
            _items[(int)line.Item].Units += line.Units.Count;
            _items[(int)line.Item].Ticks += line.Amount.Ticks;
            movedGoods |= line.Item is LedgerItem.GoodsSold or LedgerItem.GoodsBought;
        }
        Contracts += movedGoods ? 1 : 0;

        if (!retailer.Deviated)
            return;
        Deviations++;
        LastDeviation = retailer;
        Absences += retailer.Filing.Report is null ? 1 : 0;
        Violations += retailer.Violations.Count;
        foreach (var violation in retailer.Violations)
            _inBreach[(int)violation.Kind] += violation.Units.Count;
    }

    private static decimal AsAmount(Int128 ticks) => (decimal)ticks / Money.TicksPerWhole;
}
