using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>Which parts of a report a search may falsify.</summary>
public enum Lies
{
    All,
    Stock,
    Salvage,
}

/// <param name="Regret">The most that it adds to its truthful gain, the others' reports unchanged.</param>
/// <param name="Exact">
/// Whether it is proved that no report earns more. If not, the regret is a lower bound. It is never exact where rounds
/// of a history were left out, or where nothing could move.
/// </param>
/// <param name="Gain">What <paramref name="Best"/> gains it.</param>
public sealed record BestResponse(
    RetailerId Id, Money Regret, bool Exact, Report Best, Report Truth, Money Gain, Money TruthfulGain)
{
    /// <summary>The round in which the lie earns that regret.</summary>
    public RoundNumber Round { get; init; } = RoundNumber.First;

    /// <summary>Whether any goods moved, or could be made to, in the rounds searched.</summary>
    public bool CouldTrade { get; init; } = true;
}

/// <summary>
/// Each retailer's best report, settled against its true type under the scenario's enforcement. The retailer keeps its
/// contract; <see cref="Deterrence"/> covers those who do not.
/// </summary>
public static class BestResponses
{
    /// <summary>In the first round; or, in a history, in up to ten rounds, spread over those that have trade.</summary>
    /// <param name="retailers">Null for all.</param>
    /// <param name="tries">
    /// Reports to try for each retailer where the search goes by trial; null to suit the market's size.
    /// </param>
    public static ValueArray<BestResponse> Find(
        World world,
        StudyControl control,
        Lies lies = Lies.All,
        IReadOnlyList<RetailerId>? retailers = null,
        int? tries = null) =>
        new LieSearch { Lies = lies, Retailers = retailers, Tries = tries }.Run(world, control).Singles;

    /// <summary>As <see cref="Find"/>, in one round.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The scenario has no data for that round.</exception>
    public static ValueArray<BestResponse> FindInRound(
        World world,
        RoundNumber round,
        StudyControl control,
        Lies lies = Lies.All,
        IReadOnlyList<RetailerId>? retailers = null,
        int? tries = null) =>
        new LieSearch { Round = round, Lies = lies, Retailers = retailers, Tries = tries }.Run(world, control).Singles;

    /// <summary>The first round alone, with these retailers making these reports.</summary>
    public static Scenario Replaying(Scenario scenario, params IEnumerable<(RetailerId Id, Report Report)> reports) =>
        Replays.With(scenario with { Rounds = 1 }, reports.Select(lie => (lie.Id, FixedReport.Making(lie.Report))));

    /// <summary>For each retailer chosen, its greatest regret in any of the rounds.</summary>
    internal static ValueArray<BestResponse> FindIn(
        List<Counterfactual> rounds,
        IReadOnlyList<RetailerId> chosen,
        bool isSample,
        StudyControl control,
        string stage,
        Lies lies = Lies.All,
        int? tries = null)
    {
        var found = control.Map(stage, chosen.Count * rounds.Count, i =>
            Of(rounds[i % rounds.Count], chosen[i / rounds.Count], lies, tries));
        var couldTrade = found.Any(best => best.CouldTrade)
            || rounds.Exists(round => round.AsItIs().Clearing.Shipments.Count > 0);
        return found.Chunk(rounds.Count)
            .Select(own => own.MaxBy(best => best.Regret)! with
            {
                // The search leaves audits out, and a buyer might gain by escaping their false alarms.
                Exact = couldTrade && !isSample && own.All(best => best.Exact)
                    && !rounds[0].Market.Scenario.Enforcement.MayAccuseFalsely,
                CouldTrade = couldTrade,
            })
            .ToValueArray();
    }

    internal static BestResponse Of(Counterfactual whole, RetailerId id, Lies lies = Lies.All, int? tries = null)
    {
        var (round, retailer) = whole.OwnMarketOf(id);
        var truth = round.Draw.Types[retailer].Truth;
        var found = lies != Lies.Salvage && round.ProbeOf(retailer) is { } probe
            ? ByBreakpoints(round, retailer, probe, lies, tries)
            : ByTrial(round, retailer, lies, tries);
        return new BestResponse(id, found.Gain - found.Honest, found.Exact, found.Best, truth, found.Gain, found.Honest)
        {
            Round = round.Round,
            CouldTrade = found.CouldTrade,
        };
    }

    private static Found ByBreakpoints(Counterfactual round, int retailer, WhatIf.Probe probe, Lies lies, int? tries)
    {
        var search = new BreakpointSearch(round, retailer, probe);
        var best = round.Draw.Types[retailer].Truth;
        var honest = probe.GainIfTrue(best);
        var gain = honest;

        // The bounds only choose what to try. What is reported comes from clearing and settling in full.
        var candidates = search.Candidates(lies).OrderByDescending(candidate => candidate.MostGain).ToList();
        foreach (var candidate in candidates.TakeWhile(candidate => candidate.MostGain > gain))
            Try(candidate.Report);

        var isProved = !search.NeedsEveryBid || candidates[0].MostGain <= gain;
        if (!isProved && search.EveryExcessiveBid(tries ?? ReportSearch.UsualTries(round.Market)) is { } bids)
        {
            bids.ForEach(Try);
            isProved = true;
        }
        var couldTrade = candidates.Exists(candidate => candidate.Report.Stock != round.Draw.Facts[retailer].Demand);
        return new Found(best, gain, honest, isProved, couldTrade);

        void Try(Report report)
        {
            var settled = round.With(retailer, report).AccountOf(retailer).Gain;
            if (settled > gain)
                (best, gain) = (report, settled);
        }
    }

    private static Found ByTrial(Counterfactual round, int retailer, Lies lies, int? tries)
    {
        var search = new ReportSearch(round, retailer, lies, tries);
        var (best, gain, honest) = search.Run();
        return new Found(best, gain, honest, Exact: false, search.CouldTrade);
    }

    private sealed record Found(Report Best, Money Gain, Money Honest, bool Exact, bool CouldTrade);
}
