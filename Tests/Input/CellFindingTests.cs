using CsCheck;

namespace ActorMarket.Tests;

/// <summary>What is told from the cells, whatever language the headings are in.</summary>
public sealed class CellFindingTests : ExportFolder
{
    [Theory]
    [InlineData("Store,Week,Qty|Lyon,1,41|Nice,1,17|Ensemble,1,58", "where: {Store: {not: Ensemble}}", "Store")]
    [InlineData("Store,Week,Qty|合計,1,58|札幌店,1,41|仙台店,1,17", "where: {Store: {not: 合計}}", "Store")]
    [InlineData(
        "Store,Week,Qty|A,1,41|B,1,17|Nord,1,58|C,1,30|D,1,33|Süd,1,63|Gesamt,1,121",
        "where: {Store: {not: [Nord, Süd, Gesamt]}}",
        "Store")]
    [InlineData(
        "Store,Week,SKU,Qty|A,1,x,12|A,1,y,9|A,1,Summe,21|B,1,x,3|B,1,y,8|B,1,Summe,11",
        "where: {SKU: {not: Summe}}",
        "SKU")]
    [InlineData(
        "Store,Week,Qty|A,1,4|A,2,9|A,3,12|A,4,20|B,1,5|B,2,6|B,3,14|B,4,18", "{demand: {running: Qty}}", "Qty")]
    [InlineData("Store,Week,Qty|A,1,-4|B,1,-5|A,2,-3|B,2,1", "columns: {demand: {subtract: [Qty]}}", "Qty")]
    [InlineData("Store,Week,Qty,Price|A,1,4,10|B,1,5,12.5|A,2,2,5|B,2,1,2.5", "{price: {total: Price}}", "Price")]
    [InlineData("Store,Week,Qty,Price|A,1,4,€10|B,1,5,$12", "several currencies (€, $)", "Price")]
    [InlineData("Store,Week,SKU,Qty|A,1,\"5,01235E+12\",4|B,1,7,5|A,1,7,1|B,1,\"5,01235E+12\",1", "rounded", "SKU")]
    [InlineData("Store,Week,Qty|A,1,4.5|B,1,5", "has a fraction", "Qty")]
    [InlineData("Store,Week,Qty|North,1,4|north,1,5", "differ only by case", "Store")]
    public void A_doubt_about_a_columns_cells_stands_until_they_are_accepted(string rows, string doubt, string heading)
    {
        var said = Said(() => History(rows, Ordering + ", columns: {store: Store}"));
        Assert.Contains(doubt, said);
        Assert.Contains($"accept: [{heading}]", said);
        History(rows, $"{Ordering}, accept: {heading}");
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(
        "Store,Week,Stock,Zugang,Demand|A,1,2,8,4|A,2,6,4,7|A,3,3,0,9|B,1,5,1,2|B,2,4,3,1|B,3,6,0,1",
        "columns: {stock: {add: [Stock, Zugang]}}")]
    [InlineData(
        "Store,Week,Stock,Deliveries,Reserved,Demand|A,1,2,8,1,4|B,1,0,0,0,5",
        "columns: {stock: {add: [Stock, Deliveries], subtract: [Reserved]}}")]
    [InlineData("Store,Week,Sold,Returns|A,1,4,-1|B,1,5,0", "columns: {demand: {add: [Sold, Returns]}}")]
    [InlineData("Store,Week,Qty,Umsatz|A,1,4,10|B,1,5,12.5|A,2,2,5|B,2,1,2.5", "columns: {price: {total: Umsatz}}")]
    [InlineData("Store,Week,Status,Qty|A,1,Paid,4|A,1,Cancelled,2|B,1,Paid,5", "where: {Status: {not: Cancelled}}")]
    [InlineData(
        "Store,Week,Kind,Qty|A,1,Sale,4|A,1,Return,-1|A,1,Transfer in,9|B,1,Sale,5", "where: {Kind: [Sale, Return]}")]
    [InlineData("Store,Week,SKU,Way,Qty|A,1,x,OUT,4|A,1,x,IN,9|B,1,x,OUT,5", "where: {Way: OUT}")]
    [InlineData("Store,Week,Movement,Qty|A,1,SAL,4|A,1,RCV,9|B,1,SAL,5", "where: {Movement: SAL}")]
    [InlineData(
        "Store,Week,Item,Colour,Size,Qty|A,1,x,red,S,4|A,1,x,blue,L,2|B,1,x,red,L,5", "product: [Item, Colour, Size]")]
    [InlineData("Store,Week,Qty,Price,Währung|A,1,4,2,EUR|B,1,4,21,SEK", "'Währung' has several currencies")]
    [InlineData("Store,Week,Qty,Einheit|A,1,4,pcs|B,1,1,box", "'Einheit' has several units for one product")]
    public void The_cells_show_what_a_column_may_mean(string rows, string line) =>
        Assert.Contains(line, Refusal(() => History(rows, Ordering)));

    [Fact]
    public void Counts_that_fall_by_their_own_periods_sales_are_closing_ones()
    {
        var scenario = History("Store,Week,Stock,Demand|A,1,20,4|A,2,13,7|A,3,4,9|B,1,5,2|B,2,4,1|B,3,1,3");
        Assert.Equal([24, 20, 13], Series(scenario.Retailers[0].Stock));
    }

    [Theory]
    [InlineData(
        "Store,Week,Stock,Received,Demand|A,1,10,8,4|A,2,9,3,7|A,3,8,6,9|B,1,0,0,0|B,2,0,0,0|B,3,0,0,0", "Received]}")]
    [InlineData("Store,Week,SKU,Qty,UOM|A,1,tea,4,each|B,1,tea,5,pcs|A,1,rice,1,kg|B,1,rice,2,kg", "several units")]
    public void A_guess_that_the_cells_refute_is_not_made(string rows, string guess)
    {
        History(rows, Ordering);
        Assert.DoesNotContain(guess, Assert.Single(Warnings));
    }

    [Fact]
    public void Counts_that_are_drawn_at_random_give_no_doubt()
    {
        string[] stores = ["Ayr", "Bath", "Derby", "Exeter", "Glasgow"];
        Gen.Int[0, 12].Array[stores.Length * 6 * 4].Holds(100, inParallel: false, assert: units =>
        {
            var rows = units.Select((sold, i) => $"|{stores[i % 5]},p{i / 5 % 6},{i / 30 + 1},{sold},{2 + i / 5 % 6}");
            History("Store,SKU,Week,Qty,Price" + string.Concat(rows), Ordering);
            Assert.Empty(Warnings);
        });
    }
}
