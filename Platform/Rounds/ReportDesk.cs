using ActorMarket.Shared.Messages;

namespace ActorMarket.Platform;

/// <summary>Takes one report for each retailer and round, and gives every report a named answer.</summary>
internal static class ReportDesk
{
    /// <summary>What goes on file for a submission.</summary>
    public static Filing Vet(Filing submitted) =>
        submitted.Report is { IsValid: false } ? new Filing(Absence.Invalid) : submitted;

    public static (ValueArray<(RetailerId, Filing)> Filed, ValueArray<ToRetailer> Answers) Take(
        RoundState state, IReadOnlySet<RetailerId> roster, IEnumerable<ReportSubmitted> submissions)
    {
        var filed = new OrderedDictionary<RetailerId, Filing>();
        ValueArray<ToRetailer> answers =
            [.. submissions.Select(letter => new ReportAnswered(letter.Round, letter.From, Answer(letter)))];
        return ([.. filed.Select(entry => (entry.Key, entry.Value))], answers);

        ReportAnswer Answer(ReportSubmitted letter)
        {
            if (!roster.Contains(letter.From))
                return ReportAnswer.UnknownSender;
            if (letter.Round > state.Round || letter.Round < RoundNumber.First)
                return ReportAnswer.Early;
            if (letter.Round < state.Round || state.Unheard.Contains(letter.From))
                return ReportAnswer.Late;

            var filing = Vet(letter.Filing);
            if (state.Filings.TryGetValue(letter.From, out var onFile) || filed.TryGetValue(letter.From, out onFile))
                return onFile == filing
                    ? ReportAnswer.Repeated
                    : onFile.Absence == Absence.TimedOut ? ReportAnswer.Late : ReportAnswer.Changed;
            filed.Add(letter.From, filing);
            return filing.Absence == Absence.Invalid ? ReportAnswer.Invalid : ReportAnswer.Accepted;
        }
    }
}
