namespace ActorMarket.Input;

/// <summary>Turns sales that run on, such as those of the year to date, into each row's own.</summary>
internal static class RunningSales
{
    // A first figure so far above every later rise began before the table did.
    private const int FarMore = 3;

    /// <summary>The rise in each row; null where it is blank.</summary>
    public static decimal?[] Rises(Panel panel, Counts totals)
    {
        var lines = panel.Lines.Select(line => panel.InOrderOfTime(line).Where(row => totals[row] is not null).ToList())
            .ToList();

        // Returns make one total fall. Where most fall at once, the count has started again for all.
        var restarts = lines.SelectMany(rows => rows.Zip(rows.Skip(1)))
            .Where(step => totals[step.First] != totals[step.Second])
            .AggregateBy(
                step => panel.TimeOf(step.Second), 0, (votes, step) => votes + (Falls(step) ? 1 : -1))
            .Where(time => time.Value > 0)
            .Select(time => time.Key)
            .ToList();

        var rises = new decimal?[panel.Table.Rows];
        foreach (var rows in lines.Where(rows => rows.Count > 0))
        {
            rises[rows[0]] = totals[rows[0]];
            foreach (var (before, row) in rows.Zip(rows.Skip(1)))
            {
                var hasRestarted = restarts.Exists(time => panel.TimeOf(before) < time && time <= panel.TimeOf(row));
                rises[row] = totals[row] - (hasRestarted ? 0 : totals[before]);
            }
            if (rows.Count > 2 && rises[rows[0]] > FarMore * (1 + rows.Skip(1).Max(row => rises[row])))
                panel.Table.Log.Count(
                    rows[0], new("demand", "starts far above its later rises", "counts in full", Verdict.Unresolved));
        }
        panel.Table.Report(
            Verdict.Settled,
            "Sales are the rise in a running total, whose first figure counts in full"
                + (restarts.Count == 0 ? "." : $". It starts again {Phrases.Counted(restarts.Count, "time")}."));
        return rises;

        bool Falls((int First, int Second) step) => totals[step.Second] < totals[step.First];
    }
}
