using System.Diagnostics;
using System.IO.Pipes;

namespace ActorMarket.Cli;

/// <summary>
/// Ends the program when whoever started it is gone, even through <c>kill -9</c>. That process holds the other end of a
/// pipe, and names this end in a variable.
/// </summary>
internal static class Lifeline
{
    private const string Variable = "ACTORMARKET_LIFELINE";

    /// <returns>Why the variable is of no use, or null.</returns>
    public static string? Watch()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } handle)
            return null;

        // In a node or a program that this one starts, the same number could be another file.
        Environment.SetEnvironmentVariable(Variable, null);
        try
        {
            var pipe = new AnonymousPipeClientStream(PipeDirection.In, handle);
            new Thread(() => EndWith(pipe)) { IsBackground = true }.Start();
            return null;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return $"{Variable} must be the number of an inherited pipe, not {Phrases.Quote(handle)}.";
        }
    }

    private static void EndWith(Stream pipe)
    {
        pipe.CopyTo(Stream.Null);
        Process.GetCurrentProcess().Kill();
    }
}
