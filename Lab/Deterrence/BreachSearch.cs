using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// What one retailer's <see cref="Attempts"/> gain with and without each breach, as each lever moves.
/// </summary>
internal sealed class BreachSearch(Attempts attempts)
{
    private readonly int _retailer = attempts.Retailer;
    private readonly Situation _situation = attempts.Situation;
    private readonly IEnumerable<PlayedRound> _attempts = attempts.Tried.Values;

    public static ValueArray<(Breach Breach, Lever Lever)> Questions { get; } =
    [
        (Breach.PhantomStock, Lever.OutsidePrice), (Breach.RefusalToShip, Lever.OutsidePrice),
        (Breach.PhantomDemand, Lever.Fine), (Breach.RefusalToShip, Lever.Fine), (Breach.RefusalToAccept, Lever.Fine),
        (Breach.HiddenStock, Lever.AuditProbability),
    ];

    private Enforcement Rules => _situation.Enforcement;

    /// <summary>
    /// The answers to the <see cref="Questions"/>. And as a seller who refuses pays the outside price and the fine
    /// alike, the least that the two must come to.
    /// </summary>
    public static (BreachGains[] Answers, decimal CostOfRefusal) Run(Counterfactual whole, RetailerId id)
    {
        var search = new BreachSearch(new Attempts(whole, id));
        var refusal = search.GainsOf(
            (Breach.RefusalToShip, Lever.Fine), search.Rules with { OutsidePrice = Money.Zero, FineCap = null });
        return (
            [.. Questions.Select(question => search.GainsOf(question, search.Rules))], refusal.LeastAgainstNoBreach);
    }

    private BreachGains GainsOf((Breach Breach, Lever Lever) question, Enforcement rules)
    {
        var (breach, lever) = question;
        var conduct = breach switch
        {
            Breach.HiddenStock => Conduct.HideStock,
            Breach.RefusalToShip or Breach.RefusalToAccept => Conduct.Refuse,
            _ => Conduct.Comply,
        };
        var with = _attempts.Where(attempt => Allows(attempt, breach));
        var without = conduct == Conduct.Comply ? _attempts.Where(attempt => !Allows(attempt, breach)) : _attempts;
        var clean = _attempts.Where(each => !Allows(each, Breach.PhantomStock) && !Allows(each, Breach.PhantomDemand));
        var gains = new BreachGains(
            question,
            _situation.Facts.Id,
            Lines(with, conduct, lever, rules),
            Lines(without, Conduct.Comply, lever, rules),
            Lines(clean, Conduct.Comply, lever, rules));

        var isDeterrent = Rules.Fine is null && lever != Lever.Fine;
        if (!attempts.HasBreakpoints || (isDeterrent && !attempts.CoversUnsoldUnits) || Rules.AuditFalseAlarms > 0)
            return gains;
        return breach switch
        {
            Breach.RefusalToShip when isDeterrent => gains with { Enough = attempts.MostThatRefusalSaves.Amount },
            Breach.HiddenStock when !attempts.CoversHiddenUnits => gains with { IsComplete = gains.Least == 0 },
            _ => gains with { IsComplete = true },
        };
    }

    private bool Allows(PlayedRound attempt, Breach breach)
    {
        var contract = attempt.Cleared.TotalsOf(_retailer);
        return breach switch
        {
            Breach.PhantomStock => contract.ToShip > _situation.Excess,
            Breach.PhantomDemand or Breach.HiddenStock => contract.ToAccept > _situation.Need,
            Breach.RefusalToShip => contract.ToShip.Any,
            _ => contract.ToAccept.Any,
        };
    }

    private List<GainLine> Lines(IEnumerable<PlayedRound> tried, Conduct conduct, Lever lever, Enforcement rules)
    {
        var (atZero, atOne) = (RulesAt(0), RulesAt(1));
        var lines = tried.Select(attempt =>
        {
            var lenient = GainOf(attempt, atZero);
            return new GainLine(lenient, lenient - GainOf(attempt, atOne));
        });

        // As the fine rises, a gain falls until the cap is reached, and is level from there on.
        return GainLine.Undominated(lever == Lever.Fine && rules.FineCap is { } cap
            ? lines.SelectMany(line => new[] { line, new(line.AtZero - cap, Money.Zero) })
            : lines);

        Money GainOf(PlayedRound attempt, Enforcement terms) => lever == Lever.AuditProbability
            ? Money.Of(attempt.Expected(_retailer, conduct, terms, account => account.Gain))
            : attempt.AccountOf(_retailer, conduct, audited: false, terms).Gain;

        Enforcement RulesAt(int setting) => lever switch
        {
            Lever.OutsidePrice => rules with { OutsidePrice = Money.Of(setting) },
            Lever.Fine => rules with { Fine = Money.Of(setting), FineCap = null },
            _ => rules with { AuditProbability = setting },
        };
    }
}
