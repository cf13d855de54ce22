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

    /// <summary>Asks each retailer for its report.</summary>
    public static StrategyProfile Of(
        ProductMarket market, Draw draw, ValueArray<Situation> situations, ValueArray<Retailer> retailers) =>
        new(market, draw, situations, retailers, retailers.Zip(situations, File).ToValueArray());

    public static T Wait<T>(ValueTask<T> move) =>
        move.IsCompleted ? move.Result : move.AsTask().GetAwaiter().GetResult();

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

    /// <summary>Quicker than <see cref="Play"/>, as it finds nobody else's payment or account.</summary>
    public RetailerOutcome[] OutcomesOf(params ValueArray<int> retailers)
    {
        var round = new PlayedRound(Market, Draw.For(retailers), Reports);
        return [.. retailers.Select(i => round.OutcomeOf(i, Filings[i], ConductOf(i, round)))];
    }

    private static Filing File(Retailer retailer, Situation situation) =>
        ReportIntake.Validate(Wait(retailer.File(situation)), situation.Enforcement);

    private Conduct ConductOf(int retailer, PlayedRound round) =>
        Wait(Retailers[retailer].ChooseConduct(Situations[retailer], round.Cleared.ContractOf(retailer)));
}
