namespace ActorMarket.Planning;

/// <summary>
/// Improves a plan by ruin and recreation. Each turn empties a few lanes, and loads lanes of the stores that they
/// touched, the best yield first. A worse plan is accepted at times, ever more seldom, as in simulated annealing.
/// A turn costs about stores × products steps.
/// </summary>
internal sealed class LaneSearch
{
    private const int MostLanesEmptied = 7;
    private const int Stages = 20;

    // The loss that is readily accepted, at first and at last, as a share of what a lane in use costs.
    private const double Hottest = 0.15;
    private const double Coldest = 0.01;

    private readonly Allocation _plan;
    private readonly TransferProblem _problem;
    private readonly LaneLoader _loader;
    private readonly RandomSource _random;
    private readonly Dictionary<int, int[]> _lanesAt;
    private readonly List<int> _touched = [];
    private readonly PriorityQueue<(int Lane, double Luck), double> _offers = new();
    private readonly long[] _offeredIn;
    private long _turn;

    private LaneSearch(Allocation plan, int chain)
    {
        (_plan, _problem, _loader, _random) =
            (plan, plan.Problem, new LaneLoader(plan), new RandomSource((ulong)chain));
        _offeredIn = new long[_problem.Lanes.Length];
        _lanesAt = _problem.Lanes
            .SelectMany((lane, place) => new[] { (Store: lane.From, place), (Store: lane.To, place) })
            .GroupBy(end => end.Store, end => end.place)
            .ToDictionary(store => store.Key, store => store.ToArray());
    }

    /// <summary>Loads lanes until none would add anything.</summary>
    public static Allocation Filled(Allocation plan)
    {
        var search = new LaneSearch(plan, chain: 0);
        search._touched.AddRange(search._lanesAt.Keys);
        search.Recreate(noise: 0);
        plan.Mark();
        return plan;
    }

    /// <param name="chain">Which of several searches it is. Each has its own random numbers.</param>
    /// <param name="advance">Is told of each share of the work that is done.</param>
    /// <returns>The best plan that it met.</returns>
    public static Allocation Improved(
        Allocation start, int chain, long steps, Action<double> advance, CancellationToken cancellation) =>
        new LaneSearch(new Allocation(start.Problem, start.Lines), chain).Run(steps, advance, cancellation);

    private Allocation Run(long steps, Action<double> advance, CancellationToken cancellation)
    {
        var (best, bestValue, isAtBest) = (new long[_problem.Moves.Length], _plan.Value, true);
        var scale = UsualCostOfALane();
        advance(0);
        for (var stage = 0; stage < Stages; stage++)
        {
            var heat = scale * Hottest * Math.Pow(Coldest / Hottest, stage / (Stages - 1.0));
            while (_loader.Steps < steps / Stages * (stage + 1) && !cancellation.IsCancellationRequested)
            {
                Ruin();
                Recreate(noise: _random.NextDouble());
                Judge(accepted: heat * Math.Log(1 - _random.NextDouble()));
            }

            advance(1.0 / Stages);
        }

        if (isAtBest)
            _plan.CopyMarked(best);
        return new Allocation(_problem, best.Index().Where(line => line.Item > 0));

        // The best plan is copied only as the search leaves it.
        void Judge(double accepted)
        {
            if (_plan.GainSinceMark >= accepted && isAtBest && _plan.Value < bestValue - Allocation.Noise)
            {
                _plan.CopyMarked(best);
                isAtBest = false;
            }

            if (_plan.KeepIf(_plan.GainSinceMark >= accepted) && _plan.Value > bestValue)
                (bestValue, isAtBest) = (_plan.Value, true);
        }
    }

    private double UsualCostOfALane()
    {
        var used = _plan.Lines.Select(line => (_problem.Lanes[_problem.Moves[line.Move].Lane], line.Units)).ToList();
        var lanes = used.Count > 0 ? used.Select(line => line.Item1).Distinct().ToArray() : _problem.Lanes;
        var cost = lanes.Average(lane => lane.TruckCost);

        // Without trucks, it is minima and packs that a worse plan gets round, and they are worth far less.
        return cost > 0 ? cost : 0.02 * _plan.Value / lanes.Length;
    }

    private void Ruin()
    {
        _touched.Clear();
        for (var lanes = 1 + _random.Index(MostLanesEmptied); lanes > 0; lanes--)
        {
            var store = _touched.Count > 0 && _random.Chance(0.6)
                ? _touched[_random.Index(_touched.Count)]
                : AnEndOf(_problem.Lanes[_random.Index(_problem.Lanes.Length)]);
            Touch(store);
            if (ALaneInUseAt(store) is not { } lane)
                continue;
            var (first, end) = _problem.MovesOn(lane);
            for (var move = first; move < end; move++)
            {
                if (_plan[move] > 0)
                    _plan.Remove(move);
            }

            Touch(_problem.Lanes[lane].From);
            Touch(_problem.Lanes[lane].To);
        }

        int AnEndOf(Lane lane) => _random.Chance(0.5) ? lane.From : lane.To;

        void Touch(int store)
        {
            if (!_touched.Contains(store))
                _touched.Add(store);
        }
    }

    private int? ALaneInUseAt(int store)
    {
        var (chosen, seen) = ((int?)null, 0);
        foreach (var lane in _lanesAt[store])
        {
            if (_plan.LoadOf(lane) > 0 && _random.Index(++seen) == 0)
                chosen = lane;
        }

        return chosen;
    }

    // Loading one lane only lowers the yield of others, so a lane is judged again only when it comes to the top.
    private void Recreate(double noise)
    {
        _turn++;
        foreach (var store in _touched)
        {
            foreach (var lane in _lanesAt[store])
            {
                if (_offeredIn[lane] == _turn)
                    continue;
                _offeredIn[lane] = _turn;
                if (_loader.Yield(lane) is not (> 0 and var yield))
                    continue;
                var luck = 1 + noise * _random.NextDouble();
                _offers.Enqueue((lane, luck), -yield * luck);
            }
        }

        while (_offers.TryDequeue(out var offer, out _))
        {
            if (_loader.Yield(offer.Lane) * offer.Luck is not (> 0 and var yield))
                continue;
            if (!_offers.TryPeek(out _, out var rival) || yield >= -rival)
                _loader.Load();
            _offers.Enqueue(offer, -yield);
        }
    }
}
