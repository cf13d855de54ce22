using Akka.Actor;

namespace ActorMarket.Simulation;

/// <summary>
/// Assigns a sweep's batches to the workers that pull them. A batch is assigned again when its worker stops
/// answering, or pulls without it, which means that a message was lost. Doing one twice is harmless: both give
/// the same rows.
/// </summary>
internal static class BatchScheduler
{
    // A worker's pulls and its batch can cross, so it may pull a few times before the batch arrives.
    private const int PullsInFlight = 5;

    public static async Task Run(
        ClusterTarget cluster,
        string? hoconFile,
        IReadOnlyList<int> batches,
        Func<int, WorkOrder> orderOf,
        Action<int, double[]> onDone,
        CancellationToken cancellation)
    {
        var jobId = Guid.NewGuid().ToString("N");
        var client = new ClusterClient(cluster, hoconFile, new Submission(jobId, new RunLog()));
        await using var disposal = client.ConfigureAwait(false);
        var (waiting, left) = (new SortedSet<int>(batches), batches.ToHashSet());
        var held = new Dictionary<Address, (int Batch, int Pulls)>();
        var code = new Dictionary<string, string>();
        var patience = client.Config.GetTimeSpan("actormarket.patience");
        for (var idle = TimeSpan.Zero; left.Count > 0;)
        {
            var pulled = await client.NextPull(cancellation).ConfigureAwait(false);
            var nodes = client.Check().Nodes;
            if (pulled is var (worker, pull))
                Serve(worker, pull);
            foreach (var lost in held.Keys.Except(nodes.Select(node => Address.Parse(node.Address))).ToList())
                Release(lost);

            idle = held.Count > 0 ? TimeSpan.Zero : idle + ClusterClient.PullWait;
            if (idle > patience)
                throw new RunHaltedException(
                    $"no node with the role '{Roles.Retailers}' has asked for work in "
                        + $"{patience.TotalSeconds:0} s");
        }
        await client.DrainWarnings().ConfigureAwait(false);

        // A file that this machine lacks is held to the first node's.
        bool IsKnownCode(string path, string fingerprint)
        {
            if (!code.TryGetValue(path, out var known))
                code[path] = known = File.Exists(path) ? CodeFingerprints.OfFile(path) : fingerprint;
            return known == fingerprint;
        }

        void Serve(IActorRef worker, V1.Pull pull)
        {
            var node = worker.Path.Address;
            if (pull.Error.Length > 0)
                throw new RunHaltedException($"{pull.Error.TrimEnd('.')} (on node {node.Endpoint()})");
            if (pull.Code.FirstOrDefault(file => !IsKnownCode(file.Key, file.Value)).Key is { } differing)
                throw new RunHaltedException(
                    $"{differing} is not the same on node {node.Endpoint()} as here, or on the other nodes");
            if (pull.HasFinished && left.Remove(pull.Finished))
            {
                waiting.Remove(pull.Finished);
                onDone(pull.Finished, [.. pull.Rows]);
            }
            if (!pull.HasFinished && held.TryGetValue(node, out var sent) && sent.Pulls < PullsInFlight)
            {
                held[node] = sent with { Pulls = sent.Pulls + 1 };
                return;
            }

            Release(node);
            if (waiting.Count == 0)
                return;
            var (next, order) = (waiting.Min, orderOf(waiting.Min));
            waiting.Remove(next);
            held[node] = (next, 0);
            client.Send(
                worker,
                new()
                {
                    Batch = new()
                    {
                        Job = jobId,
                        Index = next,
                        Scenario = order.Scenario,
                        First = order.First,
                        Count = order.Count,
                        Format = order.Format,
                    },
                });
        }

        void Release(Address node)
        {
            if (held.Remove(node, out var was) && left.Contains(was.Batch))
                waiting.Add(was.Batch);
        }
    }
}
