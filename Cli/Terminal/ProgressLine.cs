namespace ActorMarket.Cli;

/// <summary>How far a stage of work has come, in words.</summary>
/// <param name="Left">Null until there is a pace to judge by.</param>
internal sealed record ProgressLine(string Unit, long Done, long Total, TimeSpan? Left)
{
    private const int BarWidth = 24;

    // A study names its stage before a colon, and cannot tell how many more will follow.
    private string Scope => Unit.Contains(':') ? "left in this stage" : "left";

    public override string ToString() =>
        $"{Unit} {Done:N0} of {Total:N0} ({Share(100)}%){(Left is { } left ? $", {Roughly(left)} {Scope}" : "")}";

    /// <summary>It never fills the terminal's width, as a line that wraps cannot be rewritten.</summary>
    public string WithBar(int columns)
    {
        var words = ToString();
        var line = words.Length + BarWidth + 1 < columns
            ? $"{new string('█', Share(BarWidth)).PadRight(BarWidth, '░')} {words}"
            : words;
        return line[..Math.Min(line.Length, columns - 1)];
    }

    private static string Roughly(TimeSpan time) => time.TotalSeconds switch
    {
        < 90 => $"about {Math.Max(1, time.TotalSeconds):0} s",
        < 90 * 60 => $"about {time.TotalMinutes:0} min",
        _ => $"about {time.TotalHours:#,0.#} h",
    };

    private int Share(int whole) => (int)(whole * Done / Math.Max(1, Total));
}
