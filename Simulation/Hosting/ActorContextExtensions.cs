using Akka.Actor;

namespace ActorMarket.Simulation;

internal static class ActorContextExtensions
{
    /// <summary>
    /// The named child, started afresh if it is not there. So a child that stops is back with its next message.
    /// </summary>
    public static IActorRef ChildOrNew(this IActorContext context, string name, Func<Props> props)
    {
        var child = context.Child(name);
        return child.IsNobody() ? context.ActorOf(props(), name) : child;
    }
}
