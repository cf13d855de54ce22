using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>What a table's headings and cells suggest. Loading reports it, and 'init --from' acts on it.</summary>
internal static class TableFindings
{
    private const int MostHints = 8;

    /// <summary>About whose rows they are, and of what. These come before any row is read.</summary>
    /// <param name="usualPrice">The scenario's, for a table that has none.</param>
    public static List<Finding> OfRows(Table table, decimal? usualPrice)
    {
        List<Finding> first =
        [
            .. KindsOfRow.Of(table), .. LotStatus.Of(table), .. Lots.OfExpiryDates(table), .. MixedMeasures.Of(table),
            .. StoreColumn.Of(table), .. DemandColumn.Of(table, usualPrice),
        ];
        return [.. first, .. SplitRows.Of(table, first), .. TotalRows.Of(table)];
    }

    /// <summary>About what the figures mean.</summary>
    /// <param name="panel">The table's rows by line and period, where it has periods.</param>
    /// <param name="isSettled">Whether a key that this table lacks is known from other data, or is not needed.</param>
    public static List<Finding> OfFigures(Table table, Panel? panel, Func<string, bool> isSettled) =>
    [
        .. RunningTotals.Of(panel), .. Movements.Of(table, panel), .. Takings.Of(table, isSettled),
        .. MissedFigures.Of(table, isSettled), .. HeadingUnits.Of(table),
    ];

    /// <summary>
    /// Reports each finding. The slight ones about unread columns become one, with all that is unread.
    /// </summary>
    public static void Report(Table table, IReadOnlyList<Finding> findings)
    {
        // One file may serve as two tables. A graph's attributes are mostly for other programs.
        var elsewhere = table.Context.Opened.Where(other => other != table && other.Source.IsSameFile(table.Source))
            .SelectMany(other => other.Across.Concat(other.Headings.Except(other.Unexplained)))
            .ToHashSet();
        foreach (var finding in findings.Where(finding => !finding.IsOfUnread))
            table.Report(finding);

        var hints = findings.Where(finding => finding.IsOfUnread && !elsewhere.Contains(finding.Heading!))
            .OrderByDescending(hint => hint.Refuses)
            .DistinctBy(hint => hint.Heading)
            .ToLookup(hint => hint.Refuses);
        foreach (var hint in hints[true])
            table.Report(hint with
            {
                Otherwise = $"{hint.Otherwise} If it is of no use, add ignore: [{hint.Heading!.AsYaml()}].".TrimStart(),
            });

        var unread = table.Unexplained.Where(heading => !table.Source.IsGraph && table.Under(heading).Varies)
            .Except(elsewhere)
            .Union(hints[false].Select(hint => hint.Heading!))
            .Except(hints[true].Select(hint => hint.Heading!))
            .OrderBy(heading => heading.Index)
            .ToList();
        if (unread.Count == 0)
            return;
        var names = Some(unread.ConvertAll(heading => heading.ToString()), 10);
        table.Report(
            Verdict.Possible,
            (unread.Count == 1 ? $"the column {names} is ignored. " : $"the columns {names} are ignored. ")
                + string.Concat(hints[false].Take(MostHints).Select(hint => $"{hint} "))
                + $"Beside the file's name, list what is of no use: ignore: {Heading.AsYaml(unread)}.");
    }
}
