using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Parquet.Serialization;

namespace ActorMarket.Tests;

/// <summary>The files in Parquet/ are one table as pyarrow writes it, which make.py there shows.</summary>
public sealed class ParquetTests : ExportFolder
{
    private const string AsCsv =
        "store,date,stock,demand,price|München,2025-01-06,9,4,10.5|Münster,2025-01-06,1,6,10.5"
        + "|München,2025-01-07,8,3,|Münster,2025-01-07,2,7,0.05";

    [Theory]
    [InlineData("delta", "")]
    [InlineData("zoned", "")]
    [InlineData("zone-lost", ", zone: Asia/Tokyo")]
    [InlineData("zone-lost", ", zone: '+09:00'")]
    [InlineData("run-length", ", ignore: promoted")]
    public void It_reads_as_the_same_table_in_CSV_does(string name, string options)
    {
        var expected = History(AsCsv, ", every: day");

        Assert.Equal(expected, LoadCopy(name, options));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_time_without_its_zone_is_read_in_UTC_with_a_warning()
    {
        Assert.Equal(["2025-01-05", "2025-01-06"], LoadCopy("zone-lost", "").Periods);
        AssertWarned("'date' is stored in UTC without its time zone");
        Assert.Contains("names no known time zone: 'Mars'", Refusal(() => LoadCopy("zone-lost", ", zone: Mars")));
    }

    [Fact]
    public void A_column_that_would_be_misread_is_never_used()
    {
        LoadCopy("run-length", "");
        AssertWarned("cannot be read: promoted");
        Assert.Contains("cannot be read", Refusal(() => LoadCopy("run-length", ", columns: {product: promoted}")));
    }

    [Fact]
    public async Task A_folder_of_parts_is_one_table_with_a_column_for_each_partition()
    {
        await WritePart("store=New%20York/part-0.parquet", new Sale(1, 9, 4));
        await WritePart("store=New%20York/part-1.parquet", new Sale(2, 8, 3));
        await WritePart("store=York/part-0.parquet", new Sale(1, 1, 6), new Sale(2, 2, 7));
        Write("sales/_SUCCESS", "");
        Write("sales/store=York/.part-0.parquet.crc", "crc");

        var expected = History("store,week,stock,demand|New York,1,9,4|New York,2,8,3|York,1,1,6|York,2,2,7");
        Assert.Equal(expected, Load("history: sales").Scenario);
    }

    [Theory]
    [InlineData("notes.txt", "notes.txt: this is no Parquet file")]
    [InlineData("_delta_log", "this is a Delta or Hudi table")]
    public async Task A_folder_with_anything_else_in_it_is_refused(string other, string cause)
    {
        await WritePart("store=York/part-0.parquet", new Sale(1, 1, 6));
        Write($"sales/{other}", "text");

        Assert.Contains(cause, Refusal(() => Load("history: sales")));
    }

    [Fact]
    public async Task Parts_with_different_columns_are_refused()
    {
        await WritePart("store=York/part-0.parquet", new Sale(1, 1, 6));
        await WritePart("zone=north/part-0.parquet", new Sale(2, 1, 6));

        Assert.Contains("has the columns Week, Stock, Demand, zone, but", Refusal(() => Load("history: sales")));
    }

    // The numbers are those that pandas gives the period that holds 8 January 2025.
    [Theory]
    [InlineData("D", 20096, "2025-01-08")]
    [InlineData("W-SUN", 2872, "2025-01-06")]
    [InlineData("W-SAT", 2871, "2025-01-05")]
    [InlineData("M", 660, "2025-01")]
    [InlineData("Q-DEC", 220, "2025Q1")]
    [InlineData("Y-JUN", 55, "2025")]
    public async Task A_period_of_pandas_is_read_as_its_date(string frequency, long number, string label)
    {
        Dictionary<string, string> notes = new()
        {
            ["ARROW:extension:name"] = "pandas.period",
            ["ARROW:extension:metadata"] = $$"""{"freq": "{{frequency}}"}""",
        };
        await WriteTyped(new Field("Period", Int64Type.Default, true, notes), number, lead: 0);

        Assert.Equal([label], Load("history: sales.parquet").Scenario.Periods);
    }

    [Fact]
    public async Task A_length_of_time_is_not_taken_for_a_number_of_rounds()
    {
        await WriteTyped(new Field("LeadTime", DurationType.Microsecond, true), period: 1, lead: 172_800_000_000);

        var refusal = Refusal(() => Load("retailers: {file: sales.parquet, ignore: Period}\ncarry_over: true"));

        Assert.Contains("sales.parquet:2: 'lead_time' must be a number, not '2 days'", refusal);
    }

    private async Task WriteTyped(Field recorded, long period, long lead)
    {
        using var schema = new MemoryStream();
        using var writer = new ArrowStreamWriter(schema, new Schema([recorded], null));
        await writer.WriteStartAsync();
        Dictionary<string, string> metadata = new() { ["ARROW:schema"] = Convert.ToBase64String(schema.ToArray()) };
        await ParquetSerializer.SerializeAsync<Typed>(
            [new("a", period, lead, 9, 4), new("b", period, lead, 1, 6)],
            Scratch["sales.parquet"],
            customMetadata: metadata);
    }

    private Simulation.Scenario LoadCopy(string name, string options)
    {
        Scratch.Write("sales.parquet", File.ReadAllBytes(Repository.Path($"Tests/Input/Parquet/{name}.parquet")));
        return Load($"history: {{file: sales.parquet, every: day{options}}}").Scenario;
    }

    private async Task WritePart(string name, params Sale[] rows)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Scratch[$"sales/{name}"])!);
        await ParquetSerializer.SerializeAsync(rows, Scratch[$"sales/{name}"]);
    }

    private sealed record Sale(int Week, int Stock, int Demand);

    private sealed record Typed(string Store, long Period, long LeadTime, int Stock, int Demand);
}
