namespace ActorMarket.Lab;

/// <summary>
/// Payoffs against any mixture, from draws against one. Each draw is weighted by how much likelier its players are
/// under the mixture asked about: importance sampling. That can be trusted only near the mixture that was sampled.
/// </summary>
internal sealed class SampledGame
{
    // Within it, the weighted draws are worth at least a quarter as many plain ones.
    private static readonly double MostDivergence = Math.Log(4);

    // Opponents err this often, so that a strategy which is never better and sometimes worse dies out too.
    private const double Tremble = 1e-5;

    private readonly Mixture _sampled;
    private readonly int[] _roleSizes;

    // Draws with the same players share a weight, and are added up.
    private readonly (ValueArray<int> Players, int Draws, double[] Gains)[] _cells;

    public SampledGame(Mixture sampled, IEnumerable<ValueArray<int>> roles, IEnumerable<RoleDraw> draws)
    {
        (_sampled, _roleSizes) = (sampled, [.. roles.Select(members => members.Count)]);
        _cells = [.. draws.GroupBy(draw => draw.Players, (players, same) => (players, same.Count(), Total(same)))];
    }

    public bool IsTrustedAt(Mixture mixture) => Divergence(mixture) <= MostDivergence;

    /// <summary>Further off than can be trusted, they are those of a mixture on the way there.</summary>
    public double[] PayoffsAgainst(Mixture mixture)
    {
        mixture = mixture.Blurred(Tremble);
        var temper = Math.Sqrt(MostDivergence / Math.Max(MostDivergence, Divergence(mixture)));
        double[] logOdds = [.. mixture.Shares.Zip(_sampled.Shares, (asked, had) => temper * Math.Log(asked / had))];
        var logWeights = Array.ConvertAll(_cells, cell => Dot(cell.Players.AsSpan(), logOdds));
        var (payoffs, total, heaviest) = (new double[logOdds.Length], 0.0, logWeights.Max());
        for (var cell = 0; cell < _cells.Length; cell++)
        {
            var (weight, gains) = (Math.Exp(logWeights[cell] - heaviest), _cells[cell].Gains);
            total += weight * _cells[cell].Draws;
            for (var i = 0; i < payoffs.Length; i++)
                payoffs[i] += weight * gains[i];
        }
        return Array.ConvertAll(payoffs, sum => sum / total);
    }

    private static double[] Total(IEnumerable<RoleDraw> draws)
    {
        var total = new double[draws.First().Gains.Length];
        foreach (var draw in draws)
        {
            for (var i = 0; i < total.Length; i++)
                total[i] += draw.Gains[i];
        }
        return total;
    }

    private static double Dot(ReadOnlySpan<int> counts, double[] figures)
    {
        var sum = 0.0;
        for (var i = 0; i < figures.Length; i++)
            sum += counts[i] * figures[i];
        return sum;
    }

    // The logarithm of the weights' mean square.
    private double Divergence(Mixture mixture)
    {
        double[] odds = [.. mixture.Shares.Zip(_sampled.Shares, (asked, had) => asked / had)];
        return _roleSizes.Select((members, role) => members * Math.Log(mixture.MeanOf(role, odds))).Sum();
    }
}
