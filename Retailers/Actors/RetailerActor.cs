using Akka.Actor;
using Akka.Event;

namespace ActorMarket.Retailers;

/// <summary>A memory to store. It goes ahead of the answer that depends on it.</summary>
internal sealed record Learnt(RetailerId Retailer, StrategyMemory Memory);

/// <summary>One retailer. Its session holds the private type and the strategy, and it answers its parent.</summary>
internal sealed class RetailerActor(RetailerId id, RetailerSession session) : UntypedActor
{
    private StrategyMemory _sent = session.Memory;
    private (RoundNumber Round, Type? Question) _asked;
    private ToPlatform? _answer;
    private bool _isBusy;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ReportRefused refused:
                Context.GetLogger().Info(
                    "Round {Round}: the report of {Retailer} was {Answer}",
                    refused.Round.Value,
                    id.Name,
                    refused.Reason.Name());
                break;
            case ToRetailer question:
                Answer(question);
                break;
            case ToPlatform answer:
                Reply(answer);
                break;
            case Status.Failure:
                Context.Parent.Tell(message);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    protected override void PostStop() => session.Dispose();

    // A message that comes while the strategy is busy is dropped: the platform repeats what it still needs.
    private void Answer(ToRetailer message)
    {
        if (_isBusy || message.Round < _asked.Round)
            return;
        if (_asked == (message.Round, message.GetType()))
        {
            Reply(_answer!);
            return;
        }

        (_asked, _isBusy) = ((message.Round, message.GetType()), true);
        var pending = session.Answer(message);
        if (pending.IsCompletedSuccessfully)
            Reply(pending.Result);
        else
            pending.AsTask().PipeTo(Self);
    }

    private void Reply(ToPlatform answer)
    {
        (_answer, _isBusy) = (answer, false);
        if (!ReferenceEquals(_sent, session.Memory))
            Context.Parent.Tell(new Learnt(id, _sent = session.Memory));
        Context.Parent.Tell(answer);
    }
}
