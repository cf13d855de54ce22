using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// One table of a draft: it acts on the likely findings, and writes each choice down with its reason.
/// </summary>
internal sealed class TableDraft(Export export, Table table)
{
    private const int MostSteps = 30;

    // Why a column or a filter was chosen, where its heading alone does not say.
    private readonly Dictionary<string, string> _columnReasons = [];
    private readonly Dictionary<Heading, string> _filterReasons = [];
    private readonly OrderedDictionary<string, string> _settings = [];

    // The findings that could not be acted on, and those that were not.
    private readonly List<Finding> _refused = [];
    private List<Finding> _open = [];
    private readonly OrderedDictionary<Heading, string> _accepted = [];

    public Export Export => export;

    public Table Table => table;

    public DraftPanels Panels { get; } = new(table);

    public bool IsComplete => table.Columns.All(column => !column.IsRequired || table.Has(column.Key));

    /// <summary>Whether a column was found by its heading, and not only by its cells.</summary>
    public bool Knows(string key) => table.Has(key) && !_columnReasons.ContainsKey(key);

    /// <summary>Takes a heading for a column, if there is one.</summary>
    public void Choose(string key, Heading? heading, string reason)
    {
        if (heading is null || (table[key] is { Rivals: [] } match && match.Heading == heading))
            return;
        var isKnown = !table.Has(key) && heading.Is(table.ColumnFor(key)!.Headings);
        table.Take(key, heading, isKnown ? Fit.Likely : Fit.Weak);
        _columnReasons[key] = reason;
    }

    /// <summary>Reads one column as another too.</summary>
    public void Share(string key, string other, string reason)
    {
        table.Take(key, table[other]!.Heading, Fit.Mapped);
        _columnReasons[key] = reason;
    }

    /// <summary>Takes the likelier reading of something that loading found, if it is about this table.</summary>
    public bool TryApply(Finding finding)
    {
        if (finding.Table is not { } other || other.Source.Name.Split(", ")[0] != export.Source.Name
            || other.Source.Parts.First().Sheet?.Text() != export.Source.Sheet?.Text()
            || other.ColumnFor("demand") is null != table.ColumnFor("demand") is null)
            return false;
        if (finding.Setting is { } line)
            return _settings.TryAdd(
                line,
                DraftText.Assumed(
                    finding.Text.Split(". ")[0] + (finding.Confirmation is { } otherwise ? $"; or {otherwise}" : "")));
        return finding is { Line: null, Heading: { } heading } && _accepted.TryAdd(heading, finding.Text.TrimEnd('.'));
    }

    /// <summary>Adds a key of the table's own, such as 'every'.</summary>
    public void Set(string line, string comment) => _settings[line] = comment;

    public void Filter(RowFilter filter, string reason)
    {
        table.Filter(filter, table.HeaderAt);
        _filterReasons[filter.Heading] =
            _filterReasons.TryGetValue(filter.Heading, out var earlier) ? $"{earlier}; {reason}" : reason;
    }

    /// <summary>Acts on one finding at a time, as each changes what the others see.</summary>
    public void Infer(Func<IEnumerable<Finding>> find)
    {
        foreach (var tied in table.Matches.Where(match => match.Rivals.Count > 0).ToList())
        {
            table.Take(tied with { Rivals = [] });
            _columnReasons[tied.Column.Key] = $"it could also be {string.Join(" or ", tied.Rivals)}";
        }
        LeaveOutStrayRows();
        HashSet<string> taken = [];
        for (var step = 0; step < MostSteps; step++)
        {
            _open = [.. find().Where(each => each.Line is null || !taken.Contains(each.Line))];
            if (_open.Find(each => each is { Verdict: Verdict.Likely, Line: not null })
                is not { } likely)
                break;
            taken.Add(likely.Line!);
            try
            {
                Apply(likely, [.. _open.Where(each => each.Line == likely.Line)]);
            }
            catch (InputException)
            {
                _refused.Add(likely with { Verdict = Verdict.Unresolved });
            }
        }
        _open.AddRange(_refused.DistinctBy(each => each.Line));
        LeaveOutStrayRows();
    }

    public void Write(DraftText text, string key, string indent)
    {
        var files = export.Sources.Select(source => source.Name);
        text.Add($"{indent}{key}:");
        indent += "  ";
        text.Add($"{indent}file: {OneOrMore(files)}");
        if (export.Source.Sheet is not null)
            text.Add($"{indent}sheet: {OneOrMore(export.Sources.Select(source => source.Sheet!.Text()))}");
        if (export.Source.Encoding is { } encoding)
            text.Add($"{indent}encoding: {encoding.WebName}");
        if (table.Across is [var first, .., var last])
            text.Add($"{indent}# across the top: {Printable(first.Text)} … {Printable(last.Text)}");

        // What only the user can put right is left unconfirmed, so that loading goes on saying so.
        var unresolved = _open.FindAll(finding => finding.Refuses);
        WriteColumns(text, indent, unresolved.ConvertAll(finding => finding.Heading!));
        if (table.Filters.Count > 0)
            text.Add($"{indent}where:");
        foreach (var filter in table.Filters.GroupBy(filter => filter.Heading, (_, same) => same.Last()))
            text.Assume($"{indent}  {filter}", _filterReasons[filter.Heading]);
        if (IsComplete)
            WriteIgnored(text, indent, [.. table.Unused.Except(unresolved.Select(finding => finding.Heading!))]);
        if (export.Uneven is [_, ..] uneven)
            text.ToDo(indent, $"{Some(uneven.ConvertAll(each => $"{each}"))} cannot be read until every file has it.");
        if (Panels.Dates is { } order)
            text.Assume($"{indent}dates: {order}", "its dates could have the day or the month first");
        foreach (var (line, comment) in _settings)
            text.Add(indent + line, comment);
        if (_accepted.Count > 0)
            text.Assume($"{indent}accept: {Heading.AsYaml(_accepted.Keys)}", string.Join("; ", _accepted.Values));
        foreach (var finding in _open)
        {
            if (finding.Refuses)
                text.ToDo(indent, finding.ToString());
            else
                text.Assume(indent, $"left as it is, though {finding with { Confirmation = null }}");
        }

        static string OneOrMore(IEnumerable<string> names) =>
            names.Distinct().Select(Yaml.Written).ToList() is var all && all is [var only]
                ? only
                : $"[{string.Join(", ", all)}]";
    }

    private void WriteColumns(DraftText text, string indent, List<Heading> unconfirmed)
    {
        var matches = table.Matches.Where(match => match.Sources.All(table.Headings.Contains))
            .Where(match => !unconfirmed.Contains(match.Heading) || !Knows(match.Column.Key))
            .ToList();
        var missing = table.Columns.Where(column => column.IsRequired && !table.Has(column.Key)).ToList();
        if (matches.Count + missing.Count > 0)
            text.Add($"{indent}columns:");
        foreach (var match in matches)
            text.Assume($"{indent}  {match.AsYaml()}", _columnReasons.GetValueOrDefault(match.Column.Key));
        var choices = Some(table.Unexplained.ConvertAll(heading => heading.Text), 30);
        foreach (var column in missing)
            text.ToDo($"{indent}  {column.Key}: HEADING", choices.Length > 0 ? $"choose from {choices}" : "add one");
    }

    private void WriteIgnored(DraftText text, string indent, List<Heading> ignored)
    {
        // Beside stock or products, even a word or a date may be a reason not to ship.
        var isOfGoods = table.Has("product") && (table.HasLots || !table.Has("demand"));
        var doubtful = ignored.FindAll(heading => _open.Exists(finding => finding.Heading == heading)
            || (table.Under(heading).Varies && (isOfGoods || table.Profile(heading).IsNumeric)
                && !MissedFigures.IsOtherThing(heading)));
        if (ignored.Count > 0)
            text.Assume(
                $"{indent}ignore: {Heading.AsYaml(ignored.DistinctBy(heading => heading.Text))}",
                doubtful.Count == 0 ? null : $"no use for what is under {Some(doubtful.ConvertAll(h => h.Text))}");
    }

    private void Apply(Finding finding, List<Finding> alike)
    {
        var reason = string.Join("; ", alike.Select(each => each.Text));
        if (finding.Column is { } column)
        {
            table.Take(column);
            _columnReasons[column.Column.Key] = reason;
        }
        else if (finding.Filter is { } filter)
            Filter(filter, reason);
        else
            Set(finding.Setting!, DraftText.Assumed(reason));
    }

    private void LeaveOutStrayRows()
    {
        foreach (var key in (string[])[table.StoreKey, "product", "period"])
        {
            if (table[key] is not { } match || !table.Headings.Contains(match.Parts[0]))
                continue;
            var names = table.Under(match.Parts[0]).Texts.ToList();
            var strays = names.FindAll(name => name.Length == 0 || KeyColumns.IsTotal(name));
            if (strays.Count > 0 && strays.Count < names.Count)
                Filter(RowFilter.Without(table, match.Parts[0], strays), $"such rows are of no one {key}");
        }
    }
}
