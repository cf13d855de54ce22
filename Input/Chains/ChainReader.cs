using ActorMarket.Retailers;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>One store's product as a plan finds it.</summary>
/// <param name="Law">Of its demand, where the scenario states one.</param>
/// <param name="Count">Null where its stock is not known.</param>
internal sealed record ChainLine(Line Line, LocatedRetailer Retailer, Quantity? Law, CountedStock? Count);

/// <summary>A chain's lines and their past, from a history or from the scenario's own figures.</summary>
/// <param name="Basis">Where the stock comes from, in a sentence or two.</param>
internal sealed record ChainLines(List<ChainLine> Lines, History History, SalesCalendar? Calendar, string Basis)
{
    /// <summary>Those that may describe the products.</summary>
    public Table?[] Tables { get; init; } = [];
}

/// <summary>Makes a <see cref="Chain"/> of a scenario and its files.</summary>
internal sealed class ChainReader(Mapping root, ChainOptions options, ReadingContext context)
{
    /// <summary>Where a refusal is placed that is about no one file.</summary>
    public static Location Flag { get; } = new("--next");

    public Chain Read()
    {
        var stock = Named("stock", options.Stock);
        var read = root["history"] is { } history
            ? FromHistory(new HistoryReader(history, root, context, stock))
            : WrittenLines.Read(root, stock, options, context);
        if (read.Lines.TrueForAll(line => line.Count is null))
            throw new InputException(
                Flag,
                "every count of stock is too old to tell what the stores hold now. Pass a fresh one with "
                    + "--stock FILE.");

        var forecast = Named("forecast", options.Forecast) is { } file ? ForecastTable.Read(file, read, context) : null;
        if (forecast is null && read.Lines.TrueForAll(line => line.Law is null)
            && read.History.Timeline.Past.All(period => period.IsPartial))
            throw new InputException(
                Flag,
                "the history has no whole period to forecast from, until it has a shorter 'every'. Pass your own with "
                    + "--forecast FILE.");

        var retailers = read.Lines.ConvertAll(line => line.Retailer);
        var (network, haulage) = NetworkReader.Read(root.Require("network"), retailers, context);
        var ruled = ScenarioFile.WithRules(new Scenario([.. retailers.Select(Planned)], network), root, context);
        var scenario = ruled.WithoutCarryOver() with { Rounds = 1 };
        ScenarioFile.Located(() => ScenarioChecks.Passed(scenario), root, retailers, context.Options);
        (var past, forecast) = QuietPeriods.Added(read, forecast);
        return new Chain(scenario, past, read.Lines.ConvertAll(line => line.Count))
        {
            Laws = read.Lines.ConvertAll(line => line.Law),
            Haulage = haulage,
            Forecast = forecast,
            Descriptions = DescriptionsIn(read.Tables),
            Basis = [read.Basis, .. SetAside(retailers)],
            Reading = context.Reading,
        };
    }

    // A path, or the long form that a scenario takes.
    private static Field? Named(string key, string? file)
    {
        var at = new Location($"--{key}", IsPinned: true);
        return file is null ? null : new Field(key, file.StartsWith('{') ? Yaml.Parse(file, at) : new Scalar(at, file));
    }

    private static Dictionary<string, string> DescriptionsIn(Table?[] tables) =>
        tables.OfType<Table>().Where(table => table.Has("description") && table.Has("product"))
            .SelectMany(
                table => table.GroupsBy("product").FirstRows,
                (table, row) => (Product: table.Text(row, "product").Normalize(), Text: table.Text(row, "description")))
            .Where(each => each.Text.Length > 0)
            .DistinctBy(each => each.Product)
            .ToDictionary();

    private ChainLines FromHistory(HistoryReader files)
    {
        if (files.Today is null && !files.Sales.Table.Has("stock")
            && (files.Options["ordering"] is not null || files.Lines.TrueForAll(line => line.Terms.UsualStock is null))
            && files.Lines.TrueForAll(line => line.Terms.StockOverride is null))
            throw LatestStock.NoCount;

        var latest = LatestStock.Of(files, options.TakesLastCount);
        var scratch = new Money[files.History.Timeline.Past.Count];
        var prices = files.Lines.Zip(files.History.Lines, (line, past) =>
        {
            files.Sales.FillPrices(line.Line, line.Terms, past, scratch);
            return scratch[^1];
        }).ToList();

        // A line that has never sold may have no price of its own.
        var ofProduct = files.Lines.Zip(prices).AggregateBy(line => line.First.Line.Product ?? "", Money.Zero,
            (highest, line) => Money.Max(highest, line.Second)).ToDictionary();
        var lines = files.Lines.Select((each, i) =>
        {
            var (line, terms) = each;
            var isPriced = prices[i] > Money.Zero || files.Sales.Panel.Has(line);
            var spec = terms.SpecOf(line) with { Price = isPriced ? prices[i] : ofProduct[line.Product ?? ""] };
            var usual = files.Options["ordering"] is null ? terms.UsualStock : null;
            var count = terms.StockOverride is { } stated
                ? new(stated)
                : latest.Of(line, usual, files.History.Lines[i]);
            var law = terms.DemandOverride is { } demand ? new FixedQuantity(demand) : null;
            return new ChainLine(line, new(latest.WithIncoming(spec, line), terms.At), law, count);
        }).ToList();

        var basis = latest.Explain();
        ExplainPartialPeriods(files);
        QuestionLastPeriod(files);
        files.Close();
        return new ChainLines(lines, files.History, files.Calendar, basis)
        {
            Tables = [files.Products, files.Today?.Table, files.Sales.Table],
        };
    }

    private static void ExplainPartialPeriods(HistoryReader files)
    {
        var (past, table) = (files.History.Timeline.Past, files.Sales.Table);
        if (past[0].IsPartial)
            table.Report(
                Verdict.Settled, "The sales begin part-way through a period, which the forecast does not use.");
        if (past[^1].IsPartial && files.Calendar.LastDay is { } end)
            table.Report(
                Verdict.Possible,
                $"the sales end on {PeriodSpelling.Written(end)}, part-way through a period, which the "
                    + "forecast does not use. What the rest of that period sells is not taken off the stock.");
    }

    // One mistyped year would move the whole plan to it.
    private static void QuestionLastPeriod(HistoryReader files)
    {
        const int LongGap = 4;
        if (files.History.Timeline.Past is not [.., var before, var last] past
            || last.Position - before.Position <= LongGap)
            return;
        var lines = files.History.Lines.Index().Where(line => line.Item.Sold[^1] >= 0).ToList();
        if (lines.Count > 0 && 2 * lines.Count <= files.History.Lines.Count(line => line.Sold[^2] >= 0))
            files.Sales.Table.Question(
                files.Sales.Table["period"]!,
                Verdict.Unresolved,
                $"the plan would follow {Quote(last.Label)}, which has few rows and comes long after "
                    + $"{Quote(before.Label)}. It may be mistyped.",
                files.Sales.RowAt(files.Lines[lines[0].Index].Line, past.Count - 1));
    }

    // Stock, demand and conduct are the chain's to tell, and no longer the retailer's.
    private RetailerSpec Planned(LocatedRetailer retailer) => retailer.Spec with
    {
        Stock = RetailerFields.Blank.Stock,
        Demand = RetailerFields.Blank.Demand,
        Price = retailer.Spec.Prices is [.., var last] ? last : retailer.Spec.Price,
        Prices = [],
        Salvage = context.CarriesOver && retailer.Spec is { Inventory: var shelf } spec
            ? shelf.ValueOfSpare(spec.Salvage, spec.PurchaseCost, shelf.ShelfLife != 1)
            : retailer.Spec.Salvage,
        Strategy = StrategyChoice.Truth,
    };

    private IEnumerable<string> SetAside(List<LocatedRetailer> retailers)
    {
        if (retailers.Count(retailer => retailer.Spec.Strategy != StrategyChoice.Truth) is > 0 and var liars)
            yield return $"One owner plans for every store, so the strategy of {Grouped(liars)} is set aside.";
        if (context.CarriesOver)
            yield return "Stock carries over, so a spare unit that keeps is valued at the purchase that it saves.";
    }
}
