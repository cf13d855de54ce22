using System.Globalization;
using System.Text;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using ClosedXML.Excel;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class TableTests : IDisposable
{
    private const string Header = "id,stock,demand,price,penalty,salvage\n";

    private static readonly string[] Names = ["007", "Zoë", "Köln; Süd", "a \"quoted\", name", "12", "=1+1"];

    private static readonly string[][] Headings =
        [
            ["id", "Store ID", "STORE_NO"],
            ["stock", "Qty", " On hand "],
            ["demand", "Forecast"],
            ["price", "Unit price ($)"],
            ["penalty", "Penalty"],
            ["salvage", "salvage-value"],
        ];

    // Two decimals, which is what shows the decimal mark.
    private static readonly Gen<Money> Amount = Gen.Int[0, 500_000].Select(cents => new Money(100L * cents));

    private static readonly Gen<ValueArray<RetailerSpec>> Stores = Gen
        .Select(Gen.Int[0, 2_000_000], Gen.Int[0, 3000], Amount, Amount, Amount, (stock, demand, p, rho, s) =>
            new RetailerSpec(default, new FixedQuantity(new(stock)), new FixedQuantity(new(demand)), p, rho, s))
        .Array[1, Names.Length]
        .Select(stores => stores.Zip(Names, (store, name) => store with { Id = new(name) }).ToValueArray());

    private readonly Scratch _scratch = new();

    static TableTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_table_written_in_any_supported_form_reads_back_equal()
    {
        var tables = Gen.Select(Stores, Gen.Int[0, 1000], (stores, form) => (Stores: stores, Form: form));
        tables.Holds(400, inParallel: false, assert: table =>
        {
            var choices = new Seed(table.Form).Stream("form");
            var bytes = table.Form % 20 == 0 ? AsWorkbook(table.Stores, choices) : AsText(table.Stores, choices);
            Assert.Equal(table.Stores, Load(bytes).Retailers);
        });
    }

    [Fact]
    public void Mangled_input_gives_a_located_error_or_a_scenario_and_never_a_crash()
    {
        (string File, string Key, byte[] Bytes)[] samples =
        [
            (
                "stores.csv",
                "retailers: stores.csv\nnetwork: {topology: line, cost: 1}",
                AsText(Stores.Cases(1).Single(), new Seed(2).Stream("form"))),
            (
                "stores.xlsx",
                "retailers: stores.xlsx\nnetwork: {topology: line, cost: 1}",
                AsWorkbook(Stores.Cases(1).Single(), new Seed(2).Stream("form"))),
            (
                "roads.graphml",
                "retailers: roads.graphml\nnetwork: {edges: roads.graphml}",
                Encoding.UTF8.GetBytes(NetworkFileTests.Roads)),
            (
                "roads.edgelist",
                "retailers: roads.edgelist\nnetwork: {edges: roads.edgelist}",
                "a b 2\nb c {'weight': 3.5} # far\n"u8.ToArray()),
            (
                "costs.csv",
                "retailers: [{id: a}, {id: b}]\nnetwork: {matrix: costs.csv}",
                ",a,b\na,0,2\nb,3,0\n"u8.ToArray()),
            (
                "sales.csv",
                "history: {file: sales.csv, ordering: newsvendor, absent: closed}\nnetwork: {topology: ring, cost: 1}",
                "store,date,product,demand,price\na,2024-01-05,x,4,2.5\nb,2024-01-12,x,6,2\na,2024-01-12,x,9,2\n"u8.ToArray()),
            (
                "till.csv",
                "history: {file: till.csv, every: week, sold_out: estimate, absent: closed}\n"
                    + "network: {topology: ring, cost: 1}",
                "id,shop,sold at,kind,sales,stock,cost\n1,a,5 Jan 2024 9:30 PM,x,4,4,2\n2,b,9 Jan 2024,y,-1,3,2\n"u8
                    .ToArray()),
            (
                "wide.csv",
                "history: {file: wide.csv, stock: wide.csv}\nnetwork: {topology: ring, cost: 1}",
                "store,sku,sales W52,sales W1,stock W52,stock W1\na,x,1,2,3,4\nb,x,4,3,2,1\n"u8.ToArray()),
            (
                "bare.csv",
                "retailers: {count: 3}\nnetwork: {matrix: bare.csv}",
                "0,2,-1\n0,0,3\n0,0,0\n"u8.ToArray()),
            ("scenario.yaml", "", File.ReadAllBytes(Repository.Path("examples/market.yaml"))),
        ];
        foreach (var (file, keys, bytes) in samples)
        {
            var scenario = _scratch.Write(
                "scenario.yaml", $"{keys}\ndefaults: {{stock: 1, demand: 1, price: 1, penalty: 1, salvage: 1}}");
            _scratch.Write(file, bytes);
            ScenarioFile.Load(scenario);
            var refusals = 0;
            Mangled(bytes).Holds(500, inParallel: false, assert: mangled =>
            {
                _scratch.Write(file, mangled);
                if (Record.Exception(() => ScenarioFile.Load(scenario)) is not { } refusal)
                    return;
                refusals++;
                Assert.True(refusal is InputException, $"{file}: {refusal}");
                Assert.StartsWith(_scratch.Folder, ((InputException)refusal).Location.File);
            });
            Assert.NotEqual(0, refusals);
        }
    }

    [Theory]
    [InlineData(Header + "a,\"1,234\",5,2,1,1", 2, "'1,234' could be 1234 or 1.234")]
    [InlineData("id;stock;demand;price;penalty;salvage\na;5;5;1.250;1;1", 2, "could be 1.250 or 1250")]
    [InlineData(Header + "a,5,5,2,50,1,1", 2, "this row has 7 cells, but the header on line 1 has 6")]
    [InlineData(Header + "\n\na,5,5,\"2,1,1\nb,5,5,2,1,1", 4, "a quote is not closed")]
    [InlineData(Header + "a,5,5,2,1,1\nTotal,5,5,2,1,1", 3, "a row of totals")]
    [InlineData(Header + "a,5,5,2,1,1\na,5,5,2,1,1", 3, "duplicate id 'a'")]
    [InlineData(Header + "a,5,5,(2),1,1", 2, "cannot be negative")]
    [InlineData(Header + "a,5,5,12%,1,1", 2, "must be a number, not '12%'")]
    [InlineData(
        "id,stock,price,penalty,salvage\na,5,2,1,1", 1, "the column 'demand' is missing. The header has: id, stock")]
    [InlineData(
        "id,qty,inventory,demand,price,penalty,salvage\na,5,5,5,2,1,1",
        1,
        "'qty' and 'inventory' could each be 'stock'")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_line(string table, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Load(Encoding.UTF8.GetBytes(table)));
        Assert.Contains(cause, error.Message);
        Assert.Equal(new Location(_scratch["stores"], line), error.Location);
    }

    [Fact]
    public void The_scenario_can_settle_what_the_file_leaves_open()
    {
        var bytes =
            Encoding.GetEncoding(1251).GetBytes("Магазин;stock;demand;price;penalty;salvage\nМосква;1.250;5;1,250;1;1");
        Assert.Contains("stores:1: this is not UTF-8", Assert.Throws<InputException>(() => Load(bytes)).Message);
        var store = Load(bytes, ", encoding: windows-1251, decimal: comma, columns: {id: магазин}").Retailers.Single();
        Assert.Equal(("Москва", 1250, 1.25m), (store.Id.Name, store.Stock.Most.Count, store.Price.Amount));
    }

    [Theory]
    [InlineData("windows-1252", "Zoë", 2, "windows-1252")]
    [InlineData("windows-1250", "Łódź", 2, "windows-1252")]
    [InlineData("utf-16", "Zoë", 1, "utf-16")]
    public void No_encoding_is_guessed_and_the_refusal_has_a_line_to_paste(
        string encoding, string name, int line, string offered)
    {
        var bytes = Encoding.GetEncoding(encoding).GetBytes($"id,stock,demand,price,penalty,salvage\n{name},1,5,9,1,1");
        var refusal = Assert.Throws<InputException>(() => Load(bytes));
        Assert.Contains($"{{file: stores, encoding: {offered}}}", refusal.Message);
        Assert.InRange(refusal.Location.Line, line, 2);
        Assert.Equal(name, Load(bytes, $", encoding: {encoding}").Retailers.Single().Id.Name);
    }

    [Fact]
    public void A_workbooks_numbers_are_never_in_doubt_and_its_errors_are_not_blanks()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell(1, 1).Value = "Read me";
        var sheet = book.AddWorksheet("Stores");
        sheet.Cell(1, 1).InsertData(new object[][] { Header.Trim().Split(','), [7, 5, 5, 1.234, "0,5", 1] });
        sheet.Cell(2, 1).Style.NumberFormat.Format = "000";
        var store = Load(Saved(book)).Retailers.Single();
        Assert.Equal(("007", 1.234m, 0.5m), (store.Id.Name, store.Price.Amount, store.Penalty.Amount));

        sheet.Cell(2, 6).Value = XLError.DivisionByZero;
        Assert.Contains("'salvage' must be a number", Assert.Throws<InputException>(() => Load(Saved(book))).Message);
    }

    private Scenario Load(byte[] table, string options = "")
    {
        _scratch.Write("stores", table);
        return ScenarioFile.Load(_scratch.Write(
            "scenario.yaml", $"retailers: {{file: stores{options}}}\nnetwork: {{topology: line, cost: 1}}")).Scenario;
    }

    private static IEnumerable<object[]> Cells(ValueArray<RetailerSpec> stores, RandomSource random)
    {
        var order = Enumerable.Range(0, 7).OrderBy(_ => random.NextDouble()).ToList();
        object[] header = [.. Headings.Select(choices => choices[random.Index(choices.Length)]), "Notes"];
        var rows = stores.Select(store =>
            new object[]
            {
                store.Id.Name, store.Stock.Most.Count, store.Demand.Most.Count, store.Price.Amount,
                store.Penalty.Amount, store.Salvage.Amount, "1,234",
            });
        object[][] title = random.Chance(0.3) ? [["Stock report, week 12"], []] : [];
        return title.Concat(
            rows.Prepend(header).SelectMany(row =>
                (object[][])[[.. order.Select(i => row[i])], .. random.Chance(0.1) ? [[]] : Array.Empty<object[]>()]));
    }

    private static byte[] AsText(ValueArray<RetailerSpec> stores, RandomSource random)
    {
        var (delimiter, newline) = (Pick(",", ";", "\t", "|"), Pick("\n", "\r\n", "\r"));
        var mark = Pick(".", ",");
        var numbers = new NumberFormatInfo
        {
            NumberDecimalSeparator = mark,
            NumberGroupSeparator = Pick("", mark == "." ? "," : ".", "\u00A0", "'"),
        };
        var currency = Pick("{0}", "${0}", "{0} €", "EUR {0}");
        var lines = Cells(stores, random).Select(row => string.Join(delimiter, row.Select(cell => Quoted(cell switch
        {
            long count => count.ToString("N0", numbers),
            decimal amount => string.Format(numbers, currency, amount.ToString("N2", numbers)),
            _ => (string)cell,
        }))));
        var encoding = Pick(
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode);
        return
        [
            .. encoding.Preamble,
            .. encoding.GetBytes((random.Chance(0.2) ? $"sep={delimiter}{newline}" : "") + string.Join(newline, lines)),
        ];

        T Pick<T>(params T[] choices) => choices[random.Index(choices.Length)];

        string Quoted(string text) =>
            text.Contains(delimiter, StringComparison.Ordinal) || text.Contains('"') || random.Chance(0.1)
                ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text;
    }

    private static byte[] AsWorkbook(ValueArray<RetailerSpec> stores, RandomSource random)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        foreach (var (line, row) in Cells(stores, random).Index())
        {
            foreach (var (column, cell) in row.Index())
                sheet.Cell(line + 1, column + 2).Value = XLCellValue.FromObject(cell, CultureInfo.InvariantCulture);
        }
        return Saved(book);
    }

    private static byte[] Saved(XLWorkbook book)
    {
        // Left open: a workbook reads it again when it is next saved.
        var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    // Up to three edits, each of which takes some bytes out or puts some in.
    private static Gen<byte[]> Mangled(byte[] bytes)
    {
        var junk = Gen.Frequency((7, Gen.OneOf("\"',;:{}[]<>&*#-.09e\n\t "u8.ToArray())), (3, Gen.Byte));
        var removal = Gen.Frequency((4, Gen.Int[1, 12]), (1, Gen.Int[1, bytes.Length]))
            .Select(length => (Removed: length, Added: Array.Empty<byte>()));
        var insertion = Gen.Select(junk, Gen.Frequency((9, 1), (1, 30)), (letter, times) =>
            (Removed: 0, Added: Enumerable.Repeat(letter, times).ToArray()));
        var edit = Gen.Select(Gen.Int[0, bytes.Length - 1], Gen.Frequency((3, removal), (7, insertion)));
        return edit.Array[1, 3].Select(edits => edits.Aggregate(bytes, (text, next) =>
        {
            var (at, (removed, added)) = next;
            return [.. text.Take(at), .. added, .. text.Skip(at + removed)];
        }));
    }
}
