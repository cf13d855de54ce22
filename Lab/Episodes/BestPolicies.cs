using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// Each retailer's best policy where stock does not carry over, against others who keep every rule. With random draws
/// it is chosen on some and scored on others, and knows each round's market but none of the later ones.
/// </summary>
internal static class BestPolicies
{
    private const int RoundsToChoose = 60;
    private const int RoundsToScore = 120;

    public static FoundPolicies Find(
        World world, int rounds, IReadOnlyList<RetailerId> retailers, int? draws, StudyControl control)
    {
        var market = world.Whole.MarketsOf(retailers);
        var isRandom = market.Draws.Distinct is null;
        var scored = isRandom && draws is { } given ? given : MoveSample.DrawsFor(market, rounds, RoundsToScore);
        var toScore = MoveSample.Of(market, retailers, rounds, ..scored, control);
        var toChoose = isRandom
            ? MoveSample.Of(
                market,
                retailers,
                rounds,
                scored..(scored + MoveSample.DrawsFor(market, rounds, RoundsToChoose)),
                control)
            : toScore;

        var couldTrade = toScore.Any(own => own.CouldTrade);
        var rules = market.Draws.TermsFor(RoundNumber.First).ByProduct[0];
        return new FoundPolicies(rounds, WarmUp: 0, scored, [.. control.Map("policy", retailers.Count, PolicyOf)])
        {
            IsHeldOut = isRandom,
            CouldTrade = couldTrade,
            OthersAreHonest = true,
        };

        BestPolicy PolicyOf(int retailer)
        {
            var sample = toScore[retailer];
            var policy = new StandingGame(toChoose[retailer], rules, _ => true).Values(rounds);
            var (game, honest) =
                (new StandingGame(sample, rules, _ => true), new StandingGame(sample, rules, move => move.IsTruth));
            var (values, ifHonest) = (game.Values(rounds, policy), honest.Values(rounds));
            var gain = Math.Round(values[0][0] - ifHonest[0][0], 6);
            var visits = game.Visits(policy, values);
            var estimate = isRandom
                ? WithInterval(gain, visits, honest.Visits(ifHonest, ifHonest), sample.Draws, retailers.Count)
                : Estimate.Exactly(gain);

            var isExact = couldTrade && sample.Proves(market, rules, rounds);
            return new BestPolicy(
                sample.Id, estimate, Money.Of((decimal)ifHonest[0][0]), isExact, PolicyWords.Of(visits, rounds))
            {
                MakeStrategy = () => StrategyOf(game, policy, OwnRounds(sample)),
            };
        }

        // The scenario's own rounds are the sample's first, as far as it goes.
        IEnumerable<RoundMoves> OwnRounds(MoveSample sample)
        {
            var periods = sample.Periods.Count;
            var known = isRandom ? Math.Min(rounds, periods * sample.Draws) : rounds;
            List<RoundNumber> rest =
                [.. Enumerable.Range(known + 1, rounds - known).Select(round => new RoundNumber(round))];
            return Enumerable.Range(0, known)
                .Select(round => sample.Periods[round % periods][round / periods % sample.Draws])
                .Concat(rest.Count == 0
                    ? []
                    : MoveSample.Search(market.MarketOf(sample.Id), [sample.Id], rest, control)[0]);
        }
    }

    // By the delta method: each draw stands for the mean, plus all that its luck moves the gain by.
    private static Estimate WithInterval(
        double gain, IEnumerable<Visit> played, IEnumerable<Visit> honest, int draws, int comparisons)
    {
        var luck = new double[draws];
        foreach (var visit in played)
            luck[visit.Draw] += visit.Luck;
        foreach (var visit in honest)
            luck[visit.Draw] -= visit.Luck;
        return Estimate.CautiousOrSteady(Array.ConvertAll(luck, own => Math.Round(gain + own, 4)), comparisons);
    }

    private static StrategyChoice StrategyOf(StandingGame game, double[][] policy, IEnumerable<RoundMoves> rounds)
    {
        return Schedule.Of(Schedule.ByRound, [.. rounds.Select((moves, round) => InRound(moves, policy[round + 1]))]);

        // The last of a list stands for all the standings after it, and a suspended retailer is never asked.
        StrategyChoice InRound(RoundMoves moves, double[] after)
        {
            var chosen = game.MovesIn(moves, after).ToList();
            var last = chosen.FindLast(move => move is not null)!;
            var listed = chosen.Take(chosen.FindLastIndex(move => move is not null && move != last) + 1).Append(last);
            return Schedule.Of(Schedule.ByStanding, [.. listed.Select(move => (move ?? last).Strategy)]);
        }
    }
}
