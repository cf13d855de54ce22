namespace ActorMarket.Input;

/// <summary>The lines of a draft, with comments that mark those which its user should look at.</summary>
internal sealed class DraftText
{
    public const string AssumedMark = "ASSUMED";

    private const string ToDoMark = "TO DO";
    private const int CommentColumn = 32;

    private readonly List<string> _lines = [];

    public static string Assumed(string reason) => $"{AssumedMark}: {reason}";

    /// <summary>The marked lines of a draft, and those that leave columns unread, with their numbers.</summary>
    public static IEnumerable<(int Number, string Line)> Marked(string draft) =>
        draft.Split('\n')
            .Select((line, index) => (index + 1, line))
            .Where(each => each.line.Contains($"# {AssumedMark}:")
                || each.line.Contains($"# {ToDoMark}:")
                || each.line.TrimStart().StartsWith("ignore:", StringComparison.Ordinal));

    /// <summary>The lines of a scenario that are still marked as assumed, such as "salvage: 2 (line 14)".</summary>
    public static List<string> Assumptions(string text) =>
    [
        .. Marked(text).Where(each => each.Line.Contains($"# {AssumedMark}:"))
            .Select(each => (each.Number, Key: each.Line.Split($"# {AssumedMark}:")[0].Trim()))
            .Select(each => each.Key.Length == 0 ? $"line {each.Number}" : $"{each.Key} (line {each.Number})"),
    ];

    // YAML ends a comment at the Unicode separators too, which would turn the rest of a heading into keys.
    public void Add(string line = "", string? comment = null)
    {
        var start = string.IsNullOrWhiteSpace(line) ? line : $"{line.PadRight(CommentColumn - 2)}  ";
        _lines.Add((comment is null ? line : $"{start}# {Phrases.Printable(comment)}").ReplaceLineEndings(" "));
    }

    /// <param name="reason">Null where there is no doubt.</param>
    public void Assume(string line, string? reason) => Add(line, reason is null ? null : Assumed(reason));

    public void ToDo(string line, string task) => Add(line, $"{ToDoMark}: {task}");

    public override string ToString() => string.Join('\n', _lines) + "\n";
}
