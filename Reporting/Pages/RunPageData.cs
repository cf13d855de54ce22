using ActorMarket.Mechanisms.Networks;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>Gathers, round by round, the data from which a run's page draws itself.</summary>
internal sealed class RunPageData
{
    // Totals and the timeline cover every round. Single rounds get what keeps the page under 10 MB.
    private const int MostBytesInDetail = 7_000_000;
    private const int MostRoundsInDetail = 1000;
    private const int MostTimelineSteps = 400;
    private const int ShipmentsListed = 100;
    private const int BreachesListed = 5_000;
    private const int BreachesListedForARound = 100;
    private const int LettersOnMap = 24;
    private const int LettersOnAxis = 14;

    private readonly World _world;
    private readonly Grouping _stores;
    private readonly RunTotals _byStore;
    private readonly RunMeasures _run;
    private readonly BreachRows _breaches;
    private readonly Traffic _traffic;
    private readonly LargestShipments _largest;
    private readonly int _detailEvery;
    private readonly int _stepLength;
    private readonly List<object> _details = [];
    private readonly List<(string Label, Measures Totals)> _timeline = [];
    private readonly StockTimeline? _stock;
    private readonly StandingRows? _standings;
    private Digest _digest = Digest.Start;

    /// <param name="players">Who played a retailer in a live market, where it was not left to its strategy.</param>
    public RunPageData(World world, Dictionary<RetailerId, string> players)
    {
        _world = world;
        _stores = Grouping.By(Scenario.Retailers, spec => spec.Store);
        (_byStore, _run) = (new RunTotals(_stores), new RunMeasures(world.Whole));
        _breaches = new BreachRows(Scenario, _stores, players);
        (_traffic, _largest) = (new Traffic(world.Whole, _stores), new LargestShipments(world.Whole, ShipmentsListed));
        var roundBytes = RunView.BytesOfARound(_stores.Names.Count, world.Roster.Count)
            + BreachRows.BytesOfARetailer * Math.Min(world.Roster.Count, BreachesListedForARound);
        _stock = Scenario.CarriesOver ? new StockTimeline(_stores, Scenario) : null;
        _standings = Scenario.Enforcement.HasSanctions ? new StandingRows(Scenario) : null;

        // The shelves' timeline takes half the room.
        var room = MostBytesInDetail / (Scenario.CarriesOver ? 2 : 1);
        _detailEvery = Stride(Math.Clamp(room / roundBytes, 1, MostRoundsInDetail));
        _stepLength = Stride(MostTimelineSteps);

        int Stride(int most) => (Scenario.Rounds + most - 1) / most;
    }

    private Scenario Scenario => _world.Scenario;

    public void Add(RoundOutcome round)
    {
        var earlier = _byStore.All.Rounds;
        var label = Scenario.PeriodOf(round.Round) is { } period ? $"period {period}" : $"round {round.Round}";
        _byStore.Add(round);
        _run.Add(round);
        _traffic.Add(round);
        _largest.Add(round);
        _stock?.Add(round, label);
        _standings?.Add(round);
        _digest = _digest.Then(round);

        if (earlier % _stepLength == 0)
            _timeline.Add((label, new Measures()));
        _timeline[^1].Totals.Add(round);

        if (earlier % _detailEvery == 0 && Scenario.Rounds > 1)
        {
            var (alone, traffic) = (new RunTotals(_stores), new Traffic(_world.Whole, _stores));
            alone.Add(round);
            traffic.Add(round);
            var view = RunView.Of(alone, traffic, _breaches.Of(round, BreachesListedForARound));
            _details.Add(new { Round = round.Round.Value, Label = label, Step = _timeline.Count - 1, View = view });
        }
    }

    public string ToJson()
    {
        var stores = Scenario.Retailers.DistinctBy(spec => spec.Store).ToList();
        var layout = NetworkLayout.Of(Scenario, stores);
        var measure = Scenario.Weights is { } rule && Scenario.Mechanism.Kind.UsesWeights
            ? rule.Centrality
            : Centrality.Closeness;
        var centralities = _world.Network.Centralities(measure);
        return Json.Compact(new
        {
            Mechanism = Scenario.Mechanism.Kind.Name,
            Seed = FormattableString.Invariant($"{Scenario.Seed.Value}"),
            _byStore.All.Rounds,
            PlannedRounds = Scenario.Rounds,
            Digest = _digest,
            Manipulations = KnownManipulations.In(_world),
            Centrality = measure,
            layout.IsMap,
            Points = layout.Points.Select(point => new[] { Math.Round(point.X, 3), Math.Round(point.Y, 3) }),
            Edges = layout.Edges.Select(edge => new[] { edge.From, edge.To }),
            Stores = stores.Select(store => new
            {
                Id = store.Store,
                Centrality = Math.Round(centralities[_world.IndexOf(store.Id)], 6),
            }),
            MapNames = ShortNames.Of(_stores.Names, LettersOnMap),
            AxisNames = ShortNames.Of(_stores.Names, LettersOnAxis),
            _breaches.Strategies,
            Products = Scenario.Retailers.Index()
                .Where(line => line.Item.Product.Length > 0)
                .GroupBy(line => line.Item.Product, line => _run.OfRetailers[line.Index])
                .Select(lines => (Name: lines.Key, Totals: Measures.Of(lines)))
                .OrderByDescending(product => product.Totals.Gain)
                .Select(product => Row(product.Name, product.Totals)),
            HasPeriods = Scenario.Periods.Count > 0,
            ShipmentCount = _largest.Count,
            Shipments = _largest.Kept.Select(Row),
            Timeline = _timeline.Select(step => new
            {
                step.Label,
                step.Totals.Rounds,
                step.Totals.Contracts,
                step.Totals.Violations,
                step.Totals.Fines,
                Balance = step.Totals.PlatformBalance,
            }),
            StepLength = _stepLength,
            Whole = RunView.Of(_byStore, _traffic, _breaches.Of(_run.OfRetailers.Index(), BreachesListed)),
            Details = _details,
            Standings = _standings?.ToJson(_run),
            CarryOver = _stock is null ? null : new
            {
                Worth = Worth.Tables(_run),
                Worth.Method,
                Wording.OneRoundAtATime,
                Stock = _stock.ToJson(),
            },
        });
    }

    private static object[] Row(string product, Measures totals) =>
    [
        product,
        totals.UnitsShipped,
        totals.UnitsOf(LedgerItem.Salvage),
        totals.UnitsOf(LedgerItem.ShortagePenalty),
        totals.Gain,
    ];

    private object[] Row(ValuedShipment large) =>
    [
        Scenario.PeriodOf(large.Round) ?? large.Round.ToString(),
        large.From.Line?.Product ?? "",
        large.From.Store,
        large.To.Store,
        large.Shipment.Units.Count,
        large.Surplus.Amount,
    ];
}
