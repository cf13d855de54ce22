using System.Text;
using System.Text.Json;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>
/// A run's JSON document. Rounds wait in a temporary file, so that memory stays flat and a run that fails
/// prints no half document.
/// </summary>
internal sealed class RunJson : IDisposable
{
    private readonly FileStream _spool = new(
        Path.GetTempFileName(),
        FileMode.Open,
        FileAccess.ReadWrite,
        FileShare.None,
        1 << 16,
        FileOptions.DeleteOnClose);

    public void Add(RoundOutcome outcome)
    {
        _spool.Write(_spool.Position == 0 ? "\n"u8 : ",\n"u8);
        using var json = new Utf8JsonWriter(_spool);
        json.WriteStartObject();
        json.WriteNumber("round", outcome.Round.Value);
        json.WriteNumber("objective", outcome.Clearing.Objective.Amount);
        json.WriteNumber("surplus", outcome.Clearing.Surplus.Amount);
        json.WriteNumber("platform_balance", outcome.PlatformBalance.Amount);
        WriteObjects(json, "shipments", outcome.Clearing.Shipments, shipment =>
        {
            json.WriteString("from", shipment.From.Name);
            json.WriteString("to", shipment.To.Name);
            json.WriteNumber("units", shipment.Units.Count);
            json.WriteNumber("price", shipment.Price.Amount);
            json.WriteNumber("freight", shipment.Freight.Amount);
        });
        WriteObjects(json, "retailers", outcome.Retailers, retailer => WriteRetailer(json, retailer));
        WriteObjects(
            json,
            "violations",
            outcome.Retailers.SelectMany(
                retailer => retailer.Violations, (retailer, violation) => (retailer.Id, violation)),
            breach =>
            {
                json.WriteString("retailer", breach.Id.Name);
                json.WriteString("kind", breach.violation.Kind.Name());
                json.WriteNumber("units", breach.violation.Units.Count);
            });
        json.WriteEndObject();
    }

    /// <param name="totals">For what transfers were worth, where stock carries over.</param>
    public void WriteTo(Stream output, Digest digest, RunMeasures? totals = null)
    {
        var more = totals is { Market.Scenario.CarriesOver: true }
            ? $"\"worth\":{Json.Compact(Worth.Tables(totals))},"
            : "";
        output.Write(Encoding.UTF8.GetBytes($$"""{"digest":"{{digest}}",{{more}}"rounds":["""));
        _spool.Position = 0;
        _spool.CopyTo(output);
        output.Write("\n]}\n"u8);
    }

    public void Dispose() => _spool.Dispose();

    private static void WriteRetailer(Utf8JsonWriter json, RetailerOutcome retailer)
    {
        var result = retailer.Result;
        json.WriteString("id", retailer.Id.Name);
        json.WriteNumber("valuation", result.Valuation.Amount);
        json.WriteNumber("payment", result.Payment.Amount);
        json.WriteNumber("fine", result.Fine.Amount);
        json.WriteNumber("utility", result.Utility.Amount);
        json.WriteNumber("gain", result.Gain.Amount);
        json.WriteNumber("covered", result.Covered.Count);
        json.WriteNumber("unsold", result.Unsold.Count);
        json.WriteNumber("weight", retailer.Facts.Weight.Value);
        json.WriteBoolean("deviated", retailer.Deviated);
        json.WriteNumber("gain_over_truth", retailer.GainOverTruth.Amount);
        json.WriteString("absence", retailer.Filing.Absence?.Name());
        if (result.Enforcement.Sanctions.Count > 0)
            json.WriteString("standing", retailer.Standing);
        if (result.Enforcement.AuditFalseAlarms > 0)
            json.WriteBoolean("false_alarm", retailer.HadFalseAlarm);
        if (result.Stock is not { } stock)
            return;
        json.WriteNumber("ordered", stock.Ordered.Count);
        json.WriteNumber("opening", stock.Opening.Count);
        json.WriteNumber("sold", stock.Sold.Count);
        json.WriteNumber("lost", stock.Lost.Count);
        json.WriteNumber("expired", stock.Expired.Count);
        json.WriteNumber("carried", stock.Carried.Count);
        json.WriteNumber("profit", stock.Profit.Amount);
    }

    private static void WriteObjects<T>(
        Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
