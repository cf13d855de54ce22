using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>A setting of a retailer. <see cref="RetailerFields"/> lists them.</summary>
/// <param name="Key">Its name in a scenario, and its heading in a table.</param>
internal abstract record RetailerField(string Key, string Meaning)
{
    /// <summary>The other headings that people give it.</summary>
    public ValueArray<string> Headings { get; init; }

    /// <summary>Headings that are taken for it where a table has none of those. The earlier wins.</summary>
    public ValueArray<string> LikelyHeadings { get; init; }

    /// <summary>Headings that as often mean something else, and so are the last resort.</summary>
    public ValueArray<string> WeakHeadings { get; init; }

    /// <summary>Words that make an unknown heading worth asking about.</summary>
    public ValueArray<string> Clues { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether the platform may be told it. A field is private unless it says otherwise.</summary>
    public bool IsPublic { get; init; }

    /// <summary>The key of a field without which this one means nothing.</summary>
    public string? Needs { get; init; }

    /// <summary>Whether it means nothing unless stock carries over.</summary>
    public bool NeedsCarryOver { get; init; }

    /// <summary>Whether a stored scenario spells it out where it was left unset.</summary>
    public bool IsWrittenAtDefault { get; init; } = true;

    /// <summary>By default those of a number of units or of an amount, as its type says.</summary>
    public abstract Bounds Bounds { get; init; }

    public abstract Type ValueType { get; }

    /// <summary>Null where the retailer has none.</summary>
    public abstract object? ValueIn(RetailerSpec retailer);

    public abstract RetailerSpec With(RetailerSpec retailer, object value);

    /// <summary>What is wrong with a retailer's value, or null.</summary>
    public string? Fault(RetailerSpec retailer) => Fault(ValueIn(retailer));

    private string? Fault(object? value) => value switch
    {
        Money amount => Bounds.Fault(amount.Amount),
        Units units => Bounds.Fault((decimal)units.Count),
        decimal number => Bounds.Fault(number),
        double number => Bounds.Fault(number),
        int rounds => Bounds.Fault((decimal)rounds),
        AmountByRound { Series.Count: > 0 } amounts => FaultOfAny(amounts.Series),
        AmountByRound steady => Fault(steady.Highest),
        FixedQuantity known => Fault(known.Units),
        SeriesQuantity { Values.Count: 0 } => "must have a value for each round.",
        SeriesQuantity series => FaultOfAny(series.Values),
        UniformQuantity uniform when uniform.Max < uniform.Min => "has a 'max' below its 'min'.",
        UniformQuantity uniform => Fault(uniform.Min) ?? Fault(uniform.Max),
        NormalQuantity normal => Bounds.MeanUnits.Fault(normal.Mean) ?? Bounds.MeanUnits.Fault(normal.Sd),
        PoissonQuantity poisson => Bounds.MeanUnits.Fault(poisson.Mean),
        GammaQuantity { Mean: 0, Sd: > 0 } => "cannot vary about a 'mean' of 0.",
        GammaQuantity gamma => Bounds.MeanUnits.Fault(gamma.Mean) ?? Bounds.MeanUnits.Fault(gamma.Sd),
        OrderUpTo rule => Bounds.Units.Fault((decimal)rule.Level.Count),
        ReorderPoint rule when rule.Point > rule.Level => "has a 'point' above its 'level'.",
        ReorderPoint rule => Fault(new OrderUpTo(rule.Point)) ?? Fault(new OrderUpTo(rule.Level)),
        ForecastLevel rule => Bounds.RoundsOnShelf.Fault((decimal)rule.Window) ?? Bounds.SafetyStock.Fault(rule.Safety),
        ListedDeliveries { Series.Count: 0 } =>
            "has no deliveries to replay. Give it a 'series', or the history a column 'deliveries'.",
        ListedDeliveries listed => FaultOfAny(listed.Series),
        StrategyChoice strategy => ScenarioChecks.StrategyFault(strategy),
        _ => null,
    };

    private string? FaultOfAny<T>(ValueArray<T> values) where T : struct, IComparable<T>
    {
        var (least, most) = values.Extremes();
        return Fault(least) ?? Fault(most);
    }
}

/// <typeparam name="T">
/// <see cref="Money"/>, <see cref="Units"/>, <see cref="decimal"/>, <see cref="double"/>, <see cref="int"/>,
/// <see cref="Quantity"/>, <see cref="AmountByRound"/>, <see cref="StrategyChoice"/>, <see cref="Replenishment"/> or
/// <see cref="IssueOrder"/>; nullable where it may be absent.
/// </typeparam>
internal sealed record RetailerField<T>(
    string Key, string Meaning, Func<RetailerSpec, T> Get, Func<RetailerSpec, T, RetailerSpec> Set)
    : RetailerField(Key, Meaning)
{
    private static readonly Type Plain = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);

    public override Bounds Bounds { get; init; } =
        Plain == typeof(Units) || Plain == typeof(Quantity) || Plain == typeof(Replenishment)
            ? Bounds.Units
            : Bounds.Amount;

    public override Type ValueType => Plain;

    public override object? ValueIn(RetailerSpec retailer) => Get(retailer);

    public override RetailerSpec With(RetailerSpec retailer, object value) => Set(retailer, (T)value);
}

/// <summary>An amount that may change from round to round.</summary>
/// <param name="Series">Empty where it never changes.</param>
internal sealed record AmountByRound(Money Highest, ValueArray<Money> Series);
