using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>What a run's page shows of sanctions: those with a violation on their record, through time.</summary>
internal sealed class StandingRows(Scenario scenario)
{
    private const int MostStretches = 100;
    private const int MostRows = 200;

    private readonly StandingTimeline _timeline = StandingTimeline.Of(scenario, MostStretches)!;

    public void Add(RoundOutcome round) => _timeline.Add(round);

    public object ToJson(RunMeasures run)
    {
        var onRecord = run.OfRetailers.Index().Where(own => own.Item.Violations > 0).ToList();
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
                Stretches = _timeline.Of(own.Index, run.OfRounds.Rounds)
                    .Select(stretch => new object[] { stretch.Step, stretch.HasViolation, stretch.HasFalseAlarm }),
            }),
        };
    }
}
