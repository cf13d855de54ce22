namespace ActorMarket.Mechanisms;

/// <summary>OR-Tools' native library, which not every machine can load.</summary>
internal static class OrToolsLibrary
{
    /// <summary>Makes the first object of a solve, which is what loads the library.</summary>
    /// <exception cref="PlatformNotSupportedException">It cannot be loaded.</exception>
    public static T Create<T>(Func<T> create)
    {
        try
        {
            return create();
        }
        catch (TypeInitializationException error)
        {
            throw new PlatformNotSupportedException(
                "OR-Tools cannot be loaded on this machine, so nothing was solved or checked with it. That says "
                    + "nothing about the run. On Windows, install Microsoft's Visual C++ Redistributable for x64. "
                    + $"The cause: {error.GetBaseException().Message.Split('\n')[0]}");
        }
    }
}
