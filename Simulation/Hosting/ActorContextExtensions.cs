using Akka.Actor;

namespace ActorMarket.Simulation.Hosting;

internal static class ActorContextExtensions
{
    /// <summary>
    /// The named child, started afresh if it is not there. So a child that stops is back with its next message.
    /// </summary>
    public static IActorRef ChildOrNew(this IActorContext context, string name, Func<Props> props) =>
        context.Child(name) is var child && child.IsNobody() ? context.ActorOf(props(), name) : child;
}
