using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Finds where weeks, months or quarters without a year start again from 1.</summary>
internal static class TurnOfYear
{
    private const string Remedy = "Add a column for the year, or give dates, to be sure.";

    public static void Infer(Panel panel)
    {
        var table = panel.Table;
        if (table.Has("year") || !panel.Rounds.TrueForAll(period => PeriodSpelling.LacksYear(period.Label)))
            return;
        var (first, last) = (panel.Rounds[0], panel.Rounds[^1]);
        var length = CycleLength(table["period"]!.Heading, last);
        var margin = length / 12;
        var longest = length is 12 or 52 ? length + 1 : length;
        if (last.Round > longest || last.Round < length - margin || first.Round > 1 + margin)
            return;

        // The rows tell only if they are in order of time: every step back is from a year's end to its start.
        var steps = panel.Lines.Select(panel.RowsOf)
            .Where(rows => !panel.HasRoundEach(rows))
            .Select(rows => rows.Select(row => (Row: row, Period: panel.StampOf(row))).ToList())
            .SelectMany(rows => rows.Zip(rows.Skip(1), (from, to) => (From: from, To: to, Line: rows)))
            .Where(step => step.To.Period.Round < step.From.Period.Round)
            .ToList();
        var turns = steps.Count > 0
            && steps.TrueForAll(step =>
                step.From.Period.Round >= length - 2 * margin && step.To.Period.Round <= 1 + 2 * margin);
        if (!turns)
        {
            var gap = panel.Rounds.Zip(panel.Rounds.Skip(1)).MaxBy(pair => pair.Second.Round - pair.First.Round);
            if (gap.Second.Round - gap.First.Round > length / 2m)
                table.Question(
                    table["period"]!,
                    Verdict.Unresolved,
                    $"{Quote(gap.Second.Label)} is taken to come after {Quote(gap.First.Label)}, though it may "
                        + $"belong to the year before. {Remedy}");
            return;
        }

        var start = steps.Min(step => step.Line[0].Period.Round);
        var (before, after, _) = steps[0];
        var turnsTwice = steps.DistinctBy(step => step.Line).Count() < steps.Count;
        if (turnsTwice || steps.Exists(step => step.Line[^1].Period.Round >= start))
            throw new InputException(
                table.At(after.Row),
                $"{Quote(after.Period.Label)} follows {Quote(before.Period.Label)}, and the same periods come round "
                    + "again. Add a column for the year, or name the column that tells the rows apart as the product.");
        panel.StartAt(start);
        table.Report(
            Verdict.Settled,
            $"{Quote(after.Period.Label)} follows {Quote(before.Period.Label)}, so the count starts again there.");
    }

    private static int CycleLength(Heading heading, Stamp last)
    {
        if (heading.HasWord("quarter") || last.Label is ['Q' or 'q', ..])
            return 4;
        if (heading.HasWord("day"))
            return 31;

        // An accounting year has 12 or 13 periods.
        var areMonths = heading.HasWord("month") || (last.Round <= 13 && !heading.HasWord("week", "wk", "round"));
        return areMonths ? 12 : 52;
    }
}
