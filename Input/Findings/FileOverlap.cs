using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Finds two files of one table that cover the same ground, so that it would be counted twice.</summary>
internal static class FileOverlap
{
    /// <param name="mayShareTimes">Whether each row is known to be one sale, of which several tills keep logs.</param>
    public static void Refuse(Panel panel, bool mayShareTimes)
    {
        var (table, files) = (panel.Table, panel.Table.Files);
        if (!files.Varies)
            return;
        var shared = panel.Repeats.FindAll(rows => files.Groups[rows[0]] != files.Groups[rows[^1]]);
        if (shared.Count == 0)
            return;

        // A log may be cut in the middle of a day. Its parts then have different rows, where two exports have copies.
        var isLog = mayShareTimes || (table.Has("demand") && panel.Repeats.Exists(RepeatsWithinFile));
        var copied = shared.FindAll(rows => rows.Any(row => IsCopyOf(row, rows[^1])));
        if (isLog && 2 * copied.Count < shared.Count)
        {
            table.Report(
                Verdict.Settled,
                $"Its files share {Counted(shared.Count, "period")} of a store. Their rows differ, and add up.");
            return;
        }
        var clash = copied.Count > 0 ? copied[0] : shared[0];
        throw new InputException(
            table.At(clash[^1]),
            $"the files overlap: this store and period already have a row, at {table.At(clash[0])}, and would count "
                + $"twice ({Counted(shared.Count, "such case")} in all). Leave out one file, or those rows of it.");

        bool IsCopyOf(int row, int other) => files.Groups[row] != files.Groups[other] && table.AreAlike(row, other);

        bool RepeatsWithinFile(ArraySegment<int> rows) =>
            rows.Zip(rows.Skip(1)).Any(pair => files.Groups[pair.First] == files.Groups[pair.Second]);
    }
}
