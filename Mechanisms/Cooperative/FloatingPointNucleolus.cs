using Google.OrTools.LinearSolver;

namespace ActorMarket.Mechanisms;

/// <summary>
/// The <see cref="Nucleolus"/> as releases up to 0.3.0 found it: by OR-Tools, in floating point. Its rounding can give
/// a leftover tick to another retailer, so what those releases stored can only be verified and resumed with it.
/// </summary>
internal sealed class FloatingPointNucleolus : CooperativeMechanism
{
    private const double Tolerance = 1e-7;

    // Shares are snapped to this grid, which holds the halves to eighths of a tick that nucleoli are made of,
    // so that noise in the last digits does not decide who gets a tick left over.
    private const long Grid = 840;

    private protected override (Int128[] Numerators, Int128 Denominator) Shares(CoalitionGame game)
    {
        var scale = Math.Max(1, game[game.Everyone]);
        List<(int Coalition, double Total)> settled = [];
        List<double[]> span = [];
        Fix(game.Everyone, (double)game[game.Everyone] / scale);

        var open = game.EssentialCoalitions();
        double[] shares = [];
        while (open.Count > 0)
        {
            (shares, var binding) = RaiseLeastMargin(game, scale, settled, open);
            foreach (var coalition in binding)
                Fix(coalition, CoalitionGame.Members(coalition).Sum(player => shares[player]));
            open.RemoveAll(coalition => Beyond(span, coalition, game.Players) is null);
        }

        var numerators = Array.ConvertAll(shares, share => (Int128)Math.Round(Math.Max(0, share) * scale * Grid));
        numerators[Array.IndexOf(numerators, numerators.Max())] +=
            (Int128)game[game.Everyone] * Grid - numerators.Aggregate((left, right) => left + right);
        return (numerators, Grid);

        void Fix(int coalition, double total)
        {
            if (Beyond(span, coalition, game.Players) is not { } direction)
                return;
            span.Add(direction);
            settled.Add((coalition, total));
        }
    }

    private static (double[] Shares, List<int> Binding) RaiseLeastMargin(
        CoalitionGame game, long scale, List<(int Coalition, double Total)> settled, List<int> open)
    {
        using var lp = OrToolsLibrary.Create(() => Solver.CreateSolver("GLOP"));

        // The default tolerances would blur differences of a few ticks in a large surplus.
        lp.SetSolverSpecificParametersAsString(
            "use_preprocessing:false primal_feasibility_tolerance:1e-13 dual_feasibility_tolerance:1e-11");
        var shares = lp.MakeNumVarArray(game.Players, double.NegativeInfinity, double.PositiveInfinity);
        var margin = lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
        settled.ForEach(known => Bound(known.Coalition, known.Total, known.Total));
        var rows =
            open.ConvertAll(coalition => Bound(coalition, (double)game[coalition] / scale, double.PositiveInfinity));
        rows.ForEach(row => row.SetCoefficient(margin, -1));
        lp.Maximize(margin);
        var status = lp.Solve();
        if (status != Solver.ResultStatus.OPTIMAL)
            throw new InvalidOperationException($"The nucleolus's linear programme ended as {status}.");
        return (
            [.. shares.Select(share => share.SolutionValue())],
            [.. open.Where((_, i) => Math.Abs(rows[i].DualValue()) > Tolerance)]);

        Constraint Bound(int coalition, double low, double high)
        {
            var row = lp.MakeConstraint(low, high);
            foreach (var player in CoalitionGame.Members(coalition))
                row.SetCoefficient(shares[player], 1);
            return row;
        }
    }

    // The unit direction in which a coalition's total is still free, given the fixed ones (Gram–Schmidt); null if it is
    // decided.
    private static double[]? Beyond(List<double[]> span, int coalition, int players)
    {
        var vector = Enumerable.Range(0, players).Select(player => (double)((coalition >> player) & 1)).ToArray();
        foreach (var direction in span)
        {
            var along = vector.Zip(direction, (a, b) => a * b).Sum();
            for (var player = 0; player < players; player++)
                vector[player] -= along * direction[player];
        }
        var length = Math.Sqrt(vector.Sum(entry => entry * entry));
        return length < Tolerance ? null : Array.ConvertAll(vector, entry => entry / length);
    }
}
