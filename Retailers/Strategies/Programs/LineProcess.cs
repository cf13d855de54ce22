using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace ActorMarket.Retailers;

/// <summary>A child process that answers a line with a line. Its standard error is the user's.</summary>
internal sealed class LineProcess : IDisposable
{
    private const int LongestLine = 1 << 20;

    private readonly Process _process;
    private readonly string _name;

    public LineProcess(ValueArray<string> command, string folder)
    {
        _name = $"'{string.Join(' ', command)}'";
        var isPath =
            command[0].Contains('/', StringComparison.Ordinal) || command[0].Contains('\\', StringComparison.Ordinal);
        var start = new ProcessStartInfo(isPath ? Path.Combine(folder, command[0]) : command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardOutputEncoding = Encoding.UTF8,
        };

        // The journal's password is none of a strategy's business.
        foreach (var ours in start.Environment.Keys
            .Where(name => name.StartsWith("ACTORMARKET_", StringComparison.Ordinal))
            .ToList())
            start.Environment.Remove(ours);
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException(
                $"{_name} cannot be started in {folder}: {new Win32Exception(error.NativeErrorCode).Message}", error);
        }
    }

    public string Exchange(string question, CancellationToken deadline)
    {
        using var killing = deadline.Register(Kill);
        try
        {
            _process.StandardInput.WriteLine(question);
        }
        catch (IOException)
        {
            throw Ended();
        }

        var line = new StringBuilder();
        for (int letter; (letter = _process.StandardOutput.Read()) != '\n'; line.Append((char)letter))
        {
            if (letter < 0 || line.Length == LongestLine)
                throw letter < 0 ? Ended() : new IOException($"{_name} wrote a line of over {LongestLine} characters");
        }
        return line.ToString();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private void Kill() => _process.Kill(entireProcessTree: true);

    private IOException Ended() =>
        new(
            _process.WaitForExit(TimeSpan.FromMilliseconds(200))
                ? $"{_name} ended with exit code {_process.ExitCode} before it answered"
                : $"{_name} closed its output before it answered");
}
