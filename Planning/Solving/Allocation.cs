namespace ActorMarket.Planning;

/// <summary>
/// The units on each of a problem's moves, with their value. Changes can be undone, back to the last mark.
/// </summary>
internal sealed class Allocation
{
    /// <summary>A gain that is no more than rounding.</summary>
    public const double Noise = 1e-7;

    /// <summary>Plans are as good as each other if they differ by less than the last decimal of money.</summary>
    public const double Tie = 0.5 / Money.TicksPerWhole;

    private readonly long[] _units;
    private readonly long[] _changes;
    private readonly double[] _loads;

    // What one more unit would add to each stock, and cost it. Infinite where it may not receive, or send.
    private readonly double[] _gains;
    private readonly double[] _losses;
    private readonly List<(int Move, long Units)> _sinceMark = [];
    private double _valueAtMark;

    public Allocation(TransferProblem problem, params IEnumerable<(int Move, long Units)> lines)
    {
        var stocks = problem.Stocks.Length;
        (Problem, _units, _loads) = (problem, new long[problem.Moves.Length], new double[problem.Lanes.Length]);
        (_changes, _gains, _losses) = (new long[stocks], new double[stocks], new double[stocks]);
        for (var stock = 0; stock < stocks; stock++)
            Change(stock, 0);
        foreach (var (move, units) in lines)
            Add(move, units);
        Mark();
    }

    public TransferProblem Problem { get; }

    public double Value { get; private set; }

    public double GainSinceMark => Value - _valueAtMark;

    public IEnumerable<(int Move, long Units)> Lines
    {
        get
        {
            for (var move = 0; move < _units.Length; move++)
            {
                if (_units[move] > 0)
                    yield return (move, _units[move]);
            }
        }
    }

    public long this[int move] => _units[move];

    /// <summary>Units received; negative for units sent.</summary>
    public long ChangeOf(int stock) => _changes[stock];

    public double LoadOf(int lane) => _loads[lane];

    /// <summary>What one more unit on a move would add, before freight.</summary>
    public double MarginOf(in Move move) => _gains[move.To] - _losses[move.From];

    /// <summary>The fewest units that may be added to a move.</summary>
    public long LeastOn(int move) =>
        Problem.Stocks[Problem.Moves[move].From] is var sender && _units[move] > 0 ? sender.Pack : sender.Least;

    /// <summary>The most, in whole packs. No store both sends and receives one product.</summary>
    public long MostOn(int move)
    {
        var (lane, from, to, _) = Problem.Moves[move];
        if (_changes[from] > 0 || _changes[to] < 0)
            return 0;
        var sender = Problem.Stocks[from];
        var fits = Math.Floor((Problem.Lanes[lane].Capacity - _loads[lane]) / sender.Size);
        return (long)Math.Min(sender.Spare + _changes[from], fits) / sender.Pack * sender.Pack;
    }

    /// <summary>Adds as many of some units as the rules allow, and tells whether that was all.</summary>
    public bool TryAdd(int move, long units)
    {
        var allowed = Math.Min(units - units % Problem.Stocks[Problem.Moves[move].From].Pack, MostOn(move));
        if (allowed < LeastOn(move))
            return false;
        Add(move, allowed);
        return allowed == units;
    }

    /// <summary>The caller keeps the rules.</summary>
    public void Add(int move, long units)
    {
        _sinceMark.Add((move, units));
        Apply(move, units);
    }

    public void Remove(int move) => Add(move, -_units[move]);

    public void Mark()
    {
        _sinceMark.Clear();
        _valueAtMark = Value;
    }

    public void Undo()
    {
        for (var i = _sinceMark.Count - 1; i >= 0; i--)
            Apply(_sinceMark[i].Move, -_sinceMark[i].Units);
        Value = _valueAtMark;
        Mark();
    }

    /// <summary>Keeps the changes since the mark, or undoes them.</summary>
    public bool KeepIf(bool keeps)
    {
        if (keeps)
            Mark();
        else
            Undo();
        return keeps;
    }

    /// <summary>The units on each move as they were at the mark.</summary>
    public void CopyMarked(long[] units)
    {
        _units.CopyTo(units, 0);
        foreach (var (move, added) in _sinceMark)
            units[move] -= added;
    }

    private void Apply(int move, long units)
    {
        var (place, from, to, _) = Problem.Moves[move];
        var (lane, trucks) = (Problem.Lanes[place], Problem.Lanes[place].TrucksFor(_loads[place]));
        _units[move] += units;
        _loads[place] += units * Problem.Stocks[from].Size;
        Value += Change(from, -units) + Change(to, units) - lane.UnitCost * units
            - lane.TruckCost * (lane.TrucksFor(_loads[place]) - trucks);
    }

    private double Change(int place, long units)
    {
        var (stock, before) = (Problem.Stocks[place], _changes[place]);
        var after = _changes[place] += units;
        _gains[place] = after >= 0 ? stock.GainAfter(after) : double.NegativeInfinity;
        _losses[place] = after <= 0 && stock.Spare + after > 0 ? stock.LossAfter(-after) : double.PositiveInfinity;
        return stock.Worth(after) - stock.Worth(before);
    }
}
