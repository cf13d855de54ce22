using System.Collections.Immutable;
using ActorMarket.Shared.Messages;

namespace ActorMarket.Platform;

/// <summary>What a command comes to. The letters go out once the events are safe.</summary>
/// <param name="Answers">For whoever sent the command.</param>
internal sealed record Decision(
    RoundState State, ValueArray<RoundEvent> Events, ValueArray<ToRetailer> Answers, ValueArray<ToRetailer> Letters)
{
    public IEnumerable<RoundEvent> ToJournal => Events.Where(happened => happened is not StatementsDelivered);
}

/// <summary>
/// The round as a pure state machine: open, sealed reports, clear, contracts, verify, settle.
/// Any command may come twice, late or out of turn; it then yields no event.
/// </summary>
internal sealed class RoundMachine(Rulebook rules)
{
    private readonly ImmutableHashSet<RetailerId> _everyone = [.. rules.Roster];

    public Decision OpenNext(RoundState state) =>
        Decide(state, state.Phase == Phase.Closed ? [new RoundOpened(state.Round.Next())] : []);

    public Decision PassDeadline(RoundState state) =>
        Decide(state, state.Phase == Phase.Reporting ? [new DeadlinePassed(state.Round)] : []);

    public Decision Adopt(RoundState state, MarketCleared cleared) =>
        Decide(state, state.Phase == Phase.Clearing && cleared.Round == state.Round ? [cleared] : []);

    public Decision Receive(RoundState state, PlatformMail mail)
    {
        var (filed, answers) = ReportDesk.Take(state, _everyone, mail.Letters.OfType<ReportSubmitted>());
        var awaited = mail.Letters.Where(letter => letter.Round == state.Round && state.Awaited.Contains(letter.From));
        var observed = awaited.OfType<ContractPerformed>()
            .DistinctBy(letter => letter.From)
            .Select(letter => (letter.From, letter.Observation));
        var notified = awaited.OfType<StatementReceived>().Select(letter => letter.From);
        ValueArray<RoundEvent> events = state.Phase switch
        {
            Phase.Reporting when filed.Count > 0 => [new ReportsFiled(state.Round, filed)],
            Phase.Performing when observed.Any() => [new PerformanceObserved(state.Round, [.. observed])],
            Phase.Notifying when notified.Any() => [new StatementsDelivered(state.Round, [.. notified])],
            _ => [],
        };
        return Decide(state, events) with { Answers = answers };
    }

    /// <summary>The phase's letters again, for those that have not answered.</summary>
    public ValueArray<ToRetailer> Reminders(RoundState state) => Letters(state, state.Awaited.Contains);

    /// <summary>The slow step, apart so that it can run while the mailbox stays open.</summary>
    public MarketCleared Clear(RoundState state) =>
        new(
            state.Round,
            rules.Clear(rules.TermsOf(state.Round), rules.Roster.Select(retailer => state.Filings[retailer])));

    public RoundState Evolve(RoundState state, RoundEvent happened) => happened switch
    {
        RoundOpened => new RoundState(happened.Round, Phase.Reporting) { Awaited = _everyone },
        ReportsFiled filed => File(state, filed.Filings),
        DeadlinePassed => File(
            state with { Unheard = state.Awaited },
            [.. state.Awaited.Select(retailer => (retailer, new Filing(Absence.TimedOut)))]),
        MarketCleared cleared => state with
        {
            Phase = Phase.Performing,
            Awaited = _everyone.Except(state.Unheard),
            Clearing = cleared.Clearing,
            Obligations = Obligation.Under(rules.TermsOf(state.Round).Market, cleared.Clearing),
        },
        PerformanceObserved observed => state with
        {
            Awaited = state.Awaited.Except(observed.Observations.Select(seen => seen.Retailer)),
            Observations = state.Observations.AddRange(
                observed.Observations.Select(seen => KeyValuePair.Create(seen.Retailer, seen.Observation))),
        },
        RoundSettled settled => Notify(state with { Statements = settled.Statements }, _everyone.Except(state.Unheard)),
        StatementsDelivered delivered => Notify(state, state.Awaited.Except(delivered.Retailers)),
        _ => throw new ArgumentOutOfRangeException(nameof(happened)),
    };

    public RoundSettled Settle(RoundState state)
    {
        var enforcement = rules.TermsOf(state.Round).Enforcement;
        return new(state.Round, [.. state.Obligations.Select(obligation => Settlement.Settle(
            obligation,
            state.Filings[obligation.Facts.Id],
            state.Observations.GetValueOrDefault(obligation.Facts.Id, Observation.Nothing),
            enforcement))]);
    }

    private static RoundState File(RoundState state, ValueArray<(RetailerId Retailer, Filing Filing)> filings)
    {
        var awaited = state.Awaited.Except(filings.Select(filed => filed.Retailer));
        return state with
        {
            Phase = awaited.IsEmpty ? Phase.Clearing : Phase.Reporting,
            Awaited = awaited,
            Filings =
                state.Filings.AddRange(filings.Select(filed => KeyValuePair.Create(filed.Retailer, filed.Filing))),
        };
    }

    private static RoundState Notify(RoundState state, ImmutableHashSet<RetailerId> awaited) =>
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
            state, events, Answers: [], Letters: state.Phase == before.Phase ? [] : Letters(state, _ => true));
    }

    private ValueArray<ToRetailer> Letters(RoundState state, Func<RetailerId, bool> isFor)
    {
        if (state.Phase is Phase.Closed or Phase.Clearing)
            return [];
        var terms = rules.TermsOf(state.Round);
        return
        [
            .. rules.Roster.Index()
                .Where(retailer => isFor(retailer.Item))
                .Select(retailer => Letter(retailer.Index, retailer.Item)),
        ];

        ToRetailer Letter(int index, RetailerId to) => state.Phase switch
        {
            Phase.Reporting => new Invitation(state.Round, to),
            Phase.Performing when state.Obligations[index].Contract is var contract =>
                new ContractIssued(state.Round, to, contract, rules.Audits(terms, to, contract)),
            _ => new StatementIssued(state.Round, to, state.Statements[index]),
        };
    }
}
