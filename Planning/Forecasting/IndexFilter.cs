namespace ActorMarket.Planning;

/// <summary>How a product's sales may move from period to period. Variances are of the logarithm.</summary>
/// <param name="Drift">Of a lasting change of level.</param>
/// <param name="Shock">Of a change that lasts one period.</param>
/// <param name="Cycle">The periods in a cycle of seasons, if there is one.</param>
/// <param name="Waves">How many sine waves make up its shape.</param>
internal sealed record IndexModel(double Drift, double Shock, bool HasTrend = false, double Cycle = 0, int Waves = 0)
{
    /// <summary>Of a change that fades over a few periods, as a promotion does.</summary>
    public double Echo { get; init; }
}

/// <summary>
/// A Kalman filter for the logarithm of a product's index: a level, a damped trend, an echo of recent shocks, and sine
/// waves for the seasons. A period costs the square of the state's size.
/// </summary>
internal sealed class IndexFilter
{
    private const int Level = 0;
    private const int Slope = 1;
    private const int Echo = 2;
    private const int FirstWave = 3;
    private const double Damping = 0.95;
    private const double Fading = 0.5;

    private readonly IndexModel _model;
    private readonly double[] _state;
    private readonly double[,] _covariance;

    // How each part of the state enters the current period's index, and its covariance with that index.
    private readonly double[] _loadings;
    private readonly double[] _cross;
    private int _position = -1;

    public IndexFilter(IndexModel model)
    {
        var size = FirstWave + 2 * model.Waves;
        (_model, _state, _loadings, _cross) = (model, new double[size], new double[size], new double[size]);
        _covariance = new double[size, size];
        (_loadings[Level], _covariance[Level, Level], _covariance[Slope, Slope]) = (1, 0.5, model.HasTrend ? 0.01 : 0);
        _loadings[Echo] = 1;
        for (var i = FirstWave; i < size; i++)
            _covariance[i, i] = 0.08 / ((i - 1) / 2);
    }

    /// <summary>The index that is expected in the current period.</summary>
    public double Index { get; private set; }

    /// <summary>The variance of that expectation, as a share of its square.</summary>
    public double Doubt { get; private set; }

    public void MoveTo(int position)
    {
        for (; _position < position; _position++)
            Step();
        for (var wave = 1; wave <= _model.Waves; wave++)
            (_loadings[2 * wave + 1], _loadings[2 * wave + 2]) = double.SinCosPi(2 * wave * position / _model.Cycle);

        double logarithm = 0, doubt = 1e-9;
        for (var i = 0; i < _state.Length; i++)
        {
            _cross[i] = 0;
            for (var j = 0; j < _state.Length; j++)
                _cross[i] += _covariance[i, j] * _loadings[j];
            (logarithm, doubt) = (logarithm + _loadings[i] * _state[i], doubt + _loadings[i] * _cross[i]);
        }

        (Index, Doubt) = (Math.Exp(Math.Clamp(logarithm, -15, 8)), doubt);
    }

    /// <summary>Learns from large sales by their logarithm, so that a few promotions do not set the level.</summary>
    /// <param name="expected">The sales that <see cref="Index"/> implied.</param>
    /// <returns>Their log-likelihood, less a constant.</returns>
    public double ObserveMany(double sold, double expected)
    {
        var (error, variance) = (Math.Log(sold / expected), Doubt + 1 / sold + _model.Shock);
        Learn(error * Doubt / variance, Doubt / variance);
        return -(Math.Log(variance) + error * error / variance) / 2;
    }

    /// <summary>Small counts may be 0, so they update the index as they would a gamma law.</summary>
    public double ObserveFew(double sold, double expected)
    {
        var (prior, weight) = (1 / Doubt, 1 / (1 / expected + _model.Shock));
        Learn(Math.Log((prior + weight * sold / expected) / (prior + weight)), weight / (prior + weight));
        return new Spread(1, _model.Shock + Doubt).LogLikelihood(expected, sold);
    }

    // The state follows a change in the logarithm of the index, and loses a share of its doubt.
    private void Learn(double change, double learnt)
    {
        for (var i = 0; i < _state.Length; i++)
        {
            _state[i] += _cross[i] * change / Doubt;
            for (var j = 0; j < _state.Length; j++)
                _covariance[i, j] -= _cross[i] * _cross[j] * learnt / Doubt;
        }
    }

    private void Step()
    {
        if (_model.HasTrend)
        {
            (_state[Level], _state[Slope]) = (_state[Level] + _state[Slope], Damping * _state[Slope]);
            for (var i = 0; i < _state.Length; i++)
            {
                _covariance[Level, i] += _covariance[Slope, i];
                _covariance[Slope, i] *= Damping;
            }

            for (var i = 0; i < _state.Length; i++)
            {
                _covariance[i, Level] += _covariance[i, Slope];
                _covariance[i, Slope] *= Damping;
            }

            _covariance[Slope, Slope] += 5e-5;
        }

        _state[Echo] *= Fading;
        for (var i = 0; i < _state.Length; i++)
        {
            _covariance[Echo, i] *= Fading;
            _covariance[i, Echo] *= Fading;
        }

        _covariance[Echo, Echo] += _model.Echo;
        _covariance[Level, Level] += _model.Drift;
    }
}
