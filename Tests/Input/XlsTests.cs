namespace ActorMarket.Tests;

/// <summary>The files in Xls/ are one table in the format of Excel 2003, which make.py there shows.</summary>
public sealed class XlsTests : ExportFolder
{
    private const string AsCsv =
        "store,date,stock,demand,price|007,2025-01-06,9,4,10.125|012,2025-01-06,1,6,10.125"
        + "|007,2025-01-07,8,3,10.125|012,2025-01-07,2,7,10.125";

    [Theory]
    [InlineData("plain")]
    [InlineData("from-1904")]
    [InlineData("weekday")]
    [InlineData("weekday-1904")]
    public void It_reads_as_the_same_table_in_CSV_does(string name)
    {
        Assert.Equal(History(AsCsv), LoadCopy(name));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("error-in-store")]
    [InlineData("error-in-price")]
    public void An_error_is_no_blank(string name)
    {
        var refusal = Refusal(() => LoadCopy(name));

        Assert.Contains("sales.xls:4: ", refusal);
        Assert.Contains("#DIV/0!", refusal);
    }

    private Simulation.Scenario LoadCopy(string name)
    {
        Scratch.Write("sales.xls", File.ReadAllBytes(Repository.Path($"Tests/Input/Xls/{name}.xls")));
        return Load("history: sales.xls").Scenario;
    }
}
