namespace ActorMarket.Lab;

/// <summary>How far the search for pairs that gain by a breach went.</summary>
/// <param name="Searched">Pairs times the rounds in which each was searched.</param>
/// <param name="Possible">The same for every pair in every round.</param>
/// <param name="LastDeterred">The last pair for which a lever had to be raised. Empty if none.</param>
public sealed record PairCoverage(int Searched, long Possible, ValueArray<RetailerId> LastDeterred);

/// <summary>
/// Raises a setting until no pair gains by a breach, over its best with every rule kept. A lie that breaks no rule may
/// still pay it, as no lever bears on that. Each search finds breaches that pay, the levers rise just enough to stop
/// those, and the pairs that had any are searched again.
/// </summary>
internal static class PairBreaches
{
    private const int MostPasses = 8;
    private const int MostSearchedAgain = 12;
    private const int BreachesKept = 100;

    // In searches for one retailer's lie: the work of the first pass, and of each search in it.
    private const int Effort = 40;
    private const int FirstTries = 150;

    /// <returns>A null setting if none is enough.</returns>
    public static (JointSetting? Setting, PairCoverage Coverage) Stop(
        List<Counterfactual> rounds, JointSetting? setting, StudyControl control)
    {
        var market = rounds[0].Market;
        var usual = market.Parts.Min(ReportSearch.UsualTries);
        var cases = Cases(rounds, Math.Max(MostSearchedAgain, Effort * usual / FirstTries / 2));
        var possible = market.Network.Regions.Sum(region => region.Count * (region.Count - 1L) / 2) * rounds.Count;
        var coverage = new PairCoverage(cases.Count, possible, []);
        for (var pass = 1; setting is not null && cases.Count > 0 && pass <= MostPasses; pass++)
        {
            var tries = pass == 1 ? FirstTries : Math.Max(FirstTries, usual);
            var found = control.Map($"pass {pass}: pair", cases.Count, i => Search(cases[i], setting, tries, control));
            var ranked = found.OrderByDescending(each => each.Advantage).ToList();
            var paying = ranked.FindAll(each => each.Breaches.Count > 0);
            if (paying.Count > 0)
                coverage = coverage with { LastDeterred = paying.MaxBy(each => Harshness(each, setting))!.Case.Pair };
            setting = setting.Stopping([.. paying.SelectMany(each => each.Breaches)], market.Scenario.Enforcement);
            cases = [.. (pass == 1 ? ranked : paying).Take(MostSearchedAgain).Select(each => each.Case)];
        }
        return (setting is null ? null : setting with { Exact = setting.Exact && possible == 0 }, coverage);
    }

    private static decimal Harshness(Found found, JointSetting setting) =>
        setting.Stopping(found.Breaches, found.Case.Round.Market.Scenario.Enforcement) is { } raised
            ? raised.Fine + raised.OutsidePrice
            : decimal.MaxValue;

    // What a breach earns depends more on the pair than on the round, so every pair comes once before any comes twice.
    private static List<Case> Cases(List<Counterfactual> rounds, int most)
    {
        var pairs = Collusion.LikeliestPairs(rounds).Take(most).ToList();
        return
        [
            .. Enumerable.Range(0, rounds.Count)
                .SelectMany(turn => pairs.Select((pair, i) => new Case(rounds[(turn + i) % rounds.Count], pair)))
                .Take(most),
        ];
    }

    private static Found Search(Case asked, JointSetting setting, int tries, StudyControl control)
    {
        var round = asked.Round.OwnMarketOf(asked.Pair[0]).Round;
        var members = asked.Pair.Select(round.Market.IndexOf).ToValueArray();
        var rules = setting.Over(round.Draw.Terms.EnforcementOf(members[0]));
        var search = new RingSearch(round, members, Lies.All, tries, rules, control.Cancellation);
        var (clean, best) = search.CleanAndBest();

        // The smallest of them can need the harshest setting, as it has the fewest units to fine.
        var paying = search.Tried.Where(move => move.Gain > clean).OrderBy(move => move.Gain).ToValueArray();
        var breaches = SearchedRounds.Spread(paying, BreachesKept).Concat(paying.Take(1)).Concat(paying.TakeLast(1));
        return new Found(asked, best.Gain - clean, [.. breaches.Select(ExposureOf)]);

        Exposure ExposureOf(RingMove move)
        {
            var (played, free) = (round.With(members, move.Reports), new Enforcement(Money.Zero, Money.Zero, 0));
            var exposure = new Exposure(-clean, 0, 0, 0);
            foreach (var (member, conduct) in members.Zip(move.Conducts))
            {
                var account = played.AccountOf(member, conduct, audited: false, free);
                var seen = account.Books[LedgerItem.Fine].Units;
                var ifAudited = played.AccountOf(member, conduct, audited: true, free).Books[LedgerItem.Fine].Units;
                var covered = account.Books[LedgerItem.Cover].Units + account.Books[LedgerItem.ForcedCover].Units;
                exposure = new(
                    exposure.Gain + account.Gain.Amount,
                    exposure.Covered + covered.Count,
                    exposure.Seen + seen.Count,
                    exposure.Hidden + (ifAudited - seen).Count);
            }
            return exposure;
        }
    }

    private sealed record Case(Counterfactual Round, ValueArray<RetailerId> Pair);

    private sealed record Found(Case Case, decimal Advantage, List<Exposure> Breaches);
}
