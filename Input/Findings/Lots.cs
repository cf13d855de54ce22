using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Makes sure that a product's several rows of stock are lots, which add up, and not a mistake.</summary>
internal static class Lots
{
    private static readonly string[] OfExpiry =
    [
        "expiry", "expiration", "expires", "exp", "best", "use", "bbd", "sled", "valid", "until", "shelf", "dlc",
        "haltbar", "verfall", "caducidad", "scadenza",
    ];

    private static readonly string[] DatesOfLots = [.. OfExpiry, "received", "manufactured", "production"];

    /// <summary>Finds an unread column of dates that may be when the lots expire.</summary>
    public static IEnumerable<Finding> OfExpiryDates(Table table) =>
        table.Context.IsForPlan && table.Has("stock") && table.ColumnFor("expiry") is not null && !table.Has("expiry")
            ? table.Unexplained.Where(heading => heading.HasWord(OfExpiry) && table.Profile(heading).HoldsDates)
                .Select(heading => new Finding(heading, "may be an expiry", Verdict.Likely).Reading(table, "expiry"))
            : [];

    /// <param name="repeats">The rows of each store, product and time that has several.</param>
    public static void Question(Table table, List<ArraySegment<int>> repeats)
    {
        if (repeats.Count == 0)
            return;
        table.Report(Verdict.Settled, "Rows of one store and product are taken as lots, and their stock is added up.");
        var stock = table["stock"]!;
        if (stock.Sources.Any(table.IsAccepted))
            return;

        var confirm = $"If they are lots, add accept: [{stock.Heading.AsYaml()}].";
        if (table.Unexplained.Find(heading => IsDateOfCount(table, heading) && Differ(heading)) is { } date)
            throw new InputException(
                table.At(repeats[0][1]),
                $"{Clash(repeats[0])} If {date} dates each count, add columns: {{period: {date.AsYaml()}}}. {confirm}");
        if (repeats.Find(rows => rows.Skip(1).Any(row => table.AreAlike(row, rows[0]))) is { Count: > 0 } copies)
            throw new InputException(table.At(copies[1]), $"{Clash(copies)} Remove the copy. {confirm}");

        // The same figure in every row may be the whole stock, repeated.
        var isRepeated = !stock.Sources.Any(Differ) && repeats.Exists(rows => table.Roughly(rows[0], "stock") > 0);
        if (isRepeated || (!table.HasLots && !table.Unused.Any(Differ)))
            table.Question(
                stock,
                Verdict.Unresolved,
                $"{Clash(repeats[0])} The rows are added up, as lots.",
                table.At(repeats[0][1]));

        bool Differ(Heading heading) =>
            repeats.Exists(rows => rows.Any(row => table.Under(heading)[row] != table.Under(heading)[rows[0]]));

        string Clash(ArraySegment<int> rows)
        {
            var product = table.Has("product") ? table.Text(rows[0], "product") : null;
            var line = new Line(table.Text(rows[0], table.StoreKey), product);
            return $"{Quote(line.Id)} already has a stock, on line {table.At(rows[0]).Line}.";
        }
    }

    /// <summary>Whether each lot's row repeats the product's whole demand, which then counts once.</summary>
    public static bool RepeatDemand(Table table, List<ArraySegment<int>> repeats)
    {
        if (table["demand"] is not { Form: not ColumnForm.Sum } demand
            || !repeats.Exists(rows => table.Roughly(rows[0], "demand") > 0)
            || repeats.Exists(rows => rows.Any(row => table.Text(row, "demand") != table.Text(rows[0], "demand"))))
            return false;
        var cause = $"{demand.Heading} is the same for each lot of a product, so it counts once.";
        if (demand.Fit == Fit.Mapped)
            table.Report(Verdict.Settled, cause);
        else
            table.Report(
                Verdict.Possible,
                $"{cause} Confirm that with columns: {{{demand.AsYaml()}}}, or add it up with "
                    + $"columns: {{demand: {{add: [{demand.Heading.AsYaml()}]}}}}.");
        return true;
    }

    /// <summary>Whether a column has dates that are not those of a lot, such as its expiry.</summary>
    public static bool IsDateOfCount(Table table, Heading heading) =>
        !heading.HasWord(DatesOfLots) && table.Profile(heading).HoldsDates;
}
