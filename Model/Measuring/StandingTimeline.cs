namespace ActorMarket.Model;

/// <summary>Each retailer's standing through a run, in so many stretches of rounds at most.</summary>
internal sealed class StandingTimeline
{
    // A stretch is one byte: the lowest step reached in it, and these two marks.
    private const byte Violation = 0x40;
    private const byte FalseAlarm = 0x80;
    private const byte Marks = Violation | FalseAlarm;

    private StandingTimeline(Scenario scenario, int mostStretches)
    {
        StretchLength = (scenario.Rounds + mostStretches - 1) / mostStretches;
        Rows = [.. scenario.Retailers.Select(_ => new byte[(scenario.Rounds + StretchLength - 1) / StretchLength])];
    }

    /// <summary>In rounds.</summary>
    public int StretchLength { get; }

    /// <summary>One for each retailer, as it is sent to another node.</summary>
    public byte[][] Rows { get; }

    /// <summary>Null where there are no sanctions.</summary>
    public static StandingTimeline? Of(Scenario scenario, int mostStretches) =>
        scenario.Enforcement.HasSanctions ? new(scenario, mostStretches) : null;

    /// <summary>The stretches that so many rounds have begun.</summary>
    public IEnumerable<(int Step, bool HasViolation, bool HasFalseAlarm)> Of(int retailer, int rounds) => Rows[retailer]
        .Take((rounds + StretchLength - 1) / StretchLength)
        .Select(stretch => (stretch & ~Marks, (stretch & Violation) != 0, (stretch & FalseAlarm) != 0));

    public void Add(RoundOutcome round)
    {
        for (var retailer = 0; retailer < Rows.Length; retailer++)
        {
            var own = round.Retailers[retailer];
            ref var stretch = ref Rows[retailer][(round.Round.Value - 1) / StretchLength];
            var marks = own.Violations.Count == 0 ? 0 : own.HadFalseAlarm ? FalseAlarm : Violation;
            stretch =
                (byte)(Math.Max(stretch & ~Marks, own.Result.Enforcement.Standing.Step) | stretch & Marks | marks);
        }
    }
}
