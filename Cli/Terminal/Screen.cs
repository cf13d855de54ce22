using ActorMarket.Reporting;
using Spectre.Console;

namespace ActorMarket.Cli;

internal sealed record ScreenColumn<T>(string Heading, Func<T, string> Cell, bool IsNumber);

/// <summary>Lines and tables on standard output. Nothing is ever read as markup, so users' text stays text.</summary>
internal static class Screen
{
    /// <summary>The rows shown of a table that grows with the market.</summary>
    public const int FewRows = 12;

    private const int WidthInFiles = 160;

    private static Target _target = new(Console.Out, !Console.IsOutputRedirected);

    /// <summary>Keeps standard output for results: what Akka or a strategy prints goes to standard error.</summary>
    public static void ReserveStandardOutput()
    {
        _target = new Target(Console.Out, !Console.IsOutputRedirected);
        Console.SetOut(Console.Error);
    }

    /// <summary>What something would print to a file, and the same as passages for a page.</summary>
    public static (string Text, List<Passage> Passages) Capture(Action print)
    {
        using var text = new StringWriter();
        var (usual, passages) = (_target, new List<Passage>());
        _target = new Target(text, IsTerminal: false) { Passages = passages };
        print();
        _target = usual;
        return (text.ToString(), passages);
    }

    public static ScreenColumn<T> Text<T>(string heading, Func<T, string> cell) => new(heading, cell, IsNumber: false);

    public static ScreenColumn<T> Number<T>(string heading, Func<T, string> cell) => new(heading, cell, IsNumber: true);

    public static void Line(string text = "")
    {
        _target.Writer.WriteLine(text);
        if (!string.IsNullOrWhiteSpace(text))
            _target.Passages?.Add(new Passage(text.Trim()) { IsCode = text.StartsWith(' ') });
    }

    public static void PrintJson<T>(T value) => Line(Json.Of(value));

    public static void Heading(string text) => Heading(text, table: null);

    /// <summary>Named figures, one to a line.</summary>
    public static void PrintFigures(string title, IReadOnlyCollection<(string Name, string Value)> figures)
    {
        Heading(title);
        var (names, values) = (figures.Max(figure => figure.Name.Length), figures.Max(figure => figure.Value.Length));
        foreach (var (name, value) in figures)
            Line($"{name.PadRight(names)}  {value.PadLeft(values)}");
    }

    /// <summary>The first rows of a table, and how many more there are. An empty table is left out.</summary>
    public static void Table<T>(
        string title, IReadOnlyCollection<T> rows, int mostRows, params ScreenColumn<T>[] columns)
    {
        if (rows.Count == 0)
            return;
        var table = new Table().Border(TableBorder.None);
        foreach (var column in columns)
        {
            table.AddColumn(new TableColumn(new Text(column.Heading, new Style(decoration: Decoration.Dim)))
            {
                Alignment = column.IsNumber ? Justify.Right : Justify.Left,
                NoWrap = column.IsNumber || column == columns[0],
                Padding = new Padding(0, 0, 2, 0),
            });
        }
        foreach (var row in rows.Take(mostRows))
            table.AddRow(columns.Select(column => new Text(column.Cell(row))));
        Heading(title, _target.Passages is null ? null : new SummaryTable(
            [.. columns.Select(column => column.Heading)],
            [.. columns.Select(column => column.IsNumber)],
            [.. rows.Take(StudySummary.MostRows).Select(row => Array.ConvertAll(columns, column => column.Cell(row)))],
            rows.Count));
        _target.Write(table);
        if (rows.Count > mostRows)
            _target.Writer.WriteLine($"… and {rows.Count - mostRows:N0} more");
    }

    private static void Heading(string text, SummaryTable? table)
    {
        _target.Write(new Text($"\n{text}\n", new Style(decoration: Decoration.Bold)));
        _target.Passages?.Add(new Passage(text) { Table = table });
    }

    private sealed record Target(TextWriter Writer, bool IsTerminal)
    {
        private IAnsiConsole? _console;

        public List<Passage>? Passages { get; init; }

        public void Write(Spectre.Console.Rendering.IRenderable content)
        {
            _console ??= AnsiConsole.Create(new AnsiConsoleSettings
            {
                Ansi = IsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
                Out = new AnsiConsoleOutput(Writer),
            });
            _console.Profile.Width = IsTerminal && Console.WindowWidth > 0 ? Console.WindowWidth : WidthInFiles;
            _console.Write(content);
        }
    }
}
