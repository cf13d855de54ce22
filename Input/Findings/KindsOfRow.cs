using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Finds a column that marks some rows as receipts, returns or the like, which would count as sales.</summary>
internal static class KindsOfRow
{
    private const int MostKinds = 30;

    private static readonly string[] Sales = ["sale", "sold", "sell", "verkauf", "vente", "venta", "vendita", "venda"];

    private static readonly string[] Returns =
        ["return", "returned", "refund", "refunded", "cancelled", "canceled", "void", "voided", "retour", "retoure"];

    private static readonly string[] OtherMoves =
    [
        "receipt", "received", "purchase", "delivery", "restock", "transfer", "adjustment", "write", "waste", "damage",
        "damaged", "shrinkage",
    ];

    private static readonly string[] Yes = ["Y", "YES", "TRUE", "1"];
    private static readonly string[] No = ["", "N", "NO", "FALSE", "0"];

    public static IEnumerable<Finding> Of(Table table) =>
        table.Has("demand")
            ? table.Spare.Where(heading => table.Under(heading).Values.Count is > 1 and <= MostKinds)
                .Select(heading => Of(table, heading))
                .OfType<Finding>()
            : [];

    /// <summary>Most rows of a ledger are sales.</summary>
    public static RowFilter Commonest(Table table, Heading heading)
    {
        var cells = table.Under(heading);
        return new RowFilter(heading, [cells.Texts.Zip(cells.Groups.Sizes()).MaxBy(kind => kind.Second).First]);
    }

    private static Finding? OfUnknownKinds(Table table, Heading heading)
    {
        var isOfMoves = heading.HasWord("movement", "direction")
            || heading.Is("transaction_type", "txn_type", "entry_type");
        var kinds = table.Under(heading).Groups;
        if (!table.Unexplained.Contains(heading)
            || !(isOfMoves || (heading.Is("type", "kind") && table.Has("product")))
            || (table.Profile(heading).IsNumeric && !heading.HasWord("type", "code"))
            || table.GroupsBy("product").Determines(kinds)
            || table.GroupsBy(table.StoreKey).Determines(kinds))
            return null;
        var verdict = isOfMoves ? Verdict.Unresolved : Verdict.Possible;
        return new Finding(heading, "may tell sales from other rows, which count as sold too", verdict)
        {
            Filter = Commonest(table, heading),
        };
    }

    private static Finding? Of(Table table, Heading heading)
    {
        var kinds = table.Under(heading).Texts.Distinct().ToList();
        var isFlag = heading.HasWord(Returns) && kinds.TrueForAll(kind => Is(kind, Yes) || Is(kind, No));
        var returns = kinds.FindAll(kind => isFlag ? Is(kind, Yes) : Has(kind, Returns) || Is(kind, ["CREDIT NOTE"]));
        var sales = kinds.Except(returns).Where(kind => Has(kind, Sales) || Is(kind, ["OUT"])).ToList();
        var others = kinds.Except(sales).Except(returns).ToList();
        var moves = others.FindAll(kind => Has(kind, OtherMoves) || Is(kind, ["IN"]));
        if (returns.Count + sales.Count + moves.Count == 0)
            return OfUnknownKinds(table, heading);

        // Returns whose units have the other sign net off, as they should.
        var sign = Math.Sign(Units(table, heading, sales.Count > 0 ? sales : kinds.Except(returns)).Sum());
        var unsigned = returns.FindAll(kind => Units(table, heading, [kind]).Any(units => units * sign > 0));
        var isFiltered = table.Filters.Any(filter => filter.Heading == heading);
        if (!isFiltered && sales.Count > 0 && others.Count > 0)
        {
            var isLedger = moves.Count > 0 && !heading.HasWord("channel", "price", "promo", "promotion");
            return new Finding(
                heading,
                $"marks some rows as sales, but those with {Some(others.ConvertAll(Quote))} count as sold too",
                isLedger ? Verdict.Likely : Verdict.Possible)
            {
                Filter = new RowFilter(heading, [.. sales, .. returns.Except(unsigned)]),
            };
        }
        if (unsigned.Count > 0)
            return new Finding(
                heading,
                $"marks a return or a cancellation in {Counted(Units(table, heading, unsigned).Count(), "row")}, "
                    + "but the units are not negative, so they count as sold",
                Verdict.Likely)
            {
                Filter = RowFilter.Without(table, heading, unsigned),
            };

        // "Delivery" may be how a sale reached its customer.
        return isFiltered || moves.Count == 0 || moves.Count == kinds.Count
            ? null
            : new Finding(heading, $"has {Some(moves.ConvertAll(Quote))}, and such rows count as sold")
            {
                Filter = RowFilter.Without(table, heading, moves),
            };
    }

    private static IEnumerable<decimal> Units(Table table, Heading heading, IEnumerable<string> kinds) =>
        Enumerable.Range(0, table.Rows)
            .Where(table.Under(heading).Test(kinds.ToHashSet().Contains))
            .Select(row => table.Roughly(row, "demand") ?? 0);

    private static bool Is(string kind, string[] words) => words.Contains(kind.ToUpperInvariant());

    private static bool Has(string kind, string[] words) => kind.Length < 30 && new Heading(0, kind).HasWord(words);
}
