using System.Net;
using Akka.Actor;
using Akka.Event;
using Akka.Remote;
using Akka.Remote.Transport;

namespace ActorMarket.Simulation;

/// <summary>
/// Closes the connections that Akka.Remote keeps alive but never reads. They arise when a node restarts while a peer
/// is calling its old self, and the cluster then drops both. Turning passive connections off would prevent them, but
/// the command is answered over those. Akka has no public way to close one, so this uses two of its internal names.
/// </summary>
internal sealed class ConnectionGuard : ReceiveActor
{
    private const string CallAnswered = "Akka.Remote.EndpointWriter+Handle";

    private readonly HashSet<Address> _called = [];

    // Akka stops reading its own call to a peer once that peer calls too, and does not start again when that call ends.
    private readonly HashSet<Address> _readElsewhere = [];

    public ConnectionGuard()
    {
        Receive<DeadLetter>(letter => CloseIfAbandoned(letter.Message));
        Receive<AssociatedEvent>(opened =>
        {
            if (!opened.IsInbound)
                _called.Add(opened.RemoteAddress);
            else if (_called.Contains(opened.RemoteAddress))
                _readElsewhere.Add(opened.RemoteAddress);
        });
        Receive<DisassociatedEvent>(closed =>
        {
            var wasReadElsewhere = _readElsewhere.Remove(closed.RemoteAddress);
            if (!closed.IsInbound)
                _called.Remove(closed.RemoteAddress);
            else if (wasReadElsewhere)
                HangUp(closed.RemoteAddress);
        });
    }

    public static void Start(ActorSystem system)
    {
        var guard = system.ActorOf(Props.Create<ConnectionGuard>(), "connections");
        foreach (var topic in new[] { typeof(DeadLetter), typeof(AssociatedEvent), typeof(DisassociatedEvent) })
            system.EventStream.Subscribe(guard, topic);
    }

    // A call that is answered after its caller has been stopped ends as a dead letter, with its connection open.
    private static void CloseIfAbandoned(object message)
    {
        if (message.GetType() is { FullName: CallAnswered } type)
        {
            var connection = (AssociationHandle)type.GetProperty("ProtocolHandle")!.GetValue(message)!;
            connection.Disassociate("its caller has stopped", Context.GetLogger());
        }
    }

    // The writer's supervisor stays, with what is yet to be acknowledged, and calls again for the next message.
    private static void HangUp(Address peer) => Context
        .ActorSelection(
            $"/system/endpointManager/reliableEndpointWriter-{WebUtility.UrlEncode($"{peer}")}-*/endpointWriter")
        .Tell(PoisonPill.Instance);
}
