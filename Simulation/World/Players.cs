using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation.Hosting;

namespace ActorMarket.Simulation;

/// <summary>
/// A world's retailers without actors: the rules that the actors apply, called in order. Thread-safe.
/// </summary>
/// <param name="strategies">In place of the scenario's, for a study that seats them itself.</param>
internal sealed class Players(World world, IEnumerable<StrategyChoice>? strategies = null) : IDisposable
{
    public ValueArray<Retailer> Retailers { get; } =
        [
            .. (strategies ?? world.Scenario.Retailers.Select(spec => spec.Strategy))
                .Select(strategy => world.Hire(strategy, RunLog.Fault)),
        ];

    public static T Wait<T>(ValueTask<T> move) =>
        move.IsCompleted ? move.Result : move.AsTask().GetAwaiter().GetResult();

    /// <summary>A round up to the closing of reports.</summary>
    public OpenRound Open(RoundNumber round, IReadOnlyList<ValueArray<double>>? memories = null)
    {
        var terms = world.TermsOf(round);
        var situations = Enumerable.Range(0, Retailers.Count)
            .Select(i => world.SituationOf(i, terms) with { Memory = memories?[i] ?? [] })
            .ToValueArray();
        return new OpenRound(world, terms, situations, Retailers, [.. Retailers.Zip(situations, OpenRound.File)]);
    }

    /// <summary>Every round in turn, with what strategies learn carried from each to the next.</summary>
    public IEnumerable<RoundOutcome> PlayAll()
    {
        var memories = new ValueArray<double>[Retailers.Count];
        for (var round = RoundNumber.First; !(round > world.LastRound); round = round.Next())
        {
            var open = Open(round, memories);
            var outcome = open.Play(TransportSolver.Incremental);
            for (var i = 0; i < memories.Length; i++)
                memories[i] = Wait(Retailers[i].Learn(open.Situations[i], outcome.Retailers[i].Result.Statement));
            yield return outcome;
        }
    }

    public void Dispose()
    {
        foreach (var retailer in Retailers)
            retailer.Dispose();
    }
}

/// <summary>
/// A round whose reports are in. It can be played out as it is, or with other strategies in some places.
/// </summary>
internal sealed record OpenRound(
    World World,
    RoundTerms Terms,
    ValueArray<Situation> Situations,
    ValueArray<Retailer> Retailers,
    ValueArray<Filing> Filings)
{
    public static Filing File(Retailer retailer, Situation situation) =>
        ReportDesk.Vet(Players.Wait(retailer.File(situation)));

    public OpenRound With(int index, Retailer retailer) =>
        this with
        {
            Retailers = Retailers.With(index, retailer),
            Filings = Filings.With(index, File(retailer, Situations[index])),
        };

    public RoundOutcome Play(TransportSolver solver)
    {
        var rules = World.Rulebook(solver);
        var clearing = rules.Clear(Terms, Filings);
        return new RoundOutcome(
            Terms.Round,
            clearing,
            Obligation.Under(Terms.Market, clearing)
                .Select((obligation, i) => Conclude(rules, i, obligation))
                .ToValueArray());
    }

    /// <summary>One retailer's outcome alone. Nobody else's conduct can change it.</summary>
    public RetailerOutcome PlayFor(int index, TransportSolver solver)
    {
        var rules = World.Rulebook(solver);
        return Conclude(rules, index, Obligation.Of(Terms.Market, rules.Clear(Terms, Filings), index));
    }

    private RetailerOutcome Conclude(Rulebook rules, int index, Obligation obligation)
    {
        var seen = Players.Wait(Retailers[index].Perform(
            Situations[index], obligation.Contract, rules.Audits(Terms, obligation.Facts.Id, obligation.Contract)));
        return RetailerOutcome.Of(
            Situations[index], Settlement.Settle(obligation, Filings[index], seen, Terms.Enforcement));
    }
}
