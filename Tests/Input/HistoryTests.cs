using System.Text.Json;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

public sealed class HistoryTests : IDisposable
{
    private const string Sales =
        "store,week,demand,price\na,10,30,3\na,8,10,2\na,9,20,\na,12,99,4\nb,9,5,2\nb,11,7,2\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("last-period", new long[] { 0, 10, 20, 0, 30 })]
    [InlineData("{name: moving-average, window: 2}", new long[] { 0, 10, 15, 0, 25 })]
    [InlineData("{name: newsvendor, quantile: 0.5}", new long[] { 0, 10, 10, 0, 20 })]
    [InlineData("newsvendor", new long[] { 0, 10, 20, 0, 30 })]
    public void Stores_order_from_the_past_alone_and_sit_out_their_gaps(string ordering, long[] stocks)
    {
        var scenario = Load(Sales, $", absent: closed, ordering: {ordering}").Scenario;
        Assert.Equal(["8", "9", "10", "11", "12"], scenario.Periods);
        Assert.Equal(stocks, Series(scenario.Retailers[0].Stock));
        Assert.Equal([0, 20, 30, 0, 99], Series(scenario.Retailers[0].Demand));
        Assert.Equal([2, 2, 3, 3, 4], scenario.Retailers[0].Prices.Select(price => price.Amount));
        Assert.Equal(scenario, Markets.Parse(ScenarioWriter.ToYaml(scenario)).Scenario);
    }

    [Theory]
    [InlineData("9|10")]
    [InlineData("week 9|week 10")]
    [InlineData("2023-W52|2024-W1")]
    [InlineData("2024-9-30|2024-10-01")]
    [InlineData("2024.09|2024.10")]
    [InlineData("30.09.2024|01.10.2024")]
    [InlineData("9/30/2024|10/1/2024")]
    [InlineData("Dec 2023|Apr 2024")]
    public void Periods_are_put_in_order_of_time(string periods) =>
        Assert.Equal(
            periods.Split('|'),
            Load(
                "store,date,demand,stock,price\n"
                    + string.Concat(
                        periods.Split('|').Reverse().Select(period => $"a,{period},1,1,1\n"))).Scenario.Periods);

    [Theory]
    [InlineData("a,01/02/2024,1,1\na,02/01/2024,1,1", "sales.csv:2: 'period' could have the day or the month first")]
    [InlineData("a,1,1,1\na,2,1,1\na,soon,1,1", "sales.csv:4: 'period' cannot be put in order: 'soon'")]
    [InlineData("a,1,1,1\na,01,1,1", "sales.csv:3: this store and period already have a row, on line 2")]
    [InlineData(
        "a,1,1,",
        "sales.csv:2: this row has no stock. Add a column for it, or give the history an 'ordering': last-period")]
    [InlineData("z,1,1,1", "sales.csv:2: unknown store 'z'")]
    [InlineData("7,1,1,1", "sales.csv:2: the store '7' is '007' at")]
    public void A_doubtful_history_is_refused(string rows, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() =>
            Load(
                $"store,period,demand,stock\n{rows}",
                more: "retailers: [{id: a, price: 1}, {id: '007', price: 1}]")).Message);

    [Theory]
    [InlineData("52", "1", "2024-52", "2025-1")]
    [InlineData("12", "2", "2024-12", "2025-2")]
    [InlineData("Week 52", "Week 1", "2024-Week 52", "2025-Week 1")]
    [InlineData("December", "April", "2024-December", "2025-April")]
    [InlineData("30.12.2024", "06.01.2025", "30.12.2024", "06.01.2025")]
    public void A_year_column_orders_periods_that_start_again(string late, string early, params string[] labels) =>
        Assert.Equal(
            labels,
            Load($"store,year,period,demand,stock,price\na,2025,{early},1,1,1\na,2024,{late},1,1,1").Scenario.Periods);

    [Theory]
    [InlineData("Sales ($),stock", "1200,5", "sales.csv:1: 'Sales ($)' is money, but 'demand' counts units")]
    [InlineData("Sales [EUR],stock", "1200,5", "sales.csv:1: 'Sales [EUR]' is money")]
    [InlineData("sales,stock", "$1200.00,5", "sales.csv:2: '$1200.00' is money")]
    [InlineData("sales,inventory", "12,50 €", "sales.csv:2: '50 €' is money, but 'stock' counts units")]
    public void Money_is_not_read_as_units(string headings, string cells, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => Load($"store,week,price,{headings}\na,1,1,{cells}")).Message);

    [Fact]
    public void Overrides_win_over_rows_and_products()
    {
        var retailers = Load(
            "store,week,sku,demand,stock,price\na,1,jam,5,9,10\na,3,jam,6,8,11\nb,2,jam,9,5,10",
            ", absent: closed, products: {jam: {salvage: 2}}",
            "overrides: {a: {stock: 70, demand: 60, price: 50, salvage: 4}}").Scenario.Retailers;
        Assert.Equal([70, 0, 70], Series(retailers[0].Stock));
        Assert.Equal([60, 0, 60], Series(retailers[0].Demand));
        Assert.Equal([(50, 4), (10, 2)], retailers.Select(spec => (spec.Price.Amount, spec.Salvage.Amount)));
    }

    [Fact]
    public void A_log_of_single_sales_is_refused_until_it_has_rounds()
    {
        const string Log = "store,date,demand,stock,price\na,2025-01-06 09:00,1,2,1\nb,2025-01-06 09:05,2,1,1";
        Assert.Contains("2 of 2 periods have one store alone", Assert.Throws<InputException>(() => Load(Log)).Message);
        Assert.Equal(1, Load(Log, ", every: day").Scenario.Rounds);
    }

    [Fact]
    public void There_can_be_no_more_rounds_than_periods() =>
        Assert.Contains(
            "there are 6 rounds, but data for only 5",
            Assert.Throws<InputException>(() =>
                Load(Sales, ", absent: closed, ordering: last-period", "rounds: 6")).Message);

    [Fact]
    public async Task Products_are_independent_markets_whose_results_add_up()
    {
        const string Header = "store,week,sku,demand,stock,price\n";
        string[] products = ["a,1,jam,5,9,10\nb,1,jam,9,5,10\nc,1,jam,9,8,11\n", "a,1,tea,9,2,6\nc,1,tea,1,7,6\n"];
        var apart = await Task.WhenAll(
            products.Select(rows => Load(Header + rows, more: "retailers: [{id: a}, {id: b}, {id: c}]"))
                .ToList()
                .Select(world => Simulator.Run(world).SingleAsync().AsTask()));
        var world = Load(Header + string.Concat(products));
        var together = await Simulator.Run(world).SingleAsync();

        Assert.Equal(["a/jam", "a/tea", "b/jam", "c/jam", "c/tea"], world.Roster.Select(id => id.Name));
        Assert.Equal(
            apart.SelectMany(round => round.Retailers).OrderBy(retailer => retailer.Id, RetailerId.Order),
            together.Retailers);
        Assert.Equal(world.Scenario, Markets.Parse(ScenarioWriter.ToYaml(world.Scenario)).Scenario);
    }

    [DataFact]
    public async Task The_orange_juice_files_run_all_their_weeks_unedited()
    {
        var rounds = await Simulator.Run(Markets.Parse($$"""
            mechanism: vcg
            retailers: {{JsonSerializer.Serialize(Repository.DataFile("orange-juice-stores.csv"))}}
            history:
              file: {{JsonSerializer.Serialize(Repository.DataFile("orange-juice-sales.csv"))}}
              columns: {demand: cartons, price: price_per_carton}
              ordering: {name: moving-average, window: 4}
            defaults: {penalty: 0.5, salvage: 0.4, purchase_cost: 1.68}
            network: {cost_per_km: 0.03}
            """)).ToListAsync();
        Assert.Equal((121, 83), (rounds.Count, rounds[0].Retailers.Count));

        // Week 120 of store 2, as in orange-juice-week.csv.
        Assert.Equal(
            (277, 2.39m), (rounds[80].Retailer("2").Facts.Demand.Count, rounds[80].Retailer("2").Facts.Price.Amount));
    }

    private static IEnumerable<long> Series(Quantity quantity) =>
        ((SeriesQuantity)quantity).Values.Select(units => units.Count);

    private World Load(string sales, string options = "", string more = "")
    {
        _scratch.Write("sales.csv", sales);
        var path = _scratch.Write(
            "scenario.yaml",
            $"history: {{file: sales.csv{options}}}\nnetwork: {{topology: complete, cost: 1}}\n"
                + $"defaults: {{penalty: 1, salvage: 0.5, purchase_cost: 1}}\n{more}");
        return ScenarioFile.Load(path, new LoadOptions { Warn = _warnings.Add });
    }
}
