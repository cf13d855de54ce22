namespace ActorMarket.Platform;

/// <summary>Replays a journal, and works out afresh everything in it that the platform decided.</summary>
/// <param name="rules">With an independent solver.</param>
internal sealed class Auditor(Rulebook rules)
{
    private readonly RoundMachine _machine = new(rules);

    public RoundState State { get; private set; } = RoundState.Start;

    /// <summary>Takes the next event. Returns what is wrong with it, or null.</summary>
    public string? Check(RoundEvent happened)
    {
        if (Fault(happened) is { } fault)
            return $"round {happened.Round}: {fault}";
        State = _machine.Evolve(State, happened);
        return null;
    }

    private string? Fault(RoundEvent happened) => (happened, State.Phase) switch
    {
        (RoundOpened opened, Phase.Closed or Phase.Notifying) when happened.Round == State.Round.Next() =>
            opened.Standings == State.NextStandings
                ? null
                : "its standings do not follow from the violations before it",
        _ when happened.Round != State.Round => $"it is out of turn, as round {State.Round} is {State.Phase.Name()}",
        (DeadlinePassed, Phase.Reporting) => null,
        (ReportsFiled filed, Phase.Reporting) => Unawaited(filed.Filings.Select(entry => entry.Retailer))
            ?? filed.Filings.Select(entry => Misfiled(entry.Retailer, entry.Filing))
                .FirstOrDefault(fault => fault is not null),
        (MarketCleared cleared, Phase.Clearing) => Difference(cleared.Clearing, _machine.Clear(State).Clearing),
        (PerformanceObserved observed, Phase.Performing) =>
            Unawaited(observed.Observations.Select(entry => entry.Retailer)),
        (RoundSettled settled, Phase.Performing) when State.Awaited.IsEmpty =>
            Imbalance(settled.Statements)
                ?? Difference(
                    "statement",
                    settled.Statements,
                    _machine.Settle(State).Statements,
                    i => $"of {rules.Roster[i]}",
                    Show),
        _ => $"it is out of turn, as the round is {State.Phase.Name()}",
    };

    private string? Misfiled(RetailerId retailer, Filing filing)
    {
        var terms = rules.TermsIn(State).EnforcementOf(rules.Positions[retailer.Name]);
        if (terms.IsSuspended != (filing.Absence == Absence.Suspended))
            return $"what {retailer} filed does not fit its standing, '{terms.StandingName}'";
        return filing.Report is { IsValid: false } ? $"the report of {retailer} is out of range" : null;
    }

    private string? Unawaited(IEnumerable<RetailerId> retailers) => retailers.CountBy(retailer => retailer)
        .Where(entry => entry.Value > 1 || !State.Awaited.Contains(rules.PositionOf(entry.Key) ?? -1))
        .Select(entry => $"{entry.Key} is unknown, or was heard twice")
        .FirstOrDefault();

    private string? Difference(Clearing stored, Clearing found) =>
        Difference("shipment", stored.Shipments, found.Shipments, i => $"{i + 1}", lane =>
            $"{lane.Units} from {lane.From} to {lane.To} at {lane.Price} + {lane.Freight}, worth {lane.Value}")
        ?? Difference(
            "payment", stored.Payments, found.Payments, i => $"of {rules.Roster[i]}", payment => payment.ToString())
        ?? (stored == found
            ? null
            : $"objective and surplus are stored as {stored.Objective} and {stored.Surplus}, "
                + $"but should be {found.Objective} and {found.Surplus}");

    private static string? Difference<T>(
        string what, ValueArray<T> stored, ValueArray<T> found, Func<int, string> which, Func<T, string> show) =>
        stored.Zip(found).Index().Where(pair => !Equals(pair.Item.First, pair.Item.Second))
            .Select(pair =>
                $"the {what} {which(pair.Index)} is stored as {show(pair.Item.First)}, "
                    + $"but should be {show(pair.Item.Second)}")
            .FirstOrDefault()
        ?? (stored.Count == found.Count ? null : $"there are {stored.Count} {what}s, but should be {found.Count}");

    // Buyers' money for goods only passes through the platform, so it must be left with side payments and fines.
    private string? Imbalance(ValueArray<Statement> statements)
    {
        var transfers = rules.Roster.Zip(statements)
            .SelectMany(entry => entry.Second.Lines.Select(line => Ledger.Post(entry.First, line)))
            .ToList();
        var held = Ledger.Balances(transfers).GetValueOrDefault(new Account(Party.Platform));
        var due = State.Cleared!.Clearing.Payments.Sum(payment => payment)
            + transfers.Where(transfer => transfer.Item == LedgerItem.Fine).Sum(transfer => transfer.Amount);
        return held == due ? null : $"the ledger leaves the platform {held}, but side payments and fines come to {due}";
    }

    private static string Show(Statement statement) =>
        $"[{string.Join(", ", statement.Lines.Select(line => $"{line.Item.Name()} {line.Amount}"))}] with "
            + $"{statement.Violations.Count} violations, on {statement.Filing.Report?.ToString() ?? "no report"}";
}
