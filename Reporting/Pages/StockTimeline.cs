using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>Each store's stock, orders and transfers through a run, in as many steps as a page has room for.</summary>
internal sealed class StockTimeline(Grouping stores, Scenario scenario)
{
    private const int MostSteps = 400;
    private const int MostPoints = 40_000;

    private static readonly (string Name, Func<RetailerOutcome, Units> Of)[] Series =
    [
        ("carried", own => own.Result.Stock!.Carried),
        ("carried_without", own => own.WithoutTransfers!.Carried),
        ("ordered", own => own.Result.Stock!.Ordered),
        ("shipped", own => own.Result.Statement.Observation.Shipped),
        ("accepted", own => own.Result.Statement.Observation.Accepted),
        ("lost", own => own.Result.Stock!.Lost),
        ("expired", own => own.Result.Stock!.Expired),
    ];

    private readonly int _stepLength =
        1 + (scenario.Rounds - 1) / Math.Clamp(MostPoints / stores.Names.Count, 1, MostSteps);

    private readonly List<Point> _steps = [];

    public void Add(RoundOutcome round, string label)
    {
        if (_steps.Count == 0 || _steps[^1].Rounds == _stepLength)
            _steps.Add(new Point(label, new long[stores.Names.Count, Series.Length]));
        _steps[^1].Rounds++;
        foreach (var (retailer, own) in round.Retailers.Index())
        {
            for (var series = 0; series < Series.Length; series++)
                _steps[^1].Units[stores.GroupOf[retailer], series] += Series[series].Of(own).Count;
        }
    }

    /// <summary>Each series has a list for each store, of its mean for a round in each step.</summary>
    public object ToJson() => new
    {
        StepLength = _stepLength,
        Labels = _steps.Select(step => step.Label),
        Series = Series.Index().ToDictionary(
            series => series.Item.Name,
            series => stores.Names.Select((_, store) =>
                _steps.Select(step => Math.Round((double)step.Units[store, series.Index] / step.Rounds, 2)))),
    };

    private sealed record Point(string Label, long[,] Units)
    {
        public int Rounds { get; set; }
    }
}
