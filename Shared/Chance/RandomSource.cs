using System.Runtime.CompilerServices;

namespace ActorMarket.Shared;

/// <summary>
/// A SplitMix64 generator. <see cref="Random"/> does not promise the same numbers in the next .NET release, and a
/// stored run redraws its retailers' types from the seed.
/// </summary>
public sealed class RandomSource
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private ulong _state;

    internal RandomSource(ulong key) => _state = key;

    /// <summary>Uniform in [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) / (double)(1UL << 53);

    /// <summary>
    /// Uniform among the whole numbers from <paramref name="min"/> to <paramref name="max"/>, both included.
    /// </summary>
    public long Between(long min, long max) => min + (long)Math.BigMul(NextBits(), (ulong)(max - min) + 1, out _);

    /// <summary>A position in a list of <paramref name="count"/> items.</summary>
    public int Index(int count) => (int)Between(0, count - 1);

    public bool Chance(double probability) => NextDouble() < probability;

    /// <summary>Standard normal, by the Box–Muller transform; never beyond ±9.</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - NextDouble())) * double.CosPi(2 * NextDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong Mix(ulong bits)
    {
        unchecked
        {
            bits += Increment;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }

    private ulong NextBits() => Mix(_state = unchecked(_state + Increment));
}
