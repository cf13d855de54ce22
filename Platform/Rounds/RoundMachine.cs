using System.Collections;

namespace ActorMarket.Platform;

/// <summary>What a command comes to. The messages go out once the events are safe.</summary>
/// <param name="Answers">For whoever sent the command.</param>
internal sealed record Decision(
    RoundState State, ValueArray<RoundEvent> Events, ValueArray<ToRetailer> Answers, ValueArray<ToRetailer> Messages)
{
    public IEnumerable<RoundEvent> ToJournal => Events.Where(happened => happened is not StatementsDelivered);
}

/// <summary>
/// The waiting in a round, as a pure state machine: it gathers the answers that each step of a
/// <see cref="ClearedRound"/> needs. Any command may come twice, late or out of turn; it then yields no event.
/// </summary>
internal sealed class RoundMachine(Rulebook rules)
{
    private readonly RosterSubset _everyone = RosterSubset.Everyone(rules.Roster.Count);

    public Decision OpenNext(RoundState state) =>
        Decide(state, state.Phase == Phase.Closed ? [new RoundOpened(state.Round.Next(), state.NextStandings)] : []);

    public Decision PassDeadline(RoundState state) =>
        Decide(state, state.Phase == Phase.Reporting ? [new DeadlinePassed(state.Round)] : []);

    public Decision Adopt(RoundState state, MarketCleared cleared) =>
        Decide(state, state.Phase == Phase.Clearing && cleared.Round == state.Round ? [cleared] : []);

    public Decision Receive(RoundState state, PlatformMessages batch)
    {
        var (filed, refusals) = ReportIntake.Take(state, rules, batch);
        ValueArray<RoundEvent> events = state.Phase switch
        {
            Phase.Reporting when filed.Count > 0 => [new ReportsFiled(state.Round, filed)],
            Phase.Performing when Awaited<ContractPerformed>(state, batch) is [_, ..] seen =>
                [new PerformanceObserved(state.Round, [.. seen.Select(Named)])],
            Phase.Notifying when Awaited<StatementReceived>(state, batch) is [_, ..] notified =>
                [new StatementsDelivered(state.Round, [.. notified.Select(each => each.From)])],
            _ => [],
        };
        return Decide(state, events) with { Answers = refusals };

        (RetailerId, Observation) Named(ContractPerformed message) => (rules.Roster[message.From], message.Observation);
    }

    /// <summary>The phase's messages again, for those that have not answered.</summary>
    public ValueArray<ToRetailer> Reminders(RoundState state) => Messages(state, state.Awaited);

    /// <summary>The slow step, apart so that it can run while the mailbox stays open.</summary>
    public MarketCleared Clear(RoundState state)
    {
        var reports = state.Filings.InMarketOrder(rules.Roster.Count).Select(filing => filing!.Report).ToValueArray();
        return new MarketCleared(state.Round, rules.Clear(rules.TermsIn(state), reports).Clearing);
    }

    public RoundState Evolve(RoundState state, RoundEvent happened) => happened switch
    {
        RoundOpened opened =>
            new RoundState(opened.Round, Phase.Reporting) { Awaited = _everyone, Standings = opened.Standings },
        ReportsFiled filed => File(state, ByPosition(filed.Filings)),
        DeadlinePassed => File(
            state with { MissedDeadline = state.Awaited },
            [.. state.Awaited.Select(retailer => (retailer, TimedOut(state, retailer)))]),
        MarketCleared cleared => state with
        {
            Phase = Phase.Performing,
            Awaited = _everyone.Except(state.MissedDeadline),
            Cleared = new ClearedRound(rules, rules.TermsIn(state), cleared.Clearing),
        },
        PerformanceObserved observed => Observe(state, ByPosition(observed.Observations)),
        RoundSettled { Statements: var statements } => Notify(
            state with { Statements = statements, NextStandings = Standings.After(state.Cleared!.Terms, statements) },
            _everyone.Except(state.MissedDeadline)),
        StatementsDelivered delivered => Notify(state, state.Awaited.Except(delivered.Retailers)),
        _ => throw new ArgumentOutOfRangeException(nameof(happened)),
    };

    public RoundSettled Settle(RoundState state)
    {
        var cleared = state.Cleared!;
        var statements = new Statement[rules.Roster.Count];
        var filings = state.Filings.InMarketOrder(statements.Length);
        var observations = state.Observations.InMarketOrder(statements.Length);
        for (var retailer = 0; retailer < statements.Length; retailer++)
        {
            var seen = observations[retailer] ?? Observation.Nothing;
            var settlement = cleared.Settle(retailer, seen, cleared.Terms.EnforcementOf(retailer));
            statements[retailer] = settlement.ToStatement(filings[retailer]!);
        }
        return new RoundSettled(state.Round, new ValueArray<Statement>(statements));
    }

    private Filing TimedOut(RoundState state, int retailer) =>
        ReportIntake.Validate(new Filing(Absence.TimedOut), rules.TermsIn(state).EnforcementOf(retailer));

    // The first answer of each retailer that the phase is waiting for.
    private List<T> Awaited<T>(RoundState state, PlatformMessages batch) where T : ToPlatform
    {
        var (answers, heard) = (new List<T>(batch.Messages.Count), new BitArray(rules.Roster.Count));
        foreach (var message in batch.Messages)
        {
            if (message is not T answer || message.Round != state.Round || !state.Awaited.Contains(message.From))
                continue;
            if (!heard[message.From])
                answers.Add(answer);
            heard[message.From] = true;
        }
        return answers;
    }

    private (int, T)[] ByPosition<T>(ValueArray<(RetailerId Retailer, T Answer)> named) =>
        [.. named.Select(entry => (rules.Positions[entry.Retailer.Name], entry.Answer))];

    private static RoundState File(RoundState state, (int Retailer, Filing Filing)[] filings)
    {
        var awaited = state.Awaited.Except(filings.Select(filed => filed.Retailer));
        return state with
        {
            Phase = awaited.IsEmpty ? Phase.Clearing : Phase.Reporting,
            Awaited = awaited,
            Filings = state.Filings.Add(filings),
        };
    }

    private static RoundState Observe(RoundState state, (int Retailer, Observation Seen)[] observations) => state with
    {
        Awaited = state.Awaited.Except(observations.Select(observed => observed.Retailer)),
        Observations = state.Observations.Add(observations),
    };

    private static RoundState Notify(RoundState state, RosterSubset awaited) =>
        state with { Phase = awaited.IsEmpty ? Phase.Closed : Phase.Notifying, Awaited = awaited };

    private Decision Decide(RoundState before, ValueArray<RoundEvent> events)
    {
        var state = events.Aggregate(before, Evolve);
        if (state is { Phase: Phase.Performing, Awaited.IsEmpty: true })
        {
            events = [.. events, Settle(state)];
            state = Evolve(state, events[^1]);
        }
        return new Decision(
            state, events, Answers: [], Messages: state.Phase == before.Phase ? [] : Messages(state, _everyone));
    }

    private ValueArray<ToRetailer> Messages(RoundState state, RosterSubset recipients)
    {
        if (state.Phase is Phase.Closed or Phase.Clearing)
            return [];

        var (messages, next) = (new ToRetailer[recipients.Count], 0);
        for (var retailer = 0; retailer < rules.Roster.Count; retailer++)
        {
            if (recipients.Contains(retailer))
                messages[next++] = Message(retailer);
        }
        return new ValueArray<ToRetailer>(messages);

        ToRetailer Message(int to) => state.Phase switch
        {
            Phase.Reporting => new Invitation(state.Round, to) { Standing = state.StandingOf(to) },
            Phase.Performing => new ContractIssued(
                state.Round, to, state.Cleared!.ContractOf(to), state.Cleared.Audits(to))
            {
                Standing = state.StandingOf(to),
            },
            _ => new StatementIssued(state.Round, to, state.Statements[to]) { Standing = state.StandingOf(to) },
        };
    }
}
