using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// Joint reports and conduct by a ring of retailers. A pivotal payment makes each bear the effect of its own report on
/// the market, not on its partners.
/// </summary>
public static class Collusion
{
    // In searches for one retailer's lie: the tries for a pair, and for a ring that was asked for by name.
    private const int PairEffort = 2;
    private const int RingEffort = 40;

    // Enough for the corners of a pair's reports.
    private const int ScreeningTries = 40;
    private const int PairsScreened = 45;
    private const int PairsSearched = 3;

    /// <summary>
    /// Searches up to <paramref name="pairs"/> pairs: those that trade most with each other, then the nearest.
    /// </summary>
    /// <remarks>It takes the same rounds as <see cref="BestResponses.Find"/>, and gives each pair's best.</remarks>
    public static ValueArray<JointLie> Find(
        World world, int pairs, StudyControl control, Lies lies = Lies.All, int? tries = null)
    {
        var searched = SearchedRounds.Usual(world.Whole, control);
        var rounds = Counterfactual.AsReported(world.Whole, searched.Rounds, control.Log);
        return OfPairs(rounds, pairs, control, lies, tries);
    }

    internal static ValueArray<JointLie> OfPairs(
        List<Counterfactual> rounds, int pairs, StudyControl control, Lies lies, int? tries) =>
        FindIn(rounds, [.. LikeliestPairs(rounds).Take(pairs)], new(lies, tries, PairEffort), control, "pair");

    internal static ValueArray<JointLie> OfRings(
        List<Counterfactual> rounds, List<ValueArray<RetailerId>> rings, StudyControl control, Lies lies, int? tries) =>
        FindIn(rounds, rings, new(lies, tries, RingEffort), control, "ring");

    /// <summary>
    /// A quick look at many pairs, and a search of the best few. Null where no two retailers can trade.
    /// </summary>
    /// <param name="lone">The best lie of one retailer alone in this round, if any pays. Its pairs come first.</param>
    internal static JointLie? BestPair(Counterfactual round, BestResponse? lone, StudyControl control, string stage)
    {
        var usual = ReportSearch.UsualTries(round.Market.Parts[0]);
        var pairs = LikeliestPairs([round]).Take(PairsScreened * round.Market.Roster.Count)
            .OrderBy(pair => lone is null || !pair.Contains(lone.Id))
            .Take(Math.Clamp(usual / ScreeningTries, 3 * PairsSearched, PairsScreened));
        var screened = FindIn([round], [.. pairs], new(Lies.All, ScreeningTries, 1, lone), control, stage);
        var best = screened.Take(PairsSearched).Select(pair => pair.Members).ToList();
        return FindIn([round], best, new(Lies.All, null, 1, lone), control, stage).Concat(screened)
            .MaxBy(pair => pair.Regret);
    }

    /// <summary>Every pair in one region: those that trade most with each other, and then by their freight.</summary>
    internal static IEnumerable<ValueArray<RetailerId>> LikeliestPairs(List<Counterfactual> rounds)
    {
        var market = rounds[0].Market;
        var partners = rounds.SelectMany(round => round.AsItIs().Clearing.Shipments)
            .OrderByDescending(lane => lane.Units)
            .Select(lane => (First: market.IndexOf(lane.From), Second: market.IndexOf(lane.To)));
        var neighbours = market.Network.Regions.SelectMany(region => region
            .SelectMany((first, i) => region.Skip(i + 1).Select(second => (First: first, Second: second))
                .OrderBy(pair => market.Network.Freight(pair.First, pair.Second) ?? Money.MaxPerUnit)));
        return partners.Concat(neighbours)
            .DistinctBy(pair => (Math.Min(pair.First, pair.Second), Math.Max(pair.First, pair.Second)))
            .Select(pair => (ValueArray<RetailerId>)[market.Roster[pair.First], market.Roster[pair.Second]]);
    }

    // Each ring's best in any of the rounds, the greatest first.
    private static ValueArray<JointLie> FindIn(
        List<Counterfactual> rounds, List<ValueArray<RetailerId>> rings,
        Effort effort, StudyControl control, string unit)
    {
        var found = control.Map(unit, rings.Count * rounds.Count, i =>
        {
            var (whole, ring) = (rounds[i % rounds.Count], rings[i / rounds.Count]);
            return ring.GroupBy(whole.Market.PartOf)
                .Select(inMarket => Search(whole.OwnMarketOf(inMarket.First()).Round, [.. inMarket], effort, control))
                .Aggregate((some, more) => some.Plus(more));
        });
        return [.. found.Chunk(rounds.Count).Select(own => own.MaxBy(Regret)!).OrderByDescending(Regret)];

        static Money Regret(JointLie lie) => lie.Regret;
    }

    private static JointLie Search(
        Counterfactual round, ValueArray<RetailerId> ids, Effort effort, StudyControl control)
    {
        var members = ids.Select(round.Market.IndexOf).ToValueArray();
        var tries = effort.Tries ?? effort.Multiple * ReportSearch.UsualTries(round.Market);
        var search = new RingSearch(round, members, effort.Lies, tries, rules: null, control.Cancellation);
        var (best, truthful) = (search.Best(effort.Lone), search.Truthful);
        var (before, after) = (OutsideTheRing(truthful.Reports, null), OutsideTheRing(best.Reports, best.Conducts));
        var moves = ids.Select((id, i) => new MemberMove(id, best.Reports[i], best.Conducts[i], truthful.Reports[i]));
        return new JointLie([.. moves], Money.Of(best.Gain - truthful.IfClean!.Value), Money.Of(best.Gain))
        {
            Round = round.Round,
            FromPlatform = Money.Of(before.Platform - after.Platform),
            FromOthers = Money.Of(before.Others - after.Others),
        };

        (decimal Platform, decimal Others) OutsideTheRing(ValueArray<Report> reports, Conduct[]? conducts)
        {
            var played = new PlayedRound(round.Market, round.Draw, round.ReportsWith(members, reports));
            var everyone = Enumerable.Range(0, round.Market.Roster.Count).ToList();
            return (
                everyone.Sum(own => Expected(own, account => Money.Zero - account.Books[LedgerItem.Fine].Amount))
                    + played.Clearing.Payments.Sum(payment => payment).Amount,
                everyone.Except(members).Sum(own => Expected(own, account => account.Gain)));

            decimal Expected(int retailer, Func<PrivateAccount, Money> figure)
            {
                var place = members.AsSpan().IndexOf(retailer);
                var conduct = place >= 0 && conducts is not null ? conducts[place] : Conduct.Comply;
                return played.Expected(retailer, conduct, round.Draw.Terms.EnforcementOf(retailer), figure);
            }
        }
    }

    /// <param name="Tries">Null for a multiple of what suits the market's size.</param>
    private sealed record Effort(Lies Lies, int? Tries, int Multiple, BestResponse? Lone = null);
}
