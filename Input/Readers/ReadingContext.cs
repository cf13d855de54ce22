namespace ActorMarket.Input;

/// <param name="Folder">The base of the scenario's relative paths.</param>
internal sealed record ReadingContext(string Folder, LoadOptions Options)
{
    public bool CarriesOver { get; init; }

    /// <summary>The periods that a plan is for; 0 where a market is read.</summary>
    public int Horizon { get; init; }

    public bool IsForPlan => Horizon > 0;

    /// <summary>The settings of a retailer that count here.</summary>
    public IEnumerable<RetailerField> Fields => IsForPlan ? RetailerReader.Fields : RetailerFields.All;

    /// <summary>How each table so far was understood.</summary>
    public List<TableReading> Tables { get; } = [];

    /// <summary>The tables in hand. One file may serve as two of them.</summary>
    public List<Table> Opened { get; } = [];

    /// <summary>The units that the files have and the rounds do not.</summary>
    public List<Omission> LeftOut { get; } = [];

    /// <summary>Those that were reported, but for the settled ones.</summary>
    public List<Finding> Findings { get; } = [];

    /// <summary>The keys that were met, of those that only a plan uses.</summary>
    public SortedSet<string> PlanKeys { get; } = new(StringComparer.Ordinal);

    public Reading Reading =>
        new(Tables, [.. Findings.Select(finding => $"{finding.At}: {finding}").Distinct()]) { LeftOut = LeftOut };

    public void Report(Verdict verdict, string text, Location at) => Report(new Finding(verdict, text, at));

    /// <summary>A warning reaches the user at once. Refusals wait, so that they come together.</summary>
    public void Report(Finding finding)
    {
        // What a release stored was accepted then, and must still open.
        if (Options.IsStored)
            finding = finding with { Verdict = Verdict.Possible };
        Findings.Add(finding);
        if (!finding.Refuses)
            Options.Warn($"{finding.At}: {finding}");
    }

    /// <exception cref="InputException">
    /// A finding refuses. That comes before any error that it may have caused.
    /// </exception>
    public T Checked<T>(Func<T> read)
    {
        T value;
        try
        {
            value = read();
        }
        catch (InputException error) when (Findings.Exists(finding => finding.Refuses))
        {
            throw Refusal($"\n{error.Message}");
        }
        return Findings.Exists(finding => finding.Refuses) ? throw Refusal() : value;
    }

    public string FullPath(Field field) =>
        field.Text().Contains('\0', StringComparison.Ordinal)
            ? throw field.Error("is not a path.")
            : Path.GetFullPath(Path.Combine(Folder, field.Text()));

    /// <summary>The table that a field names, if it names one.</summary>
    public TableSource? Source(Field field, params IReadOnlyCollection<string> otherKeys)
    {
        if (!Options.MayReadFiles && TableSource.IsNamedBy(field))
            throw field.Error("cannot name a file here.");
        var source = TableSource.From(field, Folder, otherKeys);
        foreach (var path in source is null ? [] : source.MorePaths.Prepend(source.Path))
            Options.Opened(path);
        return source;
    }

    private InputException Refusal(string more = "")
    {
        var refusals = Findings.Where(finding => finding.Refuses).DistinctBy(finding => $"{finding}").ToList();
        var others = refusals.Skip(1).Select(finding => $"\n{finding.At}: {finding}");
        var hints = refusals.Select(finding => finding.Table?.Source).OfType<TableSource>()
            .Where(source => source.NamedAt.File.StartsWith("--", StringComparison.Ordinal))
            .Select(source => $"\nPut such a line beside the file's name: {source.NamedAt} '{{file: FILE, LINE}}'.");
        return new InputException(
            refusals[0].At!.Value, refusals[0] + string.Concat([.. others, more, .. hints.Distinct()]));
    }
}
