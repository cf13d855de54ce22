using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace ActorMarket.Simulation;

/// <summary>
/// For a retailer, which seldom has two messages waiting. Akka's own queue starts at over a kilobyte, and a run
/// can have a hundred thousand.
/// </summary>
internal sealed class SmallMailbox(Settings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<SmallMailbox.Messages>
{
    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Messages();

    internal sealed class Messages : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private readonly Queue<Envelope> _waiting = new(capacity: 1);

        public bool HasMessages => Count > 0;

        public int Count
        {
            get
            {
                lock (_waiting)
                    return _waiting.Count;
            }
        }

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            lock (_waiting)
                _waiting.Enqueue(envelope);
        }

        public bool TryDequeue(out Envelope envelope)
        {
            lock (_waiting)
                return _waiting.TryDequeue(out envelope);
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
                deadletters.Enqueue(owner, envelope);
        }
    }
}
