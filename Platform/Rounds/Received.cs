using System.Collections.Immutable;

namespace ActorMarket.Platform;

/// <summary>
/// What retailers have answered in one phase. It is kept in the batches that it came in, so that adding one copies
/// nothing.
/// </summary>
internal sealed class Received<T> where T : class
{
    private readonly ImmutableStack<(int From, T Answer)[]> _batches;

    private Received(ImmutableStack<(int, T)[]> batches) => _batches = batches;

    public static Received<T> Nothing { get; } = new([]);

    public Received<T> Add((int From, T Answer)[] batch) => new(_batches.Push(batch));

    /// <summary>Null for a retailer that has not answered.</summary>
    public T?[] InMarketOrder(int retailers)
    {
        var answers = new T?[retailers];
        foreach (var batch in _batches)
        {
            foreach (var (from, answer) in batch)
                answers[from] = answer;
        }
        return answers;
    }
}
