using ActorMarket.Reporting;
using CsCheck;
using CsvHelper;

namespace ActorMarket.Tests;

public sealed class CsvFileTests
{
    [Fact]
    public void Amounts_and_counts_are_spelt_as_everywhere_else()
    {
        var digits = Gen.OneOf(Gen.Long[-20_000, 20_000], Gen.Long[-50, 50].Select(whole => whole * 1000), Gen.Long);
        long[] cases = [0, -1, 10, 100_000, long.MinValue, long.MaxValue, .. digits.Cases(5000)];

        var written = Written(csv => Array.ForEach(cases, n => csv.Add(new Money(n)).Add(new Units(n)).EndRow()));

        Assert.Equal(cases.Select(n => $"{new Money(n)},{new Units(n)}"), written.Split('\n')[1..^1]);
    }

    [Fact]
    public void Any_text_reads_back_as_it_was()
    {
        var names = Gen.String[Gen.Char["ab ,\"\r\n;'é店"], 0, 6].Cases(20_000)
            .Where(name => name.TrimStart('\'') is not ['\r', ..]);

        var written = Written(csv => names.ToList().ForEach(name => csv.Row(name, 1, name)));

        using var parser = CsvReader.FromText(written, new CsvReaderOptions { Separator = ',' });
        Assert.All(names, name => Assert.Equal(
            [name, "1", name], parser.Read() ? Enumerable.Range(0, parser.FieldCount).Select(parser.GetString) : []));
        Assert.False(parser.Read());
    }

    [Fact]
    public void No_delimiter_that_a_spreadsheet_may_choose_leaves_a_formula_and_the_text_can_be_restored()
    {
        var names = Gen.String[Gen.Char["a=+-@;'\"\t"], 1, 6].Cases(20_000).Select(name => name + "a");

        Assert.All(names, name =>
        {
            var safe = Formulas.Defused(name);
            Assert.DoesNotMatch("(^|[;\t]\"*)[-=+@]", safe);
            Assert.Equal(name, Formulas.Restored(safe));
        });
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData("+a,b", "\"'+a,b\"")]
    [InlineData("x;=1+1", "x;'=1+1")]
    [InlineData("-12.5", "-12.5")]
    [InlineData(-1e30, "-1E+30")]
    [InlineData(double.NaN, "")]
    [InlineData(null, "")]
    [InlineData(true, "true")]
    public void A_spreadsheet_finds_no_formula_and_every_number(object? value, string cell) =>
        Assert.Equal($"a,b,c\n{cell},,\n", Written(csv => csv.Row(CsvCell.Of(value), (Money?)null, (Units?)null)));

    private static string Written(Action<CsvFile> write)
    {
        using var scratch = new Scratch();
        using (var csv = new CsvFile(scratch["table.csv"], "a", "b", "c"))
            write(csv);
        return File.ReadAllText(scratch["table.csv"]);
    }
}
