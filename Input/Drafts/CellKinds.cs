namespace ActorMarket.Input;

/// <summary>Picks a column by what its cells look like, where no heading is known.</summary>
internal static class CellKinds
{
    public const string Reason = "going by its cells";

    private const int LabelsSampled = 50;

    public static Heading? Dates(Table table) =>
        table.Unexplained.Where(heading => table.Profile(heading).HoldsDates)
            .MinBy(heading => table.Under(heading).FirstRow(text => text.Length == 0) is not null);

    /// <summary>Labels such as W07, or numbers that count up with few gaps and come back with each store.</summary>
    public static Heading? Periods(Table table)
    {
        var lines = table.GroupsBy("store", "product");
        var candidates = table.Unexplained.FindAll(heading =>
            table.CountDistinct(heading) is var periods and > 1
            && periods < table.Rows
            && !lines.Determines(table.Under(heading).Groups)
            && !heading.Mentions(KeyColumns.Product.Clues)
            && Input.Periods.CanRead([.. table.Under(heading).Texts.Take(LabelsSampled)], dates: null));
        return candidates.Where(heading => !table.Profile(heading).IsNumeric || CountsUp(table.Under(heading)))
            .OrderByDescending(heading => lines.And(table.Under(heading).Groups).Count)
            .FirstOrDefault();
    }

    /// <summary>The columns that could count goods, with those first whose heading hints at this key.</summary>
    public static List<Heading> Counts(Table table, string key) =>
    [
        .. table.UnreadCounts
            .Where(heading => !Movements.IsNamed(heading) && !table.Profile(heading).IsSerial)
            .Where(heading => Resembles(heading, key) || !RetailerFields.All.Any(any => Resembles(heading, any.Key)))
            .OrderByDescending(heading => Resembles(heading, key)),
    ];

    /// <summary>The dearest of the columns that look like money.</summary>
    public static Heading? Price(Table table) =>
        table.Unexplained
            .Where(heading => table.Profile(heading).IsNumeric && !MissedFigures.IsOtherThing(heading))
            .Where(heading => !heading.Mentions(["weight", "volume", "length", "width", "height", "cost", "margin"]))
            .Where(heading => table.Profile(heading).IsMoney)
            .MaxBy(heading => table.Sample.Sum(table.Under(heading).Roughly));

    /// <summary>Two columns side by side, of fine fractions in the range of a latitude and a longitude.</summary>
    public static (Heading North, Heading East)? Coordinates(Table table) =>
        table.Unexplained.Zip(table.Unexplained.Skip(1))
            .Where(pair => AreDegrees(table, pair.First, 90) && AreDegrees(table, pair.Second, 180))
            .Cast<(Heading, Heading)?>()
            .FirstOrDefault();

    private static bool Resembles(Heading heading, string key) => MissedFigures.Resembles(heading, Column.Of(key));

    private static bool AreDegrees(Table table, Heading heading, decimal most) =>
        table.Sample.Select(table.Under(heading).Roughly).ToList() is var degrees
        && degrees.TrueForAll(each => each >= -most && each <= most)
        && degrees.Exists(each => !decimal.IsInteger(100 * each!.Value));

    private static bool CountsUp(Cells cells)
    {
        var numbers = cells.Groups.FirstRows.Select(cells.Roughly).ToList();
        var sizes = cells.Groups.Sizes();
        return numbers.Max() - numbers.Min() < 2 * numbers.Count && sizes.Max() <= 3 * sizes.Average();
    }
}
