namespace ActorMarket.Retailers;

/// <summary>A strategy as scenarios name it.</summary>
public sealed record StrategyKind(
    string Name, string Summary, ValueArray<Parameter> Parameters, Func<Arguments, Strategy> Create)
{
    public static ValueArray<StrategyKind> BuiltIn { get; } =
    [
        Truthful.Kind, FixedReport.Kind, ScaleStock.Kind, ShiftStock.Kind, ShadeSalvage.Kind, Withhold.Kind,
        PhantomStock.Kind, PhantomDemand.Kind, HideStock.Kind, RefuseToShip.Kind, RefuseToAccept.Kind,
        RandomReport.Kind, Silent.Kind, Bandit.Kind, RegretMatching.Kind, OutsideProgram.Kind, Hoard.Kind,
        Skew.Kind, Opportunist.Kind, Schedule.ByRound, Schedule.ByStanding,
    ];

    internal bool IsLearner => this == Bandit.Kind || this == RegretMatching.Kind;

    /// <summary>Whether it could keep a memory, as any user's own strategy could.</summary>
    internal bool MayLearn => IsLearner || this == OutsideProgram.Kind || !BuiltIn.Contains(this);

    /// <summary>Whether it could do two things in the same situation.</summary>
    internal bool MayUseChance =>
        MayLearn || this == RandomReport.Kind || this == Schedule.ByRound || this == Schedule.ByStanding;
}

/// <summary>A strategy with its parameters set.</summary>
public sealed record StrategyChoice(StrategyKind Kind, Arguments Arguments)
{
    public StrategyChoice(StrategyKind kind) : this(kind, Arguments.DefaultsOf(kind.Parameters))
    {
    }

    public static StrategyChoice Truth { get; } = new(Truthful.Kind);

    /// <summary>
    /// The truth and one lie of each sort: what learners and studies choose among, unless told otherwise.
    /// </summary>
    public static ValueArray<StrategyChoice> UsualMenu { get; } =
        [Truth, new(ShadeSalvage.Kind), new(Withhold.Kind), new(PhantomStock.Kind), new(PhantomDemand.Kind)];

    /// <summary>Whether it could order otherwise than by 'replenish', as any user's own strategy could.</summary>
    internal bool MayOrder => Kind switch
    {
        _ when Kind == OutsideProgram.Kind => Arguments.Find<bool>("orders"),
        _ when Kind == Hoard.Kind => Arguments.Units("extra").Any,
        { IsLearner: true } => Arguments.Find<ValueArray<StrategyChoice>>("menu").Any(arm => arm.MayOrder),
        _ => Kind.MayLearn,
    };

    public Strategy Create() => Kind.Create(Arguments);

    /// <summary>Its name, with any numbers, command or menu that are not the defaults.</summary>
    public override string ToString()
    {
        var changed = Arguments.Values.Except(Arguments.DefaultsOf(Kind.Parameters).Values)
            .Select(given => given.Value switch
            {
                decimal number => FormattableString.Invariant($"{given.Name} {number}"),
                true when Conducts.Parameters.Any(flag => flag.Name == given.Name) => given.Name,
                ValueArray<string> command => string.Join(' ', command),
                ValueArray<StrategyChoice> menu => string.Join(", ", menu),
                _ => null,
            })
            .OfType<string>()
            .ToList();
        return changed.Count == 0 ? Kind.Name : $"{Kind.Name}({string.Join(", ", changed)})";
    }
}
