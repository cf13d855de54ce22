using Akka.Actor;

namespace ActorMarket.Simulation;

internal static class WireExtensions
{
    public static void Send(this ICanTell to, V1.Envelope envelope, IActorRef sender)
    {
        foreach (var frame in Frame.Cut(envelope))
            to.Tell(frame, sender);
    }
}
