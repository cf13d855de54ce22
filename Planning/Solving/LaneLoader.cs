namespace ActorMarket.Planning;

/// <summary>Finds what is best added to one lane, with everything else as it stands.</summary>
internal sealed class LaneLoader(Allocation plan)
{
    // A large quantity competes for room in about so many parts.
    private const int Parts = 6;

    private readonly TransferProblem _problem = plan.Problem;
    private readonly List<(int Move, long Units)> _wanted = [];
    private readonly List<(int Move, long Units)> _trial = [];
    private readonly List<(int Move, long Units)> _best = [];
    private readonly PriorityQueue<(int Item, long Units, double Gain), double> _queue = new();

    /// <summary>A measure of the work so far, in moves looked at.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// What a lane's best load would add for each unit of money that it costs to carry; 0 if nothing.
    /// </summary>
    public double Yield(int place)
    {
        var (lane, load) = (_problem.Lanes[place], plan.LoadOf(place));
        var (gain, room) = FindWanted(place);
        _best.Clear();
        if (gain <= (load == 0 ? lane.TruckCost : 0))
            return 0;

        var fits = Math.Min(room, lane.Capacity - load);
        var toNextTruck = lane.RoomLeftBy(load) is > 0 and var left ? left : lane.TruckSize;
        if (room <= Math.Min(fits, toNextTruck))
        {
            _best.AddRange(_wanted);
            return YieldOf(place, _best, gain);
        }

        // All that fits, or only the trucks that it fills, or only the next of those.
        var filled = Math.Floor((load + fits) / lane.TruckSize) * lane.TruckSize - load;
        var (best, tried) = (0.0, double.PositiveInfinity);
        foreach (var limit in (ReadOnlySpan<double>)[fits, filled, toNextTruck])
        {
            if (!(limit > 0 && limit < tried))
                continue;
            if (YieldOf(place, _trial, Pack(lane, tried = limit)) is var yield && yield <= best)
                continue;
            best = yield;
            _best.Clear();
            _best.AddRange(_trial);
        }

        return best;
    }

    /// <summary>Adds the load that was last judged.</summary>
    public void Load()
    {
        foreach (var (move, units) in _best)
        {
            if (units > 0)
                plan.Add(move, units);
        }

        Steps += 8 * _best.Count;
    }

    // What each product would send if room were free, with the gain and the room of all.
    private (double Gain, double Room) FindWanted(int place)
    {
        var (lane, (first, end)) = (_problem.Lanes[place], _problem.MovesOn(place));
        double gain = 0, room = 0;
        _wanted.Clear();
        Steps += 3 + end - first;
        for (var move = first; move < end; move++)
        {
            if (plan.MarginOf(in _problem.Moves[move]) <= lane.UnitCost)
                continue;
            Steps += 20;
            var (least, most) = (plan.LeastOn(move), Math.Min(plan.MostOn(move), _problem.Moves[move].Most));
            if (most < least)
                continue;
            var (from, to) = Ends(move, 0);
            var units = TransferProblem.BestUnits(from, to, lane, least, most);
            if (TransferProblem.Gain(from, to, lane, units) is not (> Allocation.Noise and var adds))
                continue;
            _wanted.Add((move, units));
            (gain, room) = (gain + adds, room + units * from.Stock.Size);
        }

        return (gain, room);
    }

    // Gives the room to whatever gains most from it, a few packs at a time.
    private double Pack(Lane lane, double room)
    {
        _trial.Clear();
        foreach (var (move, _) in _wanted)
            _trial.Add((move, 0));
        for (var item = 0; item < _wanted.Count; item++)
            Offer(item);
        var gain = 0.0;
        while (_queue.TryDequeue(out var part, out _))
        {
            var (move, taken) = _trial[part.Item];
            if (part.Units * Sender(move).Size is var size && size <= room)
                (_trial[part.Item], gain, room) = ((move, taken + part.Units), gain + part.Gain, room - size);
            Offer(part.Item);
        }

        return gain;

        void Offer(int item)
        {
            var ((move, wanted), taken) = (_wanted[item], _trial[item].Units);
            var sender = Sender(move);
            var least = taken == 0 ? plan.LeastOn(move) : sender.Pack;
            var most = (long)Math.Min(wanted - taken, room / sender.Size) / sender.Pack * sender.Pack;
            if (most < least)
                return;
            var part = _wanted.Count == 1 ? most : wanted / Parts / sender.Pack * sender.Pack;
            var (units, (from, to)) = (Math.Clamp(part, least, most), Ends(move, taken));
            var adds = TransferProblem.Gain(from, to, lane, units);
            _queue.Enqueue((item, units, adds), -adds / (units * sender.Size));
            Steps += 20;
        }
    }

    private double YieldOf(int place, List<(int Move, long Units)> added, double gain)
    {
        var (lane, load) = (_problem.Lanes[place], plan.LoadOf(place));
        double freight = 0, room = 0;
        foreach (var (move, units) in added)
            (freight, room) = (freight + units * lane.UnitCost, room + units * Sender(move).Size);
        var trucks = lane.TruckCost * (lane.TrucksFor(load + room) - lane.TrucksFor(load));
        return gain - trucks > Allocation.Noise ? (gain + freight) / (trucks + freight + Allocation.Tie) : 0;
    }

    private StockValue Sender(int move) => _problem.Stocks[_problem.Moves[move].From];

    private ((StockValue Stock, long Change) From, (StockValue Stock, long Change) To) Ends(int move, long taken)
    {
        var (_, from, to, _) = _problem.Moves[move];
        return ((_problem.Stocks[from], plan.ChangeOf(from) - taken), (_problem.Stocks[to], plan.ChangeOf(to) + taken));
    }
}
