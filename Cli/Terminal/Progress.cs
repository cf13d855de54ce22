using System.Diagnostics;

namespace ActorMarket.Cli;

/// <summary>
/// Progress on standard error, once the work has taken a second: one line rewritten in a terminal, a line now and
/// then in a file. Any thread may report to it.
/// </summary>
internal sealed class Progress : IDisposable
{
    private static readonly bool Rewrites = !Console.IsErrorRedirected;

    private readonly Lock _drawing = new();
    private readonly Timer _timer;
    private Stage? _stage;
    private long _done;
    private bool _finished;

    public Progress() => _timer = new Timer(_ => Draw(), null, Rewrites ? 1000 : 2000, Rewrites ? 200 : 5000);

    /// <summary>A line of its own, clear of any progress line.</summary>
    public static void Note(string text) => Console.Error.WriteLine(Rewrites ? $"\e[K{text}" : text);

    public void Report(string unit, long done, long total)
    {
        if (_stage?.Unit != unit || done < _done - Environment.ProcessorCount)
            _stage = new Stage(unit, total, done, Stopwatch.GetTimestamp());
        _done = done;
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_drawing)
        {
            _finished = true;
            if (_stage is not null && Rewrites)
                Console.Error.Write("\e[K");
        }
    }

    private void Draw()
    {
        if (_stage is not { } stage)
            return;
        var done = Math.Min(_done, stage.Total);
        var secondsEach = Stopwatch.GetElapsedTime(stage.Since).TotalSeconds / Math.Max(1, done - stage.DoneAtFirst);
        var seconds = secondsEach * (stage.Total - done);
        var left = done > stage.DoneAtFirst && seconds >= 2 ? $", about {seconds:N0} s left" : "";
        var line = $"{stage.Unit} {done:N0} of {stage.Total:N0} ({100 * done / Math.Max(1, stage.Total)}%){left}";
        lock (_drawing)
        {
            if (!_finished)
                Console.Error.Write(Rewrites ? $"\e[K{line}\r" : line + Environment.NewLine);
        }
    }

    private sealed record Stage(string Unit, long Total, long DoneAtFirst, long Since);
}
