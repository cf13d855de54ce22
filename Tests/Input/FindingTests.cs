namespace ActorMarket.Tests;

/// <summary>What is said where headings and cells leave room for a misreading.</summary>
public sealed class FindingTests : ExportFolder
{
    public static TheoryData<string, string, string> Doubtful => new()
    {
        {
            "Store,Week,Units,Stock,Net Price EUR|A,1,4,10,3|B,1,5,0,3",
            "'Net Price EUR' may hold 'price'",
            "columns: {price: Net Price EUR}"
        },
        {
            "Store,Week,Demand (units),Stock (cases)|A,1,4,10|B,1,5,0",
            "counts by the case",
            "columns: {stock: \"Stock (cases)\"}"
        },
        {
            "Store,Week,Demand (each),Stock (units),Price (per case)|A,1,4,10,3|B,1,5,0,3",
            "'Price (per case)' and 'Demand (each)' name different units",
            "columns: {price: \"Price (per case)\"}"
        },
        {
            "Store,Week,Sales,Stock,Price|A,1,48,90,12|B,1,60,0,12|A,2,24,90,12|B,2,84,0,12",
            "looks like money: it is always a multiple of the price",
            "columns: {demand: Sales}"
        },
        {
            "Store,Week,Sales,Menge,Stock|A,1,48,4,10|B,1,60,5,0",
            "looks like money: it is 'Menge' times a price",
            "columns: {demand: Menge, price: {total: Sales}}"
        },
        {
            "Store,Week,Sales,Customers|A,1,5263,555|B,1,6064,625",
            "looks like money: it is over 5 times 'Customers'",
            "columns: {demand: Sales}, ignore: Customers"
        },
        {
            "Store,Week,Brand,Units,Stock|A,1,tea,4,10|B,1,jam,5,0",
            "'Brand' splits the rows as a product would",
            "ignore: Brand"
        },
        {
            "id,Week,Units,Stock|1,1,4,10|2,1,5,0|3,2,4,10|4,2,5,0",
            "'id' is read as the store, but is different in every row",
            "columns: {store: id}, absent: closed"
        },
        {
            "Receipt,Store,Week,SKU,Type,Qty|1,A,1,x,Sale,5|2,A,1,x,Return,2|3,B,1,x,Sale,5",
            "'Type' marks a return or a cancellation in 1 row",
            "ignore: [Type, Receipt]"
        },
        {
            "Store,Week,Units (000s),Stock|A,1,4,10|B,1,5,0",
            "'Units (000s)' names a scale",
            "columns: {demand: \"Units (000s)\"}"
        },
        {
            "Location ID,Store Name,Week,Units|UK,a,1,4|UK,b,1,5|FR,c,1,5",
            "one name under 'Location ID' covers several under 'Store Name'",
            "columns: {store: Store Name}, ignore: Location ID"
        },
        { "Store,Week,Units|A,1,6|B,1,1|B,2,6|A,3,1|B,3,6", "no row for 1 period of a store", "absent: closed" },
        { "Store,Week,Units,Stock|A,1,4,10|B,1,3,3", "Sales are not demand", "sold_out: as-sold" },
    };

    public static TheoryData<string, string, string> Slight => new()
    {
        {
            "Store,Week,Sales,Order Quantity,Stock|A,1,4,12,10|B,1,5,3,0",
            "may hold 'demand', which was read from 'Sales'",
            "columns: {demand: Sales}, ignore: Order Quantity"
        },
        {
            "Store,Week,Units,Stock,Weight|A,1,4,10,2|B,1,5,0,2",
            "'Weight' may hold 'weight'",
            "columns: {weight: Weight}"
        },
        {
            "Store,Week,Sorte,Units,Stock|A,1,tea,4,10|B,1,jam,5,0|A,2,jam,4,10|B,2,tea,5,0",
            "'Sorte' splits the rows as a product would ('tea', 'jam')",
            "ignore: [Sorte]"
        },
    };

    [Theory]
    [MemberData(nameof(Doubtful))]
    public void A_doubt_that_would_move_the_result_is_refused_until_settled(string rows, string doubt, string line)
    {
        Assert.Contains(doubt, Refusal(() => History(rows, Ordering)));
        History(rows, $"{Ordering}, {line}");
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Closing Stock")]
    [InlineData("Stock (end of week)")]
    public void A_heading_settles_that_a_count_is_a_closing_one(string heading)
    {
        var scenario = History($"Store,Week,Units,{heading}|A,1,4,10|B,1,5,0", ", sold_out: as-sold");
        Assert.Equal([[14], [5]], scenario.Retailers.Select(spec => Series(spec.Stock)));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(2, true)]
    public void A_gap_is_a_closure_only_where_the_store_never_sells_few(int usual, bool isRefused)
    {
        var rows = Enumerable.Range(1, 8)
            .Select(week => $"|A,{week},{30 + week % 2}" + (week == 4 ? "" : $"|B,{week},{usual + week % 3}"));

        var said = Said(() => History("Store,Week,Units" + string.Concat(rows), Ordering));

        Assert.Contains("absent: no-sales", said);
        Assert.Equal(isRefused, Warnings.Count == 0);
    }

    [Theory]
    [MemberData(nameof(Slight))]
    public void A_slight_doubt_is_a_warning_until_settled(string rows, string warning, string settlement)
    {
        History(rows, Ordering);
        AssertWarned(warning);
        History(rows, $"{Ordering}, {settlement}");
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Store,Week,Weekly_Sales|A,1,24924.5|B,1,100.11", "'Weekly_Sales' looks like money")]
    [InlineData("Store,Week,family,Units|A,1,x,1|A,1,y,2|B,1,x,3|B,1,y,1", "add columns: {product: family}")]
    [InlineData("Store,Week,Ware,Units|A,1,101,4|A,1,102,4|B,1,101,5|B,1,102,1", "'Ware' splits the rows")]
    [InlineData("Store,Week,Units|A,51,1|A,52,1|A,1,2|A,51,1|A,52,3", "Add a column for the year")]
    [InlineData("Store,Year,Month,Week,Qty|A,2025,1,1,1|A,2025,2,1,2", "'Week' starts again with each 'Month'")]
    [InlineData("Store,Month,Day,Qty|A,1,30,1|A,2,6,2", "only with a column for the year")]
    [InlineData("Store,Revenue 2024,Revenue 2025|A,1200,2210", "do not hold units of demand")]
    [InlineData("Store,Week,SKU,Units|A,1,x,1|A,1,Total,1", "looks like a row of totals, not a product")]
    public void What_would_surely_be_misread_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Refusal(() => History(rows, Ordering)));

    [Theory]
    [InlineData("Store,Town,Store Type,Week,Units,Stock|A,Leeds,big,1,4,10|B,York,small,1,5,0")]
    [InlineData("Store,Week,Units,Stock,Notes,Promo|A,1,4,9,x,Y|B,1,5,0,,N|A,2,4,9,,N|B,2,5,0,x,Y")]
    [InlineData("Store,Week,Units,Fuel_Price,Total Cost,Price Tier|A,1,4,2.5,9,1|B,1,5,2.6,7,2")]
    [InlineData("store_nbr,Store Name,Date,Week,Qty Sold,Sales|1,a,2025-01-06,2,4,9.5|2,b,2025-01-06,2,5,7.5")]
    [InlineData("Invoice,Store,Date,Qty,Payment|1,A,2025-01-06,1,cash|2,A,2025-01-06,1,card|3,B,2025-01-06,2,cash")]
    [InlineData("id,item_id,dept_id,store_id,d_1,d_2|a_CA,a,H1,CA_1,0,1|a_TX,a,H1,TX_1,2,0")]
    [InlineData(",Store,Week,Units,|0,A,1,4,x|1,B,1,5,y")]
    public void Unread_columns_give_one_warning_whose_last_line_settles_it(string rows)
    {
        var scenario = History(rows, Ordering);
        var warning = Assert.Single(Warnings);
        var line = warning[warning.LastIndexOf("ignore: ", StringComparison.Ordinal)..^1];
        Assert.Equal(scenario, History(rows, $"{Ordering}, {line}"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Store,Week,Units|1-11,1,4|11-1,1,5|Shop (N),1,1|Shop (S),1,1")]
    [InlineData("Store,Week,Units,Country,Notes|A,1,4,UK,|B,1,5,UK,")]
    [InlineData(",Store,Week,Units|0,A,1,4|1,B,1,5")]
    [InlineData("Store,Week,Units|A,1,4|B,1,5|C,1,9")]
    [InlineData("Store,Week,Units,Price|A,1,4,2|B,1,5,3|A,2,6,2|B,2,3,3")]
    [InlineData("Store,Week,Units|A,1,40|A,2,42|A,3,45|B,1,10|B,2,11|B,3,12")]
    public void A_tidy_file_gives_no_warning(string rows)
    {
        Assert.True(History(rows, Ordering).Retailers.Count > 1);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_description_of_a_store_is_not_taken_for_a_product()
    {
        var stores = Retailers("Store,Category,Description,Stock,Demand|A,big,Main St,10,4|B,small,Mall,0,5");
        Assert.Equal(["A", "B"], stores.Retailers.Select(spec => spec.Id.Name));
        Assert.DoesNotContain("product", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("St. Albans", "st albans")]
    [InlineData("Store 7", "Store-007")]
    [InlineData("Zürich", "Zurich")]
    public void Names_that_nearly_match_are_kept_apart_only_once_accepted(string one, string other)
    {
        var rows = $"Store,Week,Units|{one},1,1|{other},1,2";
        Assert.Contains($"'{one}' and '{other}'", Refusal(() => History(rows, Ordering)));
        Assert.Equal(2, History(rows, Ordering + ", accept: Store").Retailers.Count);
    }

    [Fact]
    public void A_row_that_comes_twice_does_not_make_a_table_a_log()
    {
        var refusal = Refusal(() => History("Store,Week,Units|A,1,6|A,1,6|B,1,1|B,2,6|A,3,1|B,3,6", Ordering));
        Assert.Contains("already have a row, on line 2", refusal);
        Assert.Contains("taken as closed", refusal);
    }

    [Fact]
    public void Odd_cells_give_one_counted_warning_of_each_kind()
    {
        var store =
            History("Store,Week,Demand,Stock|A,1,4.5,-2|A,2,,-1|A,3,NA,3|B,1,1,1|B,2,1,1|B,3,-1,1").Retailers[0];
        Assert.Equal([[5, 0, 0], [0, 0, 3]], [Series(store.Demand), Series(store.Stock)]);
        Assert.Equal(4, Warnings.Count);
        AssertWarned("sales.csv:2: 'Stock' is negative in 2 rows");
        AssertWarned("sales.csv:3: 'Demand' is blank in 2 rows");
        AssertWarned("sales.csv:2: 'Demand' has a fraction in 1 row");
        AssertWarned("sales.csv:7: 'Demand' is negative in 1 row");
    }

    [Fact]
    public void A_shortage_that_comes_only_from_adding_up_restocked_days_is_pointed_out()
    {
        History("Store,Date,Units,Stock|A,2025-01-06,4,5|A,2025-01-07,4,5|B,2025-01-06,1,5", ", every: week");
        Assert.Contains("'Stock' was topped up during the round in 1 row", Assert.Single(Warnings));
    }

    [Fact]
    public void A_heading_to_ignore_must_exist_and_is_never_read()
    {
        const string Rows = "Store,Week,Units,Stock,Price|A,1,4,10,3|B,1,5,0,3";
        Assert.Equal(10, History(Rows, ", ignore: [price]").Retailers[0].Price.Amount);
        Assert.Contains("Did you mean 'Price'?", Refusal(() => History(Rows, ", ignore: [Prise]")));
    }
}
