using System.Globalization;
using static ActorMarket.Simulation.Phrases;

namespace ActorMarket.Simulation.Input;

/// <summary>Writes a commented scenario for a user's own files, and marks whatever they do not say.</summary>
internal sealed class ScenarioDraft
{
    private const string Assumed = "ASSUMED";
    private const string ToDo = "TO DO";
    private const string AsFreight = $"{Assumed}: it holds a unit's freight; for lengths, add cost_per_length";

    private const int CommentColumn = 32;

    // Stand-ins, as shares of a low price: small enough that trade is worth its freight.
    private const decimal PenaltyShare = 0.1m;
    private const decimal SalvageShare = 0.2m;
    private const decimal FreightShare = 0.05m;
    private const decimal UsualPrice = 10;

    private readonly List<Export> _exports;
    private readonly List<string> _lines = [];
    private readonly HashSet<Export> _used = [];
    private readonly decimal _price;

    private ScenarioDraft(List<Export> exports) => (_exports, _price) = (exports, LowPrice(exports));

    /// <param name="path">Where the scenario will be, as its paths are relative to that.</param>
    /// <exception cref="InputException">A file cannot be read, or none has sales or stores.</exception>
    public static string For(IEnumerable<string> files, string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var context = new ReadingContext("", new LoadOptions());
        var sources = files.Distinct().Select(file => new TableSource(file, new Location("--from"))
        {
            Name = Path.GetRelativePath(folder, Path.GetFullPath(file)).Replace('\\', '/'),
        });
        return new ScenarioDraft([.. sources.Select(source => Export.Of(source, context))]).Write();
    }

    /// <summary>The lines of a draft that its user should look at, with their numbers.</summary>
    public static IEnumerable<(int Number, string Line)> Marked(string draft) =>
        draft.Split('\n')
            .Select((line, index) => (index + 1, line))
            .Where(each => each.line.Contains($"# {Assumed}:") || each.line.Contains($"# {ToDo}:"));

    private static decimal LowPrice(List<Export> exports)
    {
        var prices = exports.Where(export => export.Has("price"))
            .SelectMany(export => export.Table!.Sample.Select(row => export.Table.Text(row, "price")))
            .Select(NumberSpelling.Roughly)
            .Where(price => price > 0)
            .Order()
            .ToList();
        return prices.Count == 0 ? UsualPrice : prices[prices.Count / 10]!.Value;
    }

    private string Write()
    {
        Add("# yaml-language-server: $schema=scenario.schema.json");
        Add("#");
        Add($"# Written for your files. A line marked {Assumed} is something that they do not say: please correct it.");
        Add("# `actormarket check` shows how they are read, and `actormarket run` plays them.");
        Add("");
        Add("mechanism: vcg", "`actormarket list` shows the others");

        var stores = Take(ExportKind.Stores);
        var sales = Take(ExportKind.Sales) ?? (stores?.Has("demand") == true ? null : Take(ExportKind.Unknown));
        stores ??= sales is null ? Take(ExportKind.Stock) : null;
        if (sales is null && stores is null)
            throw new InputException(
                new Location("--from"),
                    "none of these files has a column for stores. Give a table of sales or of stores.");
        if (stores is not null)
            WriteFile("retailers", stores, "");
        if (sales is not null)
            WriteHistory(sales);
        WriteDefaults(hasHistory: sales is not null);
        WriteNetwork();
        foreach (var spare in _exports.Except(_used))
        {
            Add("");
            Add($"# {ToDo}: {Printable(spare.Source.Name)} is not used. " + (spare.Kind == ExportKind.Unknown
                ? "Its headings do not show what it holds."
                : $"It looks like a table of {spare.Kind.Name()}, for which there is no place above."));
        }
        return string.Join('\n', _lines) + "\n";
    }

    private void WriteHistory(Export sales)
    {
        var table = sales.Table!;
        WriteFile("history", sales, "");
        if (table.Columns.Where(column => column.IsRequired && !table.Has(column.Key)).ToList() is [_, ..] missing)
            Add(
                $"  columns: {{{string.Join(", ", missing.Select(column => $"{column.Key}: HEADING"))}}}",
                $"{ToDo}: choose from {Some([.. table.Unexplained.Select(heading => heading.Text)], 30)}");

        var stock = sales.Has("stock") ? null : Take(ExportKind.Stock);
        if (sales.Kind == ExportKind.Sales)
            WriteRounds(table, stock);
        if (stock is not null)
            WriteFile("stock", stock, "  ");
        else if (!sales.Has("stock") && !_used.Any(export => export.Has("stock")))
            Add("  ordering: moving-average", $"{Assumed}: no file has stock, so stores order their recent mean");
        if (Take(ExportKind.Products) is { } products)
            WriteFile("products", products, "  ");
    }

    private void WriteRounds(Table table, Export? stock)
    {
        Panel panel;
        try
        {
            panel = Panel.Of(table, every: null);
        }
        catch (InputException)
        {
            // The draft is read once it is written, and the user is told of the fault then.
            return;
        }

        var rows = panel.Lines.Values.Sum(line => line.DistinctBy(row => row.Period.Round).Count());
        var hasTimes = panel.Rounds.DistinctBy(period => period.Time % TimeSpan.TicksPerDay).Skip(1).Any()
            && panel.Rounds[0].Label.Contains(':');
        var isLog = rows < table.Rows.Count || hasTimes;
        var isDated = !PeriodSpelling.LacksYear(table.Text(table.Rows[0], "period"))
            && panel.Rounds.TrueForAll(period => period.Time > DateTime.UnixEpoch.Ticks);
        if (isLog && isDated)
            Add("  every: week", $"{Assumed}: the sales of one week make a round; or day, month, quarter");
        if (isLog)
            Add("  absent: no-sales", "a log has no row where nothing was sold");
        else if (rows < (long)panel.Lines.Count * panel.Rounds.Count || stock is not null)
            Add("  absent: no-sales", $"{Assumed}: a period without a row had no sales; or closed");
    }

    private void WriteDefaults(bool hasHistory)
    {
        List<(string Key, decimal Value)> standIns =
        [
            .. hasHistory ? [] : new (string, decimal)[] { ("stock", 100), ("demand", 100) },
            ("price", _price),
            ("penalty", PenaltyShare * _price),
            ("salvage", SalvageShare * _price),
        ];
        standIns.RemoveAll(standIn => _used.Any(export => export.Has(standIn.Key)));
        if (standIns.Count == 0)
            return;
        Add("");
        Add("defaults:", "for what no file holds");
        foreach (var (key, value) in standIns)
        {
            var meaning = RetailerFields.Named(key).Meaning;
            Add($"  {key}: {Figure(value)}", $"{Assumed}: {char.ToLowerInvariant(meaning[0])}{meaning[1..^1]}");
        }
    }

    private void WriteNetwork()
    {
        Add("");
        Add("network:");
        if (Take(ExportKind.Lanes) is { } lanes)
            Add($"  edges: {PathOf(lanes)}", AsFreight);
        else if (Take(ExportKind.Matrix) is { } matrix)
            Add($"  matrix: {PathOf(matrix)}", AsFreight);
        else if (_used.Any(export => export.Has("latitude")))
            Add($"  cost_per_km: {Figure(FreightShare * _price / 100)}", $"{Assumed}: freight for a unit and a km");
        else
        {
            Add("  topology: complete", $"{Assumed}: every store can ship to every other");
            Add($"  cost: {Figure(FreightShare * _price)}", $"{Assumed}: freight for a unit");
        }
    }

    private void WriteFile(string key, Export export, string indent)
    {
        var table = export.Table!;
        if (indent.Length == 0)
            Add("");
        Add($"{indent}{key}:");
        Add($"{indent}  file: {PathOf(export)}");
        var used = table.Columns.Where(column => table.Has(column.Key))
            .Select(column => $"{column.Key} = {table[column.Key]!.Heading.Text}");
        Add($"{indent}  # read: {Some([.. used], 20)}");
        if (table.Unexplained.Count > 0)
            Add($"{indent}  # not read: {Some(table.Unexplained.ConvertAll(heading => heading.Text), 20)}");
    }

    private Export? Take(ExportKind kind)
    {
        var export = _exports.Find(each => each.Kind == kind);
        if (export is not null)
            _used.Add(export);
        return export;
    }

    // YAML ends a comment at the Unicode separators too, which would turn the rest of a heading into keys.
    private void Add(string line, string? comment = null)
    {
        var text = comment is null ? line : $"{line.PadRight(CommentColumn - 2)}  # {comment}";
        _lines.Add(text.ReplaceLineEndings(" "));
    }

    private static string PathOf(Export export) => Yaml.Written(export.Source.Name);

    private static string Figure(decimal amount) =>
        Math.Round(amount, amount < 0.1m ? 4 : 2).ToString("0.####", CultureInfo.InvariantCulture);
}
