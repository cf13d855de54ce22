namespace ActorMarket.Shared;

/// <summary>The origin of every random draw in a run.</summary>
public readonly record struct Seed(long Value)
{
    /// <summary>
    /// The stream for one purpose, round and retailer. Streams are independent, so no draw depends on the order of
    /// the others, on threads, on nodes or on a restart.
    /// </summary>
    public RandomSource Stream(string purpose, RoundNumber round = default, RetailerId retailer = default)
    {
        var key = RandomSource.Mix(unchecked((ulong)Value));
        key = Absorb(key, purpose);
        key = RandomSource.Mix(key ^ (ulong)round.Value);
        return new RandomSource(Absorb(key, retailer.Name ?? ""));
    }

    /// <summary>An independent seed, for one of a study's many worlds.</summary>
    public Seed For(string purpose, int index = 0) =>
        new(Stream(purpose, new RoundNumber(index)).Between(0, long.MaxValue - 1));

    private static ulong Absorb(ulong key, string text)
    {
        foreach (var letter in text)
            key = RandomSource.Mix(key ^ letter);
        return RandomSource.Mix(key ^ (ulong)text.Length);
    }
}
