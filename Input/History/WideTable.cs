using System.Text.RegularExpressions;

namespace ActorMarket.Simulation.Input;

/// <summary>Turns a table with periods across the top into one with a row for each period.</summary>
internal static partial class WideTable
{
    /// <summary>The same table, long; or null where its headings are not periods.</summary>
    /// <param name="figure">The key of what its cells hold.</param>
    public static Table? Lengthened(Table table, Grid grid, string figure, Field? dates, ReadingContext context)
    {
        var families = table.Unexplained
            .Where(heading => Periods.CanRead([heading.Text], dates))
            .Where(heading => table.HoldsNumbers(heading) || table.Sample.All(row => row[heading.Index].Length == 0))
            .GroupBy(heading => Shape(heading.Text), (_, family) => family.ToList())
            .Where(family => family.Count > 1)
            .ToList();
        if (families.Count == 0)
            return null;
        var clues = Column.Of(figure).Clues;
        if (families.Exists(family => family[0].Mentions(clues)))
            families.RemoveAll(family => !family[0].Mentions(clues));
        if (families.Exists(family => !IsMoney(family[0])))
            families.RemoveAll(family => IsMoney(family[0]));
        if (families.Count > 1)
            throw new InputException(
                table.HeaderAt,
                $"{families[0][0]} and {families[1][0]} each start a run of periods across the top. Keep one run in "
                    + "each file, or list the others under 'ignore'.");
        var periods = families[0];
        if (IsMoney(periods[0]) || periods[0].HasWord(figure == "stock" ? ["sales", "sold"] : ["stock", "inventory"]))
            throw new InputException(
                table.HeaderAt, $"{periods[0]} and the periods after it do not hold units of {figure}, as they must.");
        if ((long)periods.Count * table.Rows.Count > Limits.Cells)
            throw new InputException(
                table.HeaderAt, $"the table has more than the limit of {Phrases.Grouped(Limits.Cells)} cells.");

        var kept = grid.Headings.Except(periods).Select(heading => heading.Index).ToArray();
        var across = $"{periods[0].Text} … {periods[^1].Text}";
        var header = new RawRow(grid.Header.Line, [.. kept.Select(i => grid.Header[i]), "(across the top)", across]);
        var body = table.Rows.SelectMany(_ => periods, (row, period) => Part(row, kept, period)).ToList();
        var lengthened = new Table(table.Source, grid with { Header = header, Body = body }, table.Columns, context);
        lengthened.Take("period", new Heading(kept.Length, header[kept.Length]), Fit.Mapped);
        lengthened.Take(figure, new Heading(kept.Length + 1, across), Fit.Named);
        if (DemandColumn.HasCents(lengthened, lengthened[figure]!.Heading))
            lengthened.Warn(
                $"{Phrases.Quote(across)} is read as units, but looks like money: most of it has decimals.");
        return lengthened;
    }

    private static bool IsMoney(Heading heading) =>
        heading.HasWord("revenue", "turnover", "amount", "value", "price", "cost")
        || NumberSpelling.ShowsCurrency(heading.Text);

    private static RawRow Part(RawRow row, int[] kept, Heading period)
    {
        bool[]? isNumber = row.IsNumber is null
            ? null
            : [.. kept.Select(i => !row.IsSpelt(i)), false, !row.IsSpelt(period.Index)];
        return new RawRow(row.Line, [.. kept.Select(i => row[i]), period.Text, row[period.Index]], isNumber)
        {
            IsPart = true,
        };
    }

    // What is left of a heading without its numbers and months, so that "Sales W1" and "Stock W1" differ.
    private static string Shape(string heading) => Changing().Replace(heading, "").ToUpperInvariant();

    [GeneratedRegex(
        @"[0-9]+(st|nd|rd|th)?|\P{L}|(?<!\p{L})"
            + @"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)\p{L}*",
        RegexOptions.IgnoreCase)]
    private static partial Regex Changing();
}
