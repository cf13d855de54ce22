namespace ActorMarket.Mechanisms;

internal static class Buffers
{
    /// <summary>Makes a reused array long enough. What it holds afterwards is undefined.</summary>
    public static void Fit<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = GC.AllocateUninitializedArray<T>(length);
    }
}
