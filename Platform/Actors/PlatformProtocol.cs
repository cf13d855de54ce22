namespace ActorMarket.Platform;

/// <summary>
/// Lets the platform open rounds up to this one. An observer that raises it as it reads is never flooded.
/// </summary>
internal sealed record PlayThrough(RoundNumber Round);

/// <summary>The platform has stopped.</summary>
/// <param name="MayRetry">Whether one started afresh from the journal might go on.</param>
internal sealed record RunHalted(string Reason, bool MayRetry = false);

/// <summary>How long the platform waits. All three count time in which it heard nothing new.</summary>
/// <param name="Reminder">Before it sends unanswered messages again.</param>
/// <param name="Deadline">
/// Before it closes reporting without the missing; null where the silence may be a node's.
/// </param>
/// <param name="Patience">Before it halts the run.</param>
internal sealed record PlatformTiming(TimeSpan Reminder, TimeSpan? Deadline, TimeSpan Patience);
