namespace ActorMarket.Platform;

/// <summary>
/// Lets the platform open rounds up to this one, and makes the sender its observer. Whoever records the run raises
/// the limit as it goes, so settled rounds never pile up unread.
/// </summary>
internal sealed record PlayThrough(RoundNumber Round);

/// <summary>The platform cannot go on.</summary>
internal sealed record RunHalted(string Reason);

/// <summary>How long the platform waits. All three count time in which it heard nothing new.</summary>
/// <param name="Reminder">Before it sends unanswered letters again.</param>
/// <param name="Deadline">Before it closes reporting without the missing; null where the silence may be a node's.</param>
/// <param name="Patience">Before it halts the run.</param>
internal sealed record PlatformTiming(TimeSpan Reminder, TimeSpan? Deadline, TimeSpan Patience);
