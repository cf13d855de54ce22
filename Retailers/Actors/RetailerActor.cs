using ActorMarket.Shared.Messages;
using Akka.Actor;
using Akka.Event;

namespace ActorMarket.Retailers;

/// <summary>A strategy's memory, and the last round that went into it.</summary>
internal sealed record Recollection(RoundNumber Through, ValueArray<double> Memory)
{
    public static Recollection None { get; } = new(default, []);
}

/// <summary>A letter for the platform, and a changed memory to be stored before it is sent.</summary>
internal sealed record RetailerReply(ToPlatform Letter, Recollection? Learnt) : INoSerializationVerificationNeeded;

/// <summary>
/// One retailer. It holds the private type and the strategy, and answers its parent. Each letter stands alone, so
/// the actor can be started afresh in mid-round from its <see cref="Recollection"/>.
/// </summary>
internal sealed class RetailerActor : ReceiveActor
{
    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Retailer _retailer;
    private readonly Func<RoundNumber, Situation> _situationIn;
    private Recollection _recollection;
    private (RoundNumber Round, Type Question, ToPlatform Answer)? _last;
    private bool _thinking;

    public RetailerActor(Retailer retailer, Func<RoundNumber, Situation> situationIn, Recollection recollection)
    {
        (_retailer, _situationIn, _recollection) = (retailer, situationIn, recollection);

        Receive<ReportAnswered>(Note);
        Receive<ToRetailer>(Consider);
        Receive<Considered>(Reply);
    }

    private void Note(ReportAnswered answered)
    {
        if (answered.Answer is ReportAnswer.Accepted or ReportAnswer.Repeated)
            return;
        if (answered.Answer == ReportAnswer.Invalid)
            _log.Warning("Round {Round}: {Retailer} reported a figure out of range, so it sits the round out", answered.Round.Value, answered.To.Name);
        else
            _log.Info("Round {Round}: the report of {Retailer} was {Answer}", answered.Round.Value, answered.To.Name, answered.Answer.Name());
    }

    // A letter that comes while the strategy thinks is dropped: the platform repeats what it still needs.
    private void Consider(ToRetailer letter)
    {
        if (_thinking || letter.Round < _last?.Round)
            return;
        if (_last is { } last && (last.Round, last.Question) == (letter.Round, letter.GetType()))
        {
            Context.Parent.Tell(new RetailerReply(last.Answer, null));
            return;
        }

        var thought = Think(letter, _recollection);
        _thinking = true;
        if (thought.IsCompletedSuccessfully)
            Reply(thought.Result);
        else
            thought.AsTask().PipeTo(Self);
    }

    private async ValueTask<Considered> Think(ToRetailer letter, Recollection known)
    {
        var (round, id) = (letter.Round, letter.To);
        var situation = _situationIn(round) with { Memory = known.Memory };
        return new Considered(letter, letter switch
        {
            Invitation => new(new ReportSubmitted(round, id, await _retailer.File(situation).ConfigureAwait(false)), null),
            ContractIssued issued =>
                new(new ContractPerformed(round, id, await _retailer.Perform(situation, issued.Contract, issued.Audited).ConfigureAwait(false)), null),
            StatementIssued issued when round > known.Through
                && await _retailer.Learn(situation, issued.Statement).ConfigureAwait(false) is var memory && memory != known.Memory =>
                new(new StatementReceived(round, id), new Recollection(round, memory)),
            _ => new RetailerReply(new StatementReceived(round, id), null),
        });
    }

    private void Reply(Considered considered)
    {
        _thinking = false;
        _recollection = considered.Reply.Learnt ?? _recollection;
        _last = (considered.Letter.Round, considered.Letter.GetType(), considered.Reply.Letter);
        Context.Parent.Tell(considered.Reply);
    }

    private sealed record Considered(ToRetailer Letter, RetailerReply Reply) : INoSerializationVerificationNeeded;
}
