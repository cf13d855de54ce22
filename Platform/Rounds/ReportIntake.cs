namespace ActorMarket.Platform;

/// <summary>Takes one report for each retailer and round, and says why it refuses any other.</summary>
internal static class ReportIntake
{
    /// <summary>What goes on file for a submission.</summary>
    public static Filing Validate(Filing submitted, Enforcement terms) =>
        terms.IsSuspended ? new Filing(Absence.Suspended)
        : submitted.Report is { IsValid: false } ? new Filing(Absence.Invalid)
        : submitted;

    public static (ValueArray<(RetailerId, Filing)> Filed, ValueArray<ToRetailer> Refusals) Take(
        RoundState state, Rulebook rules, PlatformMessages batch)
    {
        var (roster, terms) = (rules.Roster, (RoundTerms?)null);
        OrderedDictionary<int, Filing> filed = [];
        List<ToRetailer> refusals = [];
        Filing?[]? earlier = null;
        foreach (var message in batch.Messages)
        {
            if (message is ReportSubmitted submitted && File(submitted) is { } reason)
                refusals.Add(new ReportRefused(message.Round, message.From, reason));
        }
        return ([.. filed.Select(entry => (roster[entry.Key], entry.Value))], [.. refusals]);

        Refusal? File(ReportSubmitted message)
        {
            if (message.From < 0 || message.From >= roster.Count)
                return Refusal.UnknownSender;
            if (message.Round > state.Round || message.Round < RoundNumber.First)
                return Refusal.Early;
            if (message.Round < state.Round || state.Phase == Phase.Closed
                || state.MissedDeadline.Contains(message.From))
                return Refusal.Late;

            var filing = Validate(message.Filing, (terms ??= rules.TermsIn(state)).EnforcementOf(message.From));
            var isAwaited = state.Phase == Phase.Reporting && state.Awaited.Contains(message.From);
            filed.EnsureCapacity(batch.Messages.Count);
            if (isAwaited && filed.TryAdd(message.From, filing))
                return filing.Absence == Absence.Invalid ? Refusal.Invalid : null;
            var onFile = isAwaited
                ? filed[message.From]
                : (earlier ??= state.Filings.InMarketOrder(roster.Count))[message.From]!;
            return onFile == filing ? null : onFile.Absence == Absence.TimedOut ? Refusal.Late : Refusal.Changed;
        }
    }
}
