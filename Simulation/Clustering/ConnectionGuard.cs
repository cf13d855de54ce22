using System.Net;
using Akka.Actor;
using Akka.Event;
using Akka.Remote;
using Akka.Remote.Transport;

namespace ActorMarket.Simulation;

/// <summary>
/// Closes the connections that Akka.Remote keeps alive but never reads. They arise when a node restarts while a peer
/// is calling its old self, and the cluster then drops both. Turning passive connections off would prevent them, but
/// the command is answered over those. Akka has no public way to close one, so this uses its internal names.
/// </summary>
internal sealed class ConnectionGuard : ReceiveActor
{
    private const string CallAnswered = "Akka.Remote.EndpointWriter+Handle";

    public ConnectionGuard()
    {
        Receive<DeadLetter>(letter => CloseIfAbandoned(letter.Message));
        Receive<DisassociatedEvent>(CloseTheOtherWay);
    }

    public static IEnumerable<Type> Topics => [typeof(DeadLetter), typeof(DisassociatedEvent)];

    // A call that is answered after its caller has been stopped ends as a dead letter, with its connection open.
    private static void CloseIfAbandoned(object message)
    {
        if (message.GetType() is { FullName: CallAnswered } type)
        {
            var connection = (AssociationHandle)type.GetProperty("ProtocolHandle")!.GetValue(message)!;
            connection.Disassociate("its caller has stopped", Context.GetLogger());
        }
    }

    // When a peer calls, Akka stops reading the connection that it had to that peer, even after that call has ended.
    // Stopping its reader counts as a lost connection, so Akka calls again and resends what is unacknowledged.
    private static void CloseTheOtherWay(DisassociatedEvent closed)
    {
        if (!closed.IsInbound)
            return;
        var peer = WebUtility.UrlEncode(closed.RemoteAddress.ToString());
        var writer = $"/system/endpointManager/reliableEndpointWriter-{peer}-*/endpointWriter";
        Context.ActorSelection($"{writer}/endpointReader-*").Tell(PoisonPill.Instance);
    }
}
