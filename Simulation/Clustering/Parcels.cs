using ActorMarket.Simulation.Formats;
using Akka.Actor;

namespace ActorMarket.Simulation.Clustering;

internal static class Parcels
{
    public static void Send(this ICanTell to, Formats.V1.Parcel parcel, IActorRef sender)
    {
        foreach (var frame in Frame.Cut(parcel))
            to.Tell(frame, sender);
    }
}
