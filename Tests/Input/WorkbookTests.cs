using ActorMarket.Simulation;
using ClosedXML.Excel;
using static ActorMarket.Tests.Zips;

namespace ActorMarket.Tests;

public sealed class WorkbookTests : ExportFolder
{
    private const string AsCsv = "store,week,stock,demand|a,1,9,4|a,2,8,3|b,1,1,6|b,2,2,7";
    private const string OneWeek = "store,week,stock,demand|a,1,9,4|b,1,1,6";

    private static readonly string Header = Row("store", "week", "stock", "demand");

    [Fact]
    public void A_merged_cell_fills_its_range_but_a_title_is_no_header()
    {
        var read = LoadSheets(book => Merge(
            Sheet(book, "Store|store,week,stock,demand|a,1,9,4|,2,8,3|b,1,1,6|,2,2,7"), "A1:D1", "A3:A4", "A5:A6"));

        Assert.Equal(History(AsCsv), read);
    }

    [Fact]
    public void Merging_that_only_makes_cells_larger_adds_no_row_or_column()
    {
        var read = LoadSheets(book => Merge(
            Sheet(book, "store,,week,stock,demand|a,,1,9,4||b,,1,1,6"),
            "A1:B1", "A2:B3", "C2:C3", "D2:D3", "E2:E3", "A4:B4"));

        Assert.Equal(History(OneWeek), read);
    }

    [Fact]
    public void A_hidden_sheet_is_passed_over_unless_it_is_named_or_alone_has_data()
    {
        var (old, current) = (History(OneWeek), History(AsCsv));
        Assert.Equal(current, LoadSheets(book => AddBoth(book, AsCsv)));
        Assert.Empty(Warnings);
        Assert.Equal(old, LoadSheets(book => AddBoth(book, AsCsv), ", sheet: Old"));
        Assert.Equal(old, LoadSheets(book => AddBoth(book, "A cover page")));
        AssertWarned("read the sheet 'Old' (hidden)");

        static void AddBoth(XLWorkbook book, string shown)
        {
            Sheet(book, OneWeek, "Old").Hide();
            Sheet(book, shown).SetTabActive();
        }
    }

    [Fact]
    public void Formatting_far_from_the_data_is_not_data()
    {
        var read = LoadSheets(book => Sheet(book, AsCsv).Cell("XFD1048576").Style.Font.Bold = true);

        Assert.Equal(History(AsCsv), read);
    }

    [Theory]
    [InlineData("<c><f>2+2</f></c>", "")]
    [InlineData("<c><f>2+2</f><v/></c>", "")]
    [InlineData("<c><f>2+2</f><v>0</v></c>", """<calcPr fullCalcOnLoad="1"/>""")]
    public void A_formula_with_no_result_is_refused_only_where_it_is_used(string formula, string settings)
    {
        var other = Row("b", 1, 1, 6);
        foreach (var row in (string[])[Row("a", 1, 9, formula), Row(formula, 1, 9, 4)])
        {
            var refusal = Refusal(() => LoadXml(Header + row + other, settings));
            Assert.Contains("sales.xlsx:2: ", refusal);
            Assert.Contains("a formula with no stored result", refusal);
        }
        var unused = Row("store", "week", "stock", "demand", "margin") + Row("a", 1, 9, 4, formula) + other;
        Assert.Equal(History(OneWeek), LoadXml(unused, settings));
    }

    [Fact]
    public void A_formulas_stored_result_is_its_value()
    {
        var rows = Header + Row("""<c t="str"><f>A9</f><v>a</v></c>""", 1, 9, "<c><f>2+2</f><v>4</v></c>")
            + Row("b", 1, "<c><f>1-1</f><v>0</v></c>", 6);

        Assert.Equal(History("store,week,stock,demand|a,1,9,4|b,1,0,6"), LoadXml(rows));
    }

    [Theory]
    [InlineData(@"[$-411]ggge""年""m""月""d""日""\(aaa\)", true)]
    [InlineData(@"[$-F800]dddd\,\ mmmm\ dd\,\ yyyy", true)]
    [InlineData("DD.MM.YYYY;@", true)]
    [InlineData("[h]:mm", false)]
    [InlineData(@"0 ""days""", false)]
    [InlineData(@"[Red]0\d;[<5]0.00E+00", false)]
    [InlineData(@"_-* #,##0\ [$kr.-406]_-", false)]
    [InlineData("General", false)]
    [InlineData("#,##0.00 USD", false)]
    [InlineData("yyyy-mm-dd hh:mm:ss.000;@", true)]
    public void A_format_tells_a_date_from_a_number(string code, bool isDate) =>
        Assert.Equal(isDate, ActorMarket.Input.CellFormat.Of(code).IsDate);

    [Theory]
    [InlineData("""<c s="1"><v>45663</v></c>""", "")]
    [InlineData("""<c s="1"><v>44201</v></c>""", """<workbookPr date1904="1"/>""")]
    [InlineData("""<c t="d"><v>2025-01-06T00:00:00</v></c>""", "")]
    public void A_date_is_the_same_however_it_is_stored(string date, string settings) =>
        Assert.Equal(["2025-01-06"], LoadXml(Header + Row("a", date, 9, 4) + Row("b", date, 1, 6), settings).Periods);

    [Fact]
    public void Text_in_runs_is_joined_without_its_phonetic_guide()
    {
        const string Strings =
            "<si><r><t>東</t></r><r><rPr><b/></rPr><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>"
            + "<si/><si><t>b_x0020_c</t></si>";
        var rows = Header + Row("""<c t="s"><v>0</v></c>""", 1, 9, 4) + Row("""<c t="s"><v>2</v></c>""", 1, 1, 6);

        Assert.Equal(["東京", "b c"], LoadXml(rows, strings: Strings).Retailers.Select(spec => spec.Id.Name));
    }

    [Fact]
    public void A_sheet_past_the_limit_is_refused_before_room_is_made_for_it()
    {
        var wide = Row("""<c r="XFD1"><v>1</v></c>""");
        Scratch.Write("sales.xlsx", Workbook(Header + string.Concat(Enumerable.Repeat(wide, 5000))));

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("more than the limit of 20,000,000 cells", Refusal(() => Load("history: sales.xlsx")));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
    }

    private static IXLWorksheet Sheet(XLWorkbook book, string rows, string name = "Sales")
    {
        var sheet = book.AddWorksheet(name);
        foreach (var (row, line) in rows.Split('|').Index())
        {
            foreach (var (column, text) in line.Split(',').Index().Where(cell => cell.Item.Length > 0))
                sheet.Cell(row + 1, column + 1).Value = int.TryParse(text, out var number) ? number : text;
        }
        return sheet;
    }

    private static void Merge(IXLWorksheet sheet, params string[] ranges) =>
        Array.ForEach(ranges, range => sheet.Range(range).Merge());

    private Scenario LoadSheets(Action<XLWorkbook> fill, string options = "")
    {
        using var book = new XLWorkbook();
        fill(book);
        book.SaveAs(Scratch["sales.xlsx"]);
        return Load($"history: {{file: sales.xlsx{options}}}").Scenario;
    }

    private Scenario LoadXml(string rows, string settings = "", string strings = "")
    {
        Scratch.Write("sales.xlsx", Workbook(rows, settings, strings));
        return Load("history: sales.xlsx").Scenario;
    }
}
