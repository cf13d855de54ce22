namespace ActorMarket.Lab;

/// <summary>
/// One retailer's moves in the rounds of an episode. A period is a place in the scenario's series. Where stocks or
/// demands are random, each period has several draws.
/// </summary>
/// <param name="Periods">Each has a list of draws. A longer game goes round them again.</param>
internal sealed record MoveSample(RetailerId Id, ValueArray<RoundMoves[]> Periods)
{
    public int Draws => Periods[0].Length;

    public IEnumerable<RoundMoves> All => Periods.SelectMany(draws => draws);

    /// <summary>Whether it trades in some round, or could by some move.</summary>
    public bool CouldTrade => All.Any(moves => moves.All.Count > 1 || moves.All[0].Gain != Money.Zero);

    /// <summary>Whether the best policy among these moves is proved to be the best of all.</summary>
    public bool Proves(ProductMarket market, Enforcement rules, int rounds)
    {
        // A false alarm that suspends another retailer would change this one's market.
        var settings = market.Scenario.Enforcement with { AuditProbability = rules.AuditProbability };
        if (market.Draws.Distinct is null || (settings.MayAccuseFalsely && rules.Sanctions.Any(step => step.Suspend)))
            return false;

        // Under the deterrent fine, refusals are left out of the proof as never better than keeping the contract.
        return All.All(moves => moves.IsComplete) && (settings.Fine is not null || !RewardsAViolation());

        bool RewardsAViolation()
        {
            var game = new StandingGame(this, rules, _ => true);
            return game.RewardsAViolation(game.Values(rounds));
        }
    }

    /// <summary>
    /// The draws that a sample needs, so that it has about so many rounds, and enough for an interval.
    /// </summary>
    public static int DrawsFor(ProductMarket market, int episode, int rounds) => market.Draws.Distinct is null
        ? Math.Max(Estimate.FewestSamples, rounds / PeriodsOf(market, episode))
        : 1;

    /// <summary>For each retailer. The first draw is that of the scenario's own rounds.</summary>
    public static MoveSample[] Of(
        ProductMarket whole, IReadOnlyList<RetailerId> retailers, int episode, Range draws, StudyControl control)
    {
        var market = whole.MarketsOf(retailers);
        var (periods, first) = (PeriodsOf(market, episode), draws.Start.Value);
        var count = draws.End.Value - first;
        var numbers = from period in Enumerable.Range(0, periods)
                      from draw in Enumerable.Range(first, count)
                      select new RoundNumber(draw * market.Draws.Cycle + period + 1);
        var found = Search(market, retailers, [.. numbers], control);
        return [.. retailers.Select((id, i) => new MoveSample(id, [.. found[i].Chunk(count)]))];
    }

    /// <summary>For each retailer, its moves in each of these rounds.</summary>
    public static RoundMoves[][] Search(
        ProductMarket market, IReadOnlyList<RetailerId> retailers, List<RoundNumber> numbers, StudyControl control)
    {
        var rounds = numbers.Select(number => market.Draws.Of(number))
            .Select(draw => new Counterfactual(market, draw, draw.Truths))
            .ToList();
        var found = control.Map("search", retailers.Count * rounds.Count, i =>
            RoundMoves.Of(rounds[i % rounds.Count], retailers[i / rounds.Count]));
        return [.. found.Chunk(rounds.Count)];
    }

    // A lottery sets rounds with the same stocks apart, unless each is a fresh draw anyway.
    private static int PeriodsOf(ProductMarket market, int episode) =>
        market.Scenario.HasLottery && market.Draws.Distinct is not null
            ? episode
            : Math.Min(episode, market.Draws.Cycle);
}
