using ActorMarket.Mechanisms;

namespace ActorMarket.Planning;

/// <summary>The best transfers among some stocks, in the stores' terms.</summary>
internal sealed class SolvedChain
{
    private const int StepsShown = 100;

    private readonly Solution[] _solutions;
    private readonly bool _hasTrucks;

    /// <param name="products">The stocks of each.</param>
    public SolvedChain(
        StockValue[][] products, Lane[][] lanes, bool hasTrucks, PlanOptions options, CancellationToken cancellation)
    {
        // Only trucks tie products together.
        StockValue[][][] groups = hasTrucks ? [products] : Array.ConvertAll(products, product => new[] { product });
        (_solutions, _hasTrucks) = (new Solution[groups.Length], hasTrucks);
        var (solved, searched, progress) = (0, 0.0, new Lock());
        Cores.For(groups.Length, () => 0, (_, i) =>
        {
            _solutions[i] = TransferSolver.ByFlow(new TransferProblem(groups[i], lanes));
            options.Progress("product", Interlocked.Increment(ref solved), groups.Length);
        });
        new TransferSolver(options.Effort, Advance, cancellation).Improve(_solutions);

        IsProved = Array.TrueForAll(_solutions, solution => solution.IsProved);
        Cores.For(groups.Length, i => TieBreaks.Apply(_solutions[i].Plan));

        void Advance(double share)
        {
            lock (progress)
                options.Progress("search step", (long)Math.Round((searched += share) * StepsShown), StepsShown);
        }
    }

    public bool IsProved { get; }

    public double Value => _solutions.Sum(solution => solution.Plan.Value);

    public double Bound => _solutions.Sum(solution => solution.Bound);

    /// <summary>Each stock, with the units that it receives; negative for those that it sends.</summary>
    public IEnumerable<(StockValue Stock, long Change)> Changes =>
        _solutions.SelectMany(each => each.Plan.Problem.Stocks.Select((stock, i) => (stock, each.Plan.ChangeOf(i))));

    public static RunOutChance RunOut(StockValue stock, long change) =>
        new(
            Math.Round((decimal)stock.ChanceOfRunningOut(0), 4),
            Math.Round((decimal)stock.ChanceOfRunningOut(change), 4));

    /// <summary>A store's gain or loss is shared among its lines by their units.</summary>
    public IEnumerable<PlannedTransfer> Transfers() =>
        _solutions.Select(solution => solution.Plan).SelectMany(plan => plan.Lines, (plan, line) =>
        {
            var (move, units) = (plan.Problem.Moves[line.Move], new Units(line.Units));
            var (from, to) = (plan.Problem.Stocks[move.From], plan.Problem.Stocks[move.To]);
            var (sent, received) = (plan.ChangeOf(move.From), plan.ChangeOf(move.To));
            var freight = plan.Problem.Lanes[move.Lane].Freight * units;
            var gain = Money.Of((decimal)(line.Units * (to.Worth(received) / received - from.Worth(sent) / sent)));
            return new PlannedTransfer(
                from.Spec.Line?.Product, from.Spec.Store, to.Spec.Store, units, freight, gain - freight)
            {
                Sender = RunOut(from, sent),
                Receiver = RunOut(to, received),
            };
        });

    public IEnumerable<PlannedTrucks> Trucks() =>
        _solutions.Where(_ => _hasTrucks).Select(solution => solution.Plan).SelectMany(
            plan => plan.Lines.Select(line => plan.Problem.Moves[line.Move]).DistinctBy(move => move.Lane),
            (plan, move) =>
            {
                var (lane, load) = (plan.Problem.Lanes[move.Lane], plan.LoadOf(move.Lane));
                var trucks = (long)lane.TrucksFor(load);
                return new PlannedTrucks(
                    plan.Problem.Stocks[move.From].Spec.Store,
                    plan.Problem.Stocks[move.To].Spec.Store,
                    trucks,
                    (decimal)(load / Lane.Room(1)),
                    lane.Trucks.Cost * new Units(trucks));
            });
}
