namespace ActorMarket.Input;

/// <summary>Reads a table with a row for each edge.</summary>
internal static class EdgeTable
{
    private static readonly string[] Endings = ["id", "store", "location", "site", "node", "code", "name"];
    private static readonly string[] Lengths = ["length", "distance", "km", "distance_km", "miles", "distance_miles"];

    private static readonly string[] Costs =
    [
        .. Heading.Joined(["shipping", "freight", "transport", "transfer", "delivery"], ["cost_per_unit", "cost"]),
        "freight_per_unit", "rate_per_unit", "unit_freight", "unit_rate",
    ];

    /// <param name="wantsLengths">Whether the scenario has a cost for each unit of length.</param>
    public static Column[] Columns(bool wantsLengths = false) =>
    [
        new("from", "source", "origin", "from_id", "from_store")
        {
            Likely = [.. Heading.Joined(["from", "origin", "source"], Endings), "ship_from", "src"],
            IsRequired = true,
            IsText = true,
        },
        new("to", "target", "destination", "dest", "to_id", "to_store")
        {
            Likely = [.. Heading.Joined(["to", "destination", "dest", "target"], Endings), "ship_to", "dst"],
            IsRequired = true,
            IsText = true,
        },
        new("cost", "freight", "unit_cost", "cost_per_unit")
        {
            Likely = wantsLengths ? Lengths : Costs,
            Weak = wantsLengths ? ["weight"] : [.. Lengths, "weight", "freight_rate", "rate"],
            Clues = ["cost", "freight", "rate", "price", "tariff", "charge", "fee", "fare", "shipping"],
        },
        new("one_way", "directed") { IsText = true },
        new("truck_cost") { Likely = ["cost_per_truck", "fixed_cost", "trip_cost", "cost_per_trip"] },
        new("truck_size") { Likely = ["truck_capacity", "vehicle_capacity"] },
        new("capacity") { Likely = ["lane_capacity"] },
    ];

    /// <param name="network">The scenario's 'network'.</param>
    public static List<Mapping> Read(TableSource source, Grid? grid, Mapping network, ReadingContext context)
    {
        var columns = Columns(wantsLengths: network["cost_per_length"] is not null);
        if (grid is not null && source.MorePaths.Count > 0)
            throw new InputException(source.NamedAt, "a graph must be one file.");
        var table = grid is null ? Table.Open(source, columns, context) : new Table(source, grid, columns, context);
        table.RequireColumns();
        if (network["cost_per_km"] is not null)
            table.Drop("cost");
        TableFindings.Report(table, Findings(table, hasCosts: network["cost_per_km"] is not null));

        var rows = Enumerable.Range(0, table.Rows);
        var open = rows.Where(row => !Matrix.IsMinusOne(table.Text(row, "cost"))).ToList();
        if (open.Count < table.Rows)
            table.Report(
                Verdict.Settled, $"A cost of -1 means no lane, in {Phrases.Counted(table.Rows - open.Count, "row")}.");
        foreach (var end in (string[])["from", "to"])
            open.ForEach(row => table.Require(row, end));
        table.Log.Close();
        return open.ConvertAll(row => table.Entries(row));
    }

    /// <param name="hasCosts">Whether the edges are costed without the table.</param>
    public static List<Finding> Findings(Table table, bool hasCosts) =>
    [
        .. table.Unexplained.Where(IsCapacity)
            .Select(limit => new Finding(limit, "may be a limit, which only a plan keeps").Reading(table, "capacity")),
        .. table.Unexplained.Where(heading => table.Context.IsForPlan && heading.HasWord("transit", "lead"))
            .Select(time => new Finding(time, "may be the time on the road, which only the network's 'transit' gives")),
        .. TableFindings.OfFigures(table, null, isSettled: key => key == "cost" && hasCosts),
    ];

    private static bool IsCapacity(Heading heading) =>
        heading.Mentions(["capacity", "cap", "limit", "max", "maximum", "min", "minimum", "moq"])
        && !heading.Mentions(["speed", "time", "duration", "height", "width"]);
}
