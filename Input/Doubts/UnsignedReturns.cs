namespace ActorMarket.Simulation.Input;

/// <summary>Finds rows that an ignored column marks as returned or cancelled, but that would count as sales.</summary>
internal static class UnsignedReturns
{
    private static readonly HashSet<string> Marks = new(
        ["return", "returned", "refund", "refunded", "credit note", "cancelled", "canceled", "void", "voided"],
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Yes = new(["y", "yes", "true", "1"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> No = new(["", "n", "no", "false", "0"], StringComparer.OrdinalIgnoreCase);

    public static void Question(Table table)
    {
        foreach (var heading in table.Unexplained)
        {
            var isFlag = heading.HasWord(Marks)
                && table.Sample.All(row => Yes.Contains(row[heading.Index]) || No.Contains(row[heading.Index]));
            var marked = table.Rows.FindAll(row =>
                (isFlag ? Yes : Marks).Contains(row[heading.Index])
                && NumberSpelling.Roughly(table.Text(row, "demand")) > 0);
            if (marked.Count > 0)
                table.Warn(
                    $"{heading} marks a return or a cancellation in {Phrases.Counted(marked.Count, "row")}, but the "
                        + "units are not negative, so they count as sold. Make them negative, or accept that with "
                        + $"ignore: [{heading.AsYaml()}].",
                    marked[0]);
        }
    }
}
