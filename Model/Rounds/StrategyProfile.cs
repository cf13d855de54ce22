using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>
/// Who plays which strategy in one draw, and what each has reported. It supplies the choices that a
/// <see cref="PlayedRound"/> needs.
/// </summary>
internal sealed record StrategyProfile(
    ProductMarket Market,
    Draw Draw,
    ValueArray<Situation> Situations,
    ValueArray<Retailer> Retailers,
    ValueArray<Filing> Filings)
{
    public ValueArray<Report?> Reports => Filings.Select(filing => filing.Report).ToValueArray();

    /// <summary>Asks each retailer for any order, and then for its report.</summary>
    /// <param name="memories">Null where nothing has been learnt yet.</param>
    /// <param name="shelves">As the last round left them; by default, those that an episode starts with.</param>
    public static StrategyProfile Ask(
        ProductMarket market,
        ValueArray<Retailer> retailers,
        RoundNumber round,
        ValueArray<double>[]? memories,
        ValueArray<Shelf>? shelves = null)
    {
        var before = shelves ?? market.Draws.ShelvesBefore(round);
        var draw = market.Draws.Of(round, before, OrderOf);
        var situations = retailers.Select((_, i) => Remembering(i, market.Draws.SituationOf(i, draw))).ToValueArray();
        var filings = retailers.Zip(situations, File).ToValueArray();
        return new StrategyProfile(market, draw, situations, retailers, filings);

        Units? OrderOf(int i) => retailers[i].Orders
            ? Wait(retailers[i].Order(Remembering(i, market.Draws.SituationOf(i, round)), before[i]))
            : null;

        Situation Remembering(int retailer, Situation situation) =>
            memories?[retailer] is { Count: > 0 } memory ? situation with { Memory = memory } : situation;
    }

    /// <summary>The same draw with one retailer's strategy changed.</summary>
    public StrategyProfile With(int index, Retailer retailer) => this with
    {
        Retailers = Retailers.With(index, retailer),
        Filings = Filings.With(index, File(retailer, Situations[index])),
    };

    public RoundOutcome Play(TransportSolver? solver = null)
    {
        var round = new PlayedRound(Market, Draw, Reports, solver);
        var outcomes = Filings.Select((filing, i) => round.OutcomeOf(i, filing, ConductOf(i, round)));
        return new RoundOutcome(Draw.Terms.Round, round.Clearing, outcomes.ToValueArray());
    }

    /// <summary>One retailer's gain alone.</summary>
    public Money GainOf(int retailer)
    {
        var round = new PlayedRound(Market, Draw, Reports);
        return round.GainOf(retailer, ConductOf(retailer, round), round.Cleared.Audits(retailer));
    }

    /// <summary>What each strategy remembers after the round.</summary>
    public ValueArray<double>[] Learn(RoundOutcome outcome) =>
        [.. outcome.Retailers.Select((own, i) => Wait(Retailers[i].Learn(Situations[i], own.Result.Statement)))];

    private static Filing File(Retailer retailer, Situation situation) =>
        ReportIntake.Validate(Wait(retailer.File(situation)));

    private Conduct ConductOf(int retailer, PlayedRound round) =>
        Wait(Retailers[retailer].ChooseConduct(Situations[retailer], round.Cleared.ContractOf(retailer)));

    private static T Wait<T>(ValueTask<T> move) =>
        move.IsCompleted ? move.Result : move.AsTask().GetAwaiter().GetResult();
}
