namespace ActorMarket.Input;

/// <summary>Finds sales that run on from period to period, such as those of the year to date.</summary>
internal static class RunningTotals
{
    private const int LinesSampled = 200;
    private const int ManyRises = 100;

    // Counts in no order rise all the way once in n! times, and the evidence is the logarithm of that, in bits. Two
    // stores that each rise through four periods give 2 · log₂ 4! = 9.2 bits, or odds of 1 in 576.
    private const double SuspiciousBits = 5;
    private const double TellingBits = 9;
    private const double OverwhelmingBits = 20;

    public static IEnumerable<Finding> Of(Panel? panel)
    {
        if (panel?.Table["demand"] is not { Form: ColumnForm.Plain } demand || panel.Rounds.Count < 2)
            yield break;
        var isMapped = demand.Fit == Fit.Mapped;
        var isNamed = !isMapped
            && (demand.Heading.HasWord("ytd", "mtd", "qtd", "cum", "cumulative", "running", "accumulated")
                || demand.Heading.Text.Contains("to date", StringComparison.OrdinalIgnoreCase));
        var (bits, isShaped) = Evidence(panel);
        if (!isNamed && bits < (isMapped ? TellingBits : SuspiciousBits))
            yield break;
        yield return Finding.AboutCells(
            demand.Heading,
            "looks like a running total, but each figure is read as one period's",
            (isNamed && bits >= 0) || (isShaped && bits >= TellingBits) ? Verdict.Likely : Verdict.Possible) with
        {
            Column = ColumnMatch.Of(demand.Column, ColumnForm.Running, [demand.Heading]),
        };
    }

    // The bits are negative where the figures fall too often. It is shaped if it grows as a sum does, and no trend.
    private static (double Bits, bool IsShaped) Evidence(Panel panel)
    {
        var (bits, rises, dips, restarts, growsSteadily) = (0.0, 0, 0, 0, true);
        foreach (var line in panel.Lines.Take(LinesSampled))
        {
            var counts = panel.InOrderOfTime(line).Select(row => panel.Table.Roughly(row, "demand")).OfType<decimal>()
                .ToList();
            var run = 1;
            foreach (var (before, after) in counts.Zip(counts.Skip(1)))
            {
                if (after > before)
                    (bits, rises) = (bits + Math.Log2(++run), rises + 1);
                else if (after < before / 2)
                    (run, restarts) = (1, restarts + 1);
                else if (after < before)
                    (run, dips) = (1, dips + 1);
            }

            // A total that starts with the table ends at about so many times its first figure.
            growsSteadily &= counts.Count < 3 || counts.Max() >= 0.6m * counts.Count * counts[0];
        }

        // Returns make it dip. It may start again with each month, which only many rises can tell from chance.
        var risesPerRestart = rises >= ManyRises ? 3 : 10;
        if (rises < 20 * dips || rises < risesPerRestart * restarts)
            return (-1, false);
        return (growsSteadily || bits >= OverwhelmingBits ? bits : 0, growsSteadily || restarts > 0);
    }
}
