using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>What a run's page shows of sanctions: those with a violation on their record, through time.</summary>
internal sealed class StandingRows(Scenario scenario)
{
    private const int MostStretches = 100;
    private const int MostRows = 200;

    private readonly StandingTimeline _timeline = StandingTimeline.Of(scenario, MostStretches)!;
    private readonly RunTotals _totals = new(Grouping.By(scenario.Retailers, spec => spec.Id.Name));

    public void Add(RoundOutcome round)
    {
        _timeline.Add(round);
        _totals.Add(round);
    }

    public object ToJson()
    {
        var onRecord = _totals.Groups.Index().Where(own => own.Item.Violations > 0).ToList();
        return new
        {
            Steps = scenario.Enforcement.Sanctions.Select(step => new { step.Name, step.Suspend }),
            _timeline.StretchLength,
            OnRecord = onRecord.Count,
            Rows = onRecord.OrderByDescending(own => own.Item.RoundsSanctioned).Take(MostRows).Select(own => new
            {
                scenario.Retailers[own.Index].Id,
                own.Item.Violations,
                own.Item.FalseAlarms,
                own.Item.RoundsSanctioned,
                own.Item.RoundsSuspended,
                Stretches = _timeline.Of(own.Index, _totals.All.Rounds)
                    .Select(stretch => new object[] { stretch.Step, stretch.HasViolation, stretch.HasFalseAlarm }),
            }),
        };
    }
}
