namespace ActorMarket.Tests;

public sealed class DateTests : ExportFolder
{
    [Theory]
    [InlineData("2024-12-30T00:00:00+01:00", "2025-01-06T00:00:00+01:00")]
    [InlineData("2024-12-30 00:00:00 UTC", "2025-01-06 00:00:00 UTC")]
    [InlineData("2024-12-30 00:00:00.000000000", "2025-01-06 00:00:00.000000000")]
    [InlineData("2024-12-30/2025-01-05", "2025-01-06/2025-01-12")]
    [InlineData("Monday 30th December 2024", "Monday 6th January 2025")]
    [InlineData("30DEC2024:00:00:00", "06JAN2025:00:00:00")]
    [InlineData("12/30/2024 11:59 PM", "1/6/2025 12:01 AM")]
    [InlineData("w/e 5 Jan 2025", "w/e 12 Jan 2025")]
    [InlineData("20241230", "20250106")]
    [InlineData("30122024", "06012025")]
    [InlineData("301224", "60125")]
    [InlineData("45656", "45663")]
    [InlineData("1735516800", "1736121600")]
    [InlineData("W01-2025", "W02-2025")]
    public void A_date_falls_in_its_week(string first, string second) =>
        Assert.Equal(["2025-W01", "2025-W02"], Periods(first, second, ", every: week"));

    [Theory]
    [InlineData("24-Dec", "25-Jan")]
    [InlineData("Aug 2025", "Sept 2025")]
    [InlineData("122024", "12025")]
    [InlineData("2024Q4", "2025Q1")]
    [InlineData("FY24 Q4", "FY25 Q1")]
    [InlineData("Q4 FY24", "Q1 FY25")]
    [InlineData("4Q24", "1Q25")]
    [InlineData("52/2024", "1/2025")]
    [InlineData("202452", "202501")]
    [InlineData("241230", "250106")]
    [InlineData("11152", "11201")]
    [InlineData("1/6/2025 9:00 AM", "1/6/2025 1:00 PM")]
    [InlineData("March", "April")]
    public void Periods_are_put_in_order(string first, string second) =>
        Assert.Equal([first, second], Periods(first, second));

    [Theory]
    [InlineData("02/01/2025", "01/02/2025", "day-first")]
    [InlineData("01/02/2025", "02/01/2025", "month-first")]
    [InlineData("24/12/30", "25/01/06", "yy/MM/dd")]
    public void An_order_in_doubt_is_refused_until_a_key_settles_it(string first, string second, string dates)
    {
        Assert.Contains($"dates: {dates}", Refusal(() => Periods(first, second)));
        Assert.Equal([first, second], Periods(first, second, $", dates: {dates}"));
    }

    [Fact]
    public void Dates_in_one_order_either_way_are_still_in_doubt_when_they_are_added_up()
    {
        Assert.Equal(2, Periods("01/02/2025", "01/03/2025").Length);
        Assert.Contains("day or the month first", Refusal(() => Periods("01/02/2025", "01/03/2025", ", every: month")));
    }

    [Theory]
    [InlineData("Dec-30", "Jan-06", "", "cannot be put in order")]
    [InlineData("1", "2", ", every: month", "is no date, so rows cannot be added up by month")]
    [InlineData("1", "2", ", dates: european", "must be day-first, month-first, or a pattern")]
    public void What_cannot_be_dated_is_refused(string first, string second, string options, string cause) =>
        Assert.Contains(cause, Refusal(() => Periods(first, second, options)));

    [Theory]
    [InlineData("Week", "51 52 1 2")]
    [InlineData("Period", "11 12 1")]
    [InlineData("Month", "Nov Dec Jan")]
    [InlineData("Quarter", "Q3 Q4 Q1")]
    public void Periods_that_start_again_keep_the_order_of_the_rows(string heading, string labels)
    {
        var rows = labels.Split(' ').Select(label => $"|A,{label},2,1");
        Write("sales.csv", $"Store,{heading},Qty,Stock{string.Concat(rows)}");
        var world = Load("history: sales.csv");
        Assert.Equal(labels.Split(' '), world.Scenario.Periods);
        Assert.Contains("starts again", Assert.Single(world.Reading.Tables[0].Notes));
    }

    [Fact]
    public void A_month_gives_way_to_a_date_where_it_would_merge_two_years() =>
        Assert.Equal(
            ["2024-01-05", "2025-01-05"],
            History("Store,Month,Invoice Date,Qty|A,1,2024-01-05,1|A,1,2025-01-05,2", Ordering).Periods);

    // The later one comes first in the file.
    private string[] Periods(string first, string second, string options = "") =>
        [.. History($"Store,Date,Units,Stock|A,{second},4,1|A,{first},4,1", options).Periods];
}
