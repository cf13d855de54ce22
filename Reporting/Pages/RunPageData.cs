using ActorMarket.Mechanisms.Networks;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>Gathers, round by round, the data from which a run's page draws itself.</summary>
internal sealed class RunPageData
{
    // Totals and the timeline cover every round. These keep the page to some tens of megabytes.
    private const int MostStoreRoundsInDetail = 250_000;
    private const int MostRoundsInDetail = 1000;
    private const int MostTimelineSteps = 400;

    private readonly World _world;
    private readonly Grouping _stores;
    private readonly Grouping _products;
    private readonly RunTotals _byStore;
    private readonly RunTotals _byProduct;
    private readonly int _detailEvery;
    private readonly int _stepLength;
    private readonly List<object> _details = [];
    private readonly List<(string Label, Measures Totals)> _timeline = [];
    private Digest _digest = Digest.Start;

    public RunPageData(World world)
    {
        _world = world;
        _stores = Grouping.By(Scenario, spec => spec.Store);
        _products = Grouping.By(Scenario, spec => spec.Line?.Product ?? "");
        (_byStore, _byProduct) = (new RunTotals(world, _stores), new RunTotals(world, _products));
        _detailEvery = Stride(Math.Clamp(MostStoreRoundsInDetail / _stores.Names.Count, 1, MostRoundsInDetail));
        _stepLength = Stride(MostTimelineSteps);

        int Stride(int most) => (Scenario.Rounds + most - 1) / most;
    }

    private Scenario Scenario => _world.Scenario;

    public void Add(RoundOutcome round)
    {
        var earlier = _byStore.All.Rounds;
        var label = Scenario.PeriodOf(round.Round) is { } period ? $"period {period}" : $"round {round.Round}";
        _byStore.Add(round);
        _byProduct.Add(round);
        _digest = _digest.Then(round);

        if (earlier % _stepLength == 0)
            _timeline.Add((label, new Measures()));
        _timeline[^1].Totals.Add(round);

        if (earlier % _detailEvery == 0 && Scenario.Rounds > 1)
        {
            var alone = new RunTotals(_world, _stores);
            alone.Add(round);
            var step = _timeline.Count - 1;
            _details.Add(new { Round = round.Round.Value, Label = label, Step = step, View = RunView.Of(alone) });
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
                Strategy = store.Strategy.ToString(),
                Centrality = Math.Round(centralities[_world.IndexOf(store.Id)], 6),
            }),
            Products = _products.Names.Zip(_byProduct.Groups, (name, totals) => (Name: name, Totals: totals))
                .Where(product => product.Name.Length > 0)
                .OrderBy(product => product.Name, StringComparer.Ordinal)
                .Select(product => new object[] { product.Name, product.Totals.UnitsShipped, product.Totals.Gain }),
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
            Whole = RunView.Of(_byStore),
            Details = _details,
        });
    }
}
