namespace ActorMarket.Mechanisms;

/// <summary>
/// A solved problem that answers what a retailer would add with other lanes or another quantity. Thread-safe.
/// </summary>
internal sealed class WarmStart
{
    private readonly TransportProblem _problem;
    private readonly LaneTable _lanes = new();
    private readonly DualSimplex _optimum;

    public WarmStart(TransportProblem problem)
    {
        _problem = problem;
        _optimum = new DualSimplex(_lanes);
        IncrementalSolver.Optimise(problem, _lanes, _optimum);
    }

    /// <summary>The market without one node (or with all, for null), for one thread to try entrants in.</summary>
    public Reduced Without(int? node)
    {
        var lanes = _lanes.Share();
        var optimum = new DualSimplex(lanes);
        optimum.CopyFrom(_optimum);
        if (node is { } leaver)
            optimum.Remove(leaver, _problem.Quantities[leaver]);
        return new Reduced(lanes, optimum);
    }

    public sealed class Reduced(LaneTable lanes, DualSimplex optimum)
    {
        private readonly DualSimplex _scratch = new(lanes);

        /// <summary>
        /// What an entrant adds to the objective, and in <paramref name="segments"/> what each of its units does.
        /// </summary>
        /// <param name="row">The entrant's lane values to each node of the other side.</param>
        public Int128 Try(bool sells, long[] row, long quantity, List<Segment>? segments = null)
        {
            lanes.SetEntrant(sells, row);
            _scratch.CopyFrom(optimum);
            return _scratch.Add(lanes.Entrant, quantity, segments: segments);
        }
    }
}
