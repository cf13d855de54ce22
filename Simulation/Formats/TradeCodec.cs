namespace ActorMarket.Simulation;

/// <summary>
/// To and from <c>trade.proto</c>. Enums are numbered alike on both sides, and a test holds them to it.
/// </summary>
internal static class TradeCodec
{
    public static V1.Filing Encode(Filing filing) => filing.Report is { } report
        ? new()
        {
            Report = new()
            {
                Stock = report.Stock.Count,
                Salvage = report.Salvage.Ticks,
                PurchaseCost = report.PurchaseCost.Ticks,
            },
        }
        : new() { Absent = (V1.Filing.Types.Absence)filing.Absence!.Value };

    public static Filing Decode(V1.Filing filing) => filing.Report is { } report
        ? new(new Report(new Units(report.Stock), new Money(report.Salvage), new Money(report.PurchaseCost)))
        : new((Absence)filing.Absent);

    public static V1.Observation Encode(Observation seen)
    {
        var encoded =
            new V1.Observation { Shipped = seen.Shipped.Count, Accepted = seen.Accepted.Count, Sold = seen.Sold.Count };
        if (seen.OwnStockFound is { } found)
            encoded.OwnStockFound = found.Count;
        return encoded;
    }

    public static Observation Decode(V1.Observation seen) =>
        new(
            new Units(seen.Shipped),
            new Units(seen.Accepted),
            new Units(seen.Sold),
            seen.HasOwnStockFound ? new Units(seen.OwnStockFound) : null);

    public static V1.Statement Encode(Statement statement) => new()
    {
        Filing = Encode(statement.Filing),
        Observation = Encode(statement.Observation),
        Violations =
        {
            statement.Violations.Select(breach =>
                new V1.Violation { Kind = (V1.Violation.Types.Kind)breach.Kind, Units = breach.Units.Count }),
        },
        Lines =
        {
            statement.Lines.Select(line =>
                new V1.StatementLine
                {
                    Item = (V1.StatementLine.Types.Item)line.Item,
                    Units = line.Units.Count,
                    Amount = line.Amount.Ticks,
                }),
        },
    };

    public static Statement Decode(V1.Statement statement) => new(
        Decode(statement.Filing),
        Decode(statement.Observation),
        statement.Violations.Select(breach => new Violation((ViolationKind)breach.Kind, new Units(breach.Units)))
            .ToValueArray(),
        statement.Lines
            .Select(line => new StatementLine((LedgerItem)line.Item, new Units(line.Units), new Money(line.Amount)))
            .ToValueArray());
}
