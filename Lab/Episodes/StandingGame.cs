using ActorMarket.Platform;

namespace ActorMarket.Lab;

/// <summary>A situation that a policy can come to, and what it does there.</summary>
/// <param name="Round">Counting from 0.</param>
/// <param name="Chance">Of that standing in that round, and of that draw.</param>
/// <param name="Luck">
/// What this draw adds to the episode's expected gain, over the mean draw, times its standing's chance.
/// </param>
internal readonly record struct Visit(
    int Round, Enforcement Terms, int Draw, double Chance, Prospect Chosen, double Luck);

/// <summary>
/// One retailer against the platform's memory. Only its standing links one round to the next, so backward induction
/// finds the best policy: in each round, the move whose gain is highest once its risk is charged at what a violation
/// costs later. A policy is therefore a table of values, by round and standing.
/// </summary>
internal sealed class StandingGame
{
    // A later choice must gain more than rounding could explain.
    private const double Margin = 1e-6;

    private static readonly Prospect[][] SittingOut = [[new Prospect(null, 0, 0)]];

    private readonly (Enforcement Terms, int IfClean, int IfViolation)[] _standings;

    // By period, step and draw: the best move at each level of risk. Those that keep the rules come first.
    private readonly Prospect[][][][] _choices;

    /// <param name="rules">Those of good standing.</param>
    /// <param name="allows">It must allow the truth.</param>
    public StandingGame(MoveSample sample, Enforcement rules, Func<Move, bool> allows)
    {
        var steps = rules.Sanctions;
        _standings =
        [
            .. Standing.All(steps).Select(now => (
                rules.At(now),
                Standings.Next(now, steps, hasViolation: false).PlaceAmong(steps),
                Standings.Next(now, steps, hasViolation: true).PlaceAmong(steps))),
        ];
        var byStep = _standings.Select(own => own.Terms).DistinctBy(terms => terms.Standing.Step).ToArray();
        _choices = [.. sample.Periods.Select(draws => Array.ConvertAll(byStep, terms => Choices(draws, terms)))];

        Prospect[][] Choices(RoundMoves[] draws, Enforcement terms) => terms.IsSuspended
            ? SittingOut
            : Array.ConvertAll(draws, moves => BestByRisk(moves.All.Where(allows), terms));
    }

    /// <summary>What the rest of a game is worth from each round and standing. The last row is its end.</summary>
    /// <param name="policy">The table by which moves are chosen; null for the best policy of this game.</param>
    public double[][] Values(int rounds, double[][]? policy = null)
    {
        var values = new double[rounds + 1][];
        values[rounds] = new double[_standings.Length];
        for (var round = rounds - 1; round >= 0; round--)
        {
            values[round] = new double[_standings.Length];
            for (var standing = 0; standing < _standings.Length; standing++)
            {
                var (draws, total) = (DrawsOf(round, standing), 0.0);
                var stake = Stake((policy ?? values)[round + 1], standing);
                foreach (var choices in draws)
                    total += Worth(Best(choices, stake), values[round + 1], standing);
                values[round][standing] = total / draws.Length;
            }
        }
        return values;
    }

    /// <summary>Where a policy leads from good standing, round by round.</summary>
    /// <param name="values">Those of that policy in this game.</param>
    public IEnumerable<Visit> Visits(double[][] policy, double[][] values)
    {
        var chances = new double[_standings.Length];
        chances[0] = 1;
        for (var round = 0; round < policy.Length - 1; round++)
        {
            var next = new double[chances.Length];
            for (var standing = 0; standing < chances.Length; standing++)
            {
                var (draws, (terms, ifClean, ifViolation)) = (DrawsOf(round, standing), _standings[standing]);
                for (var draw = 0; draw < draws.Length && chances[standing] > 0; draw++)
                {
                    var (chosen, chance) =
                        (Best(draws[draw], Stake(policy[round + 1], standing)), chances[standing] / draws.Length);
                    next[ifClean] += chance * (1 - chosen.Risk);
                    next[ifViolation] += chance * chosen.Risk;
                    var luck = Worth(chosen, values[round + 1], standing) - values[round][standing];
                    yield return new Visit(round, terms, draw, chance, chosen, chances[standing] * luck);
                }
            }
            chances = next;
        }
    }

    /// <summary>
    /// What a policy does in one round that it has not seen, in each standing. Null where it is suspended.
    /// </summary>
    /// <param name="after">The policy's row for the next round.</param>
    public IEnumerable<Move?> MovesIn(RoundMoves moves, double[] after)
    {
        var byStep = _standings.DistinctBy(own => own.Terms.Standing.Step)
            .Select(own => own.Terms.IsSuspended ? SittingOut[0] : BestByRisk(moves.All, own.Terms))
            .ToList();
        return _standings.Select((own, standing) => Best(byStep[own.Terms.Standing.Step], Stake(after, standing)).Move);
    }

    /// <summary>
    /// Whether a violation ever leaves a retailer better off later, as it can where a lower step is milder.
    /// </summary>
    public bool RewardsAViolation(double[][] values) => Enumerable.Range(0, _standings.Length).Any(standing =>
        !_standings[standing].Terms.IsSuspended && values.Any(after => Stake(after, standing) < -Margin));

    private static Prospect[] BestByRisk(IEnumerable<Move> moves, Enforcement terms)
    {
        // Of moves that gain the same, one that keeps the rules is taken.
        var best = moves.OrderBy(move => move.IsBreach)
            .Select(move => move.Under(terms))
            .GroupBy(each => each.Risk, (_, same) => Best([.. same], stake: 0));
        return [.. best.OrderBy(each => each.Move!.IsBreach)];
    }

    private static Prospect Best(Prospect[] choices, double stake)
    {
        var best = choices[0];
        foreach (var choice in choices)
        {
            if (choice.Gain - choice.Risk * stake > best.Gain - best.Risk * stake + Margin)
                best = choice;
        }
        return best;
    }

    private Prospect[][] DrawsOf(int round, int standing) =>
        _choices[round % _choices.Length][_standings[standing].Terms.Standing.Step];

    // What a violation costs in later rounds.
    private double Stake(double[] after, int standing) =>
        after[_standings[standing].IfClean] - after[_standings[standing].IfViolation];

    private double Worth(Prospect chosen, double[] after, int standing) =>
        chosen.Gain + after[_standings[standing].IfClean] - chosen.Risk * Stake(after, standing);
}
