using ActorMarket.Cli.Output;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Storage;

namespace ActorMarket.Cli.Reports;

/// <summary>A stored run as a page. The page draws itself from the data gathered here.</summary>
internal static class RunReport
{
    // Totals and the timeline cover every round. These keep the page to some tens of megabytes.
    private const int MostStoreRoundsInDetail = 250_000;
    private const int MostRoundsInDetail = 1000;
    private const int MostTimelineSteps = 400;

    public static string Html(StoredRun run, Action<int> onRound)
    {
        var (world, scenario) = (run.World, run.World.Scenario);
        var stores = scenario.Retailers.DistinctBy(spec => spec.Store).ToList();
        var positions = stores.Index().ToDictionary(store => store.Item.Store, store => store.Index);
        var detailEvery =
            Stride(scenario.Rounds, Math.Clamp(MostStoreRoundsInDetail / stores.Count, 1, MostRoundsInDetail));
        var stepLength = Stride(scenario.Rounds, MostTimelineSteps);

        var (whole, digest) = (new RunView(stores.Count), Digest.Start);
        List<object> details = [];
        List<Step> timeline = [];
        var products = new SortedDictionary<string, (long Units, decimal Gain)>(StringComparer.Ordinal);
        foreach (var (index, round) in run.Outcomes().Index())
        {
            whole.Add(round, StoreOf);
            digest = digest.Then(round);
            if (index % stepLength == 0)
                timeline.Add(new Step(LabelOf(round.Round)));
            timeline[^1].Add(round);
            if (index % detailEvery == 0 && scenario.Rounds > 1)
            {
                var single = new RunView(stores.Count);
                single.Add(round, StoreOf);
                details.Add(
                    new
                    {
                        Round = round.Round.Value,
                        Label = LabelOf(round.Round),
                        Step = timeline.Count - 1,
                        View = single.ToData(),
                    });
            }
            foreach (var (spec, retailer) in scenario.Retailers.Zip(round.Retailers))
            {
                if (spec.Line?.Product is { } product && products.GetValueOrDefault(product) is var (units, gain))
                    products[product] = (
                        units + retailer.Result.Statement.Observation.Accepted.Count,
                        gain + retailer.Result.Gain.Amount);
            }
            onRound(index + 1);
        }

        var layout = NetworkLayout.Of(scenario, stores);
        var measure = scenario.Weights is { } rule && scenario.Mechanism.Kind.UsesWeights
            ? rule.Centrality
            : Centrality.Closeness;
        var centralities = world.Network.Centralities(measure);
        var data = new
        {
            Mechanism = scenario.Mechanism.Kind.Name,
            Seed = $"{scenario.Seed.Value}",
            Rounds = timeline.Sum(step => step.Rounds),
            PlannedRounds = scenario.Rounds,
            Digest = digest.Hex,
            Manipulations = KnownManipulations.In(world),
            Centrality = measure,
            layout.IsMap,
            Points = layout.Points.Select(point => new[] { Math.Round(point.X, 3), Math.Round(point.Y, 3) }),
            Edges = layout.Edges.Select(edge => new[] { edge.From, edge.To }),
            Stores = stores.Select(store =>
                new
                {
                    Id = store.Store,
                    Strategy = store.Strategy.ToString(),
                    Centrality = Math.Round(centralities[world.IndexOf(store.Id)], 6),
                }),
            Products = products.Select(product =>
                new object[] { product.Key, product.Value.Units, product.Value.Gain }),
            Timeline = timeline,
            StepLength = stepLength,
            Whole = whole.ToData(),
            Details = details,
        };
        return Page.Of(
            Path.GetFileName(Path.GetFullPath(run.Folder).TrimEnd('/', '\\')),
            Page.Asset("run.html"),
            Json.Compact(data),
            "draw.js",
            "map.js",
            "run.js");

        int StoreOf(RetailerId retailer) => positions[scenario.Retailers[world.IndexOf(retailer)].Store];

        string LabelOf(RoundNumber round) =>
            scenario.PeriodOf(round) is { } period ? $"period {period}" : $"round {round}";
    }

    private static int Stride(int count, int most) => (count + most - 1) / most;

    private sealed record Step(string Label)
    {
        public int Rounds { get; private set; }

        public long Contracts { get; private set; }

        public long Violations { get; private set; }

        public decimal Fines { get; private set; }

        public decimal Balance { get; private set; }

        public void Add(RoundOutcome round)
        {
            Rounds++;
            Contracts += round.Clearing.Shipments.SelectMany(lane => new[] { lane.From, lane.To }).Distinct().Count();
            Violations += round.Retailers.Sum(retailer => retailer.Violations.Count);
            Fines += round.Retailers.Sum(retailer => retailer.Result.Fine).Amount;
            Balance += round.PlatformBalance.Amount;
        }
    }
}
