using ActorMarket.Planning;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>A column of the table of transfers, under the heading that another program wants for it.</summary>
internal sealed record Renamed(string Column, string Heading);

/// <summary>What <c>clear --out</c> writes of a plan.</summary>
internal static class TransferFiles
{
    public const string PageFile = "transfers.html";
    public const string ImportFile = "import.csv";

    private static readonly OrderedDictionary<string, Func<Row, CsvCell>> Columns = new()
    {
        ["product"] = row => row.Transfer.Product,
        ["from"] = row => row.Transfer.From,
        ["to"] = row => row.Transfer.To,
        ["units"] = row => row.Transfer.Units,
        ["freight"] = row => row.Transfer.Freight,
        ["value"] = row => row.Transfer.Value,
        ["period"] = row => row.Plan.Period,
        ["consignment"] = row => row.Transfer.Consignment,
        ["line"] = row => row.Line,
        ["description"] = row => row.Plan.Descriptions.GetValueOrDefault(row.Transfer.Product ?? ""),
        ["from_runs_out_before"] = row => row.Transfer.Sender.Before,
        ["from_runs_out_after"] = row => row.Transfer.Sender.After,
        ["to_runs_out_before"] = row => row.Transfer.Receiver.Before,
        ["to_runs_out_after"] = row => row.Transfer.Receiver.After,
    };

    public static IEnumerable<string> ColumnNames => Columns.Keys;

    /// <param name="pathOf">Where to write the file of a given name.</param>
    /// <param name="import">The columns of a further table of the transfers, if one is wanted.</param>
    public static async Task Write(
        Func<string, string> pathOf, TransferPlan plan, Scenario scenario, IReadOnlyList<Renamed> import)
    {
        List<string> tables = [pathOf("transfers.csv"), pathOf("stock.csv")];
        WriteTransfers(tables[0], plan, [.. ColumnNames.Select(name => new Renamed(name, name))]);
        WriteStock(tables[1], plan);
        if (plan.Trucks.Count > 0)
            tables.Add(WriteTrucks(pathOf("trucks.csv"), plan));
        if (import.Count > 0)
            WriteTransfers(pathOf(ImportFile), plan, import);

        // An interrupted search still has a plan to write, so none of this is cancelled.
        await TablesWorkbook.Write(pathOf("transfers.xlsx"), tables, CancellationToken.None);
        await File.WriteAllTextAsync(pathOf(PageFile), TransfersPage.Html(plan, scenario));
        await File.WriteAllTextAsync(pathOf(StudyTables.ResultFile), Json.Of(AsJson(plan)) + "\n");
    }

    public static object AsJson(TransferPlan plan) => new
    {
        plan.Period,
        plan.Horizon,
        plan.Basis,
        plan.Cautions,
        plan.ForecastAccuracy,
        plan.Backtest,
        plan.Shortage,
        plan.Excess,
        plan.Units,
        plan.Freight,
        plan.TruckCost,
        plan.Value,
        plan.Proved,
        plan.Bound,
        plan.Transfers,
        plan.Trucks,
    };

    private static void WriteTransfers(string path, TransferPlan plan, IReadOnlyList<Renamed> columns)
    {
        using var csv = new CsvFile(path, columns.Select(column => column.Heading));
        foreach (var consignment in plan.Transfers.GroupBy(transfer => transfer.Consignment))
        {
            foreach (var (i, transfer) in consignment.Index())
                csv.Row([.. columns.Select(column => Columns[column.Column](new Row(plan, transfer, i + 1)))]);
        }
    }

    private static void WriteStock(string path, TransferPlan plan)
    {
        using var csv = new CsvFile(
            path,
            "period", "store", "product", "stock", "demand", "sent", "received", "stock_after", "incoming",
            "runs_out_before", "runs_out_after");
        foreach (var each in plan.Positions)
            csv.Row(
                plan.Period,
                each.Store,
                each.Product,
                each.Stock,
                each.Demand,
                each.Sent,
                each.Received,
                each.StockAfter,
                each.Incoming, each.RunsOut.Before, each.RunsOut.After);
    }

    private static string WriteTrucks(string path, TransferPlan plan)
    {
        using var csv = new CsvFile(path, "consignment", "from", "to", "trucks", "load", "cost");
        foreach (var (i, (from, to, trucks, load, cost)) in plan.Trucks.Index())
            csv.Row(i + 1, from, to, trucks, load, cost);
        return path;
    }

    private readonly record struct Row(TransferPlan Plan, PlannedTransfer Transfer, int Line);
}
