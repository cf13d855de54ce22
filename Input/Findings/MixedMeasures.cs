using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Finds rows that are in different currencies or units, which would be added up as they stand.</summary>
internal static class MixedMeasures
{
    private const int MostMeasures = 40;

    private static readonly string[] Currencies =
    [
        "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK", "PLN", "CZK", "BRL",
        "MXN", "ZAR",
    ];

    public static IEnumerable<Finding> Of(Table table)
    {
        foreach (var heading in table.Unexplained.Where(each => table.Under(each).Values.Count <= MostMeasures))
        {
            var cells = table.Under(heading);
            var names = cells.Texts.Where(text => text.Length > 0).DistinctBy(Measure).ToList();
            if (names.Count < 2 || table.Profile(heading).IsNumeric)
                continue;
            var listed = Some(names.ConvertAll(Quote), 3);
            var keepOne = new RowFilter(heading, [names[0]]);
            if (table.Has("price") && (heading.HasWord("currency", "ccy") || names.Count(IsCurrency) > 1))
                yield return new Finding(
                    heading,
                    $"has several currencies ({listed}), but prices are read as one. Convert them, or keep one",
                    Verdict.Unresolved)
                { Filter = keepOne };
            else if (NamesUnits(heading, names) && !table.GroupsBy("product").Determines(Measures(cells)))
                yield return new Finding(
                    heading,
                    $"has several units for one product ({listed}), but they are counted alike. Convert them, or "
                        + "keep one",
                    Verdict.Unresolved)
                { Filter = keepOne };
        }

        if (table["price"] is { } price
            && table.Under(price.Heading).Texts.Select(NumberSpelling.CurrencyOf).Where(sign => sign.Length > 0)
                .DistinctBy(Code).ToList() is [_, _, ..] signs)
            yield return Finding.AboutCells(
                price.Heading, $"has several currencies ({Some(signs, 3)}), but is read as one", Verdict.Unresolved);
    }

    private static bool IsCurrency(string name) => Currencies.Contains(Code(name));

    private static string Code(string sign) =>
        sign switch { "$" or "US$" => "USD", "€" => "EUR", "£" => "GBP", _ => sign.ToUpperInvariant() };

    private static bool NamesUnits(Heading heading, List<string> names) =>
        heading.Is("uom", "um", "unit", "unit_of_measure", "measure")
        || heading.HasWord("uom")
        || names.Count(name => HeadingUnits.MeasureIn(name) is not null) > 1;

    // "Each" and "pcs" are one unit.
    private static string Measure(string name) => HeadingUnits.MeasureIn(name) ?? Code(name);

    private static Groups Measures(Cells cells) => cells.Groups.Merged(row => Measure(cells[row]));
}
