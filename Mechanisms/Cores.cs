using System.Runtime.ExceptionServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// Loops over all cores, with one thread for each: more would only evict each other's data from the cache.
/// </summary>
internal static class Cores
{
    private static readonly ParallelOptions OneEach = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    public static void For(int count, Action<int> body) => Parallel.For(0, count, OneEach, body);

    /// <summary>Fails as a plain loop would: with the exception of the first item that has one.</summary>
    public static void ForInOrder(int count, Action<int> body)
    {
        var failures = new ExceptionDispatchInfo?[count];
        For(count, () => 0, (_, item) =>
        {
            try
            {
                body(item);
            }
            catch (Exception error)
            {
                failures[item] = ExceptionDispatchInfo.Capture(error);
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
    }

    /// <summary>For items of uneven cost: each thread has its own workspace, and takes one item at a time.</summary>
    public static void For<T>(int count, Func<T> workspace, Action<T, int> body)
    {
        var next = -1;
        Parallel.For(0, Math.Min(count, Environment.ProcessorCount), _ =>
        {
            var own = workspace();
            for (int item; (item = Interlocked.Increment(ref next)) < count;)
                body(own, item);
        });
    }
}
