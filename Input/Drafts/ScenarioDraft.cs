using System.Globalization;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Writes a commented scenario for a user's own files, and marks whatever they do not say.</summary>
internal sealed class ScenarioDraft(ExportRoles files)
{
    private const string AsFreight = "it holds a unit's freight; for lengths, add cost_per_length";

    // Stand-ins, as shares of a low price: small enough that trade is worth its freight.
    private const decimal PenaltyShare = 0.1m;
    private const decimal SalvageShare = 0.2m;
    private const decimal FreightShare = 0.05m;
    private const decimal UsualPrice = 10;

    private readonly decimal _price = LowPrice(files.Tables.Select(draft => draft.Table));
    private readonly DraftText _text = new();

    /// <param name="path">Where the scenario will be, as its paths are relative to that.</param>
    /// <param name="encoding">That of the files which are not UTF-8.</param>
    /// <exception cref="InputException">A file does not exist, or its encoding is not known.</exception>
    public static string For(IEnumerable<string> files, string path, string? encoding = null)
    {
        var roles = new ExportRoles(ExportFiles.Sources(files, path, encoding));
        var draft = new ScenarioDraft(roles).Write();

        // Some things show only once the tables are joined, and some only to a plan.
        var context = new ReadingContext(Path.GetDirectoryName(path) ?? "", new LoadOptions());
        Attempt(() => ScenarioFile.Read(draft, path, context));
        if (roles.LatestStock is not null || roles.Tables.Any(table => table.Table.Has("expiry")))
            Attempt(() => ChainFile.Read(draft, path, new ChainOptions(), context));
        var likely = context.Findings.Where(finding => finding.Verdict == Verdict.Likely).ToList();
        var settled = likely.FindAll(finding => roles.Tables.Any(table => table.TryApply(finding)));
        return settled.Count == 0 ? draft : new ScenarioDraft(roles).Write();

        static void Attempt(Action read)
        {
            try
            {
                read();
            }
            catch (InputException)
            {
                // The user is shown whatever is left when the finished draft is read.
            }
        }
    }

    /// <inheritdoc cref="DraftText.Marked"/>
    public static IEnumerable<(int Number, string Line)> Marked(string draft) => DraftText.Marked(draft);

    private static decimal LowPrice(IEnumerable<Table> tables)
    {
        var prices = tables.SelectMany(table => table.Sample, Price).Where(price => price > 0).Order().ToList();
        return prices.Count == 0 ? UsualPrice : prices[prices.Count / 10]!.Value;

        static decimal? Price(Table table, int row) => table["price"]?.Form != ColumnForm.Total
            ? table.Roughly(row, "price")
            : table.Roughly(row, "demand") is { } units and > 0 ? table.Roughly(row, "price") / units : null;
    }

    private static string Naming(TableSource source) =>
        (source.Sheet, source.Encoding) switch
        {
            ({ } sheet, _) => $"{{file: {Yaml.Written(source.Name)}, sheet: {Yaml.Written(sheet.Text())}}}",
            (_, { } encoding) => $"{{file: {Yaml.Written(source.Name)}, encoding: {encoding.WebName}}}",
            _ => Yaml.Written(source.Name),
        };

    private static string Figure(decimal amount) =>
        Math.Round(amount, amount < 0.1m ? 4 : 2).ToString("0.####", CultureInfo.InvariantCulture);

    private string Write()
    {
        _text.Add("# yaml-language-server: $schema=scenario.schema.json");
        _text.Add("#");
        _text.Add($"# Written for your files. A line marked {DraftText.AssumedMark} is a guess: please check it.");
        _text.Add(
            "# `actormarket check` shows how they are read, `run` plays them, and `clear --next` plans transfers.");
        _text.Add();
        _text.Add("mechanism: vcg", "`actormarket list` shows the others");
        _text.Add();
        files.Stores?.Write(_text, "retailers", "");
        if (files.Sales is { } sales)
            WriteHistory(sales);
        else if (files.Stores is null)
            _text.ToDo("history: FILE", "none of these files can be read as sales, or as stores with their stock");
        WriteDefaults();
        WriteNetwork();
        foreach (var (source, reason) in files.Unused)
        {
            _text.Add();
            _text.ToDo(
                "",
                (source.Sheet is { } sheet ? $"The sheet {Quote(sheet.Text())} of " : "")
                    + $"{source.Name} is not used. {reason}");
        }
        return _text.ToString();
    }

    private void WriteHistory(TableDraft sales)
    {
        if (files.Stores is not null)
            _text.Add();
        sales.Write(_text, "history", "");
        if (!Has("stock"))
            _text.Assume("  ordering: moving-average", "no file has stock, so stores order their recent mean");
        files.Stock?.Write(_text, "stock", "  ");
        files.LatestStock?.Write(_text, "latest_stock", "  ");
        files.Products?.Write(_text, "products", "  ");
    }

    private void WriteDefaults()
    {
        List<(string Key, decimal Value)> standIns =
        [
            ("price", _price),
            ("penalty", PenaltyShare * _price),
            ("salvage", SalvageShare * _price),
        ];
        if (files.Sales is null)
            standIns.InsertRange(0, [("stock", Has("stock") ? 0 : 100), ("demand", 100)]);
        standIns.RemoveAll(standIn => files.Tables.Any(draft => HasForAll(draft, standIn.Key)));
        if (standIns.Count == 0)
            return;
        _text.Add();
        _text.Add("defaults:", "for what no file holds");
        foreach (var (key, value) in standIns)
        {
            var meaning = RetailerFields.Named(key).Meaning;
            _text.Assume($"  {key}: {Figure(value)}", $"{char.ToLowerInvariant(meaning[0])}{meaning[1..^1]}");
        }
    }

    private void WriteNetwork()
    {
        _text.Add();
        _text.Assume("network:", files.Lanes is null ? null : AsFreight);
        if (files.Lanes is { } lanes)
            lanes.Write(_text, "edges", "  ");
        else if (files.Network is var (key, source))
            _text.Assume($"  {key}: {Naming(source)}", AsFreight);
        else if (files.Tables.Any(draft => HasForAll(draft, "latitude")))
            _text.Assume($"  cost_per_km: {Figure(FreightShare * _price / 100)}", "freight for a unit and a km");
        else
        {
            _text.Assume("  topology: complete", "every store can ship to every other");
            _text.Assume($"  cost: {Figure(FreightShare * _price)}", "freight for a unit");
        }
    }

    private bool Has(string key) => files.Tables.Any(draft => draft.Table.Has(key));

    // A blank count is none, and a history's blank price is its last. Any other gap needs a stand-in.
    private bool HasForAll(TableDraft draft, string key)
    {
        // A market does not read the latest stock, so it would still need the stand-in.
        if (draft == files.LatestStock || draft.Table.Under(key) is not { } cells)
            return false;
        if (key == "demand" || (key == "price" && draft == files.Sales))
            return true;
        var lacksProducts = (draft == files.Products || draft == files.Stock)
            && !draft.Table.Names("product").IsSupersetOf(files.Sales!.Table.Names("product"));
        var hasBlanks = cells.FirstRow(text => text.Length == 0) is not null;
        return !lacksProducts && !hasBlanks && draft.Table[key]!.Form != ColumnForm.Total;
    }
}
