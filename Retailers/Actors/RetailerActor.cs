using ActorMarket.Shared.Messages;
using Akka.Actor;
using Akka.Event;

namespace ActorMarket.Retailers;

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

    protected override void PostStop() => _retailer.Dispose();

    private void Note(ReportAnswered answered)
    {
        if (answered.Answer is ReportAnswer.Accepted or ReportAnswer.Repeated)
            return;
        _log.Info(
            "Round {Round}: the report of {Retailer} was {Answer}",
            answered.Round.Value,
            answered.To.Name,
            answered.Answer.Name());
    }

    // A letter that comes while the strategy thinks is dropped: the platform repeats what it still needs.
    private void Consider(ToRetailer letter)
    {
        if (_thinking || letter.Round < _last?.Round)
            return;
        if (_last is { } last && (last.Round, last.Question) == (letter.Round, letter.GetType()))
        {
            Context.Parent.Tell(new RetailerReply(last.Answer));
            return;
        }

        var thought = _retailer.Answer(letter, _situationIn(letter.Round), _recollection);
        _thinking = true;
        if (thought.IsCompletedSuccessfully)
            Reply(new Considered(letter, thought.Result));
        else
            thought.AsTask().PipeTo(Self, success: reply => new Considered(letter, reply));
    }

    private void Reply(Considered considered)
    {
        _thinking = false;
        _recollection = considered.Reply.Learnt ?? _recollection;
        _last = (considered.Letter.Round, considered.Letter.GetType(), considered.Reply.Letter);
        Context.Parent.Tell(considered.Reply);
    }

    private sealed record Considered(ToRetailer Letter, RetailerReply Reply);
}
