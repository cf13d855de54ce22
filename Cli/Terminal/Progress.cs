using System.Diagnostics;

namespace ActorMarket.Cli.Terminal;

/// <summary>
/// Progress on standard error, once the work has taken a second: one line rewritten in a terminal, a line now and
/// then in a file. Any thread may advance it.
/// </summary>
internal sealed class Progress : IDisposable
{
    private static readonly bool Rewrites = !Console.IsErrorRedirected;

    private readonly string _unit;
    private readonly long _total;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _drawing = new();
    private readonly Timer _timer;
    private long _done;
    private bool _drawn;
    private bool _finished;

    public Progress(string unit, long total)
    {
        (_unit, _total) = (unit, total);
        _timer = new Timer(_ => Draw(), null, Rewrites ? 1000 : 2000, Rewrites ? 200 : 5000);
    }

    /// <summary>A line of news, clear of any progress line.</summary>
    public static void Note(string text) => Console.Error.WriteLine(Rewrites ? $"\e[K{text}" : text);

    public void Advance(long steps = 1) => Interlocked.Add(ref _done, steps);

    public void Dispose()
    {
        _timer.Dispose();
        lock (_drawing)
        {
            _finished = true;
            if (_drawn && Rewrites)
                Console.Error.Write("\r\e[K");
        }
    }

    private void Draw()
    {
        var done = Interlocked.Read(ref _done);
        var left = done == 0 ? "" : $", about {Math.Ceiling(_clock.Elapsed.TotalSeconds * (_total - done) / done):N0} s left";
        var line = $"{_unit} {done:N0} of {_total:N0} ({100 * done / Math.Max(1, _total)}%){left}";
        lock (_drawing)
        {
            if (!_finished)
                Console.Error.Write(Rewrites ? $"\e[K{line}\r" : line + Environment.NewLine);
            _drawn = true;
        }
    }
}
