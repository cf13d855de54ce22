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

    public static V1.Standing Encode(Standing standing) =>
        new() { Step = standing.Step, CleanRounds = standing.CleanRounds };

    public static Standing Decode(V1.Standing standing) => new(standing.Step, standing.CleanRounds);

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

    public static V1.Statement Encode(Statement statement)
    {
        var encoded = new V1.Statement
        {
            Filing = Encode(statement.Filing),
            Observation = Encode(statement.Observation),
        };
        foreach (var (kind, units) in statement.Violations)
            encoded.Violations.Add(new V1.Violation { Kind = (V1.Violation.Types.Kind)kind, Units = units.Count });
        foreach (var (item, units, amount) in statement.Books)
        {
            encoded.Lines.Add(new V1.StatementLine
            {
                Item = (V1.StatementLine.Types.Item)item,
                Units = units.Count,
                Amount = amount.Ticks,
            });
        }
        return encoded;
    }

    /// <exception cref="InvalidDataException">Its lines are not those of any statement.</exception>
    public static Statement Decode(V1.Statement statement)
    {
        var (books, least) = (default(Books), LedgerItem.GoodsSold);
        foreach (var line in statement.Lines)
        {
            var (item, column) = ((LedgerItem)line.Item, new Books.Column(new(line.Units), new(line.Amount)));
            if (item < least || item > LedgerItem.Fine || column.IsEmpty)
                throw new InvalidDataException("a statement has a line that is empty, repeated or out of place");
            (books[item], least) = (column, item + 1);
        }
        ValueArray<Violation> violations = statement.Violations.Count == 0
            ? []
            : [.. statement.Violations.Select(each => new Violation((ViolationKind)each.Kind, new Units(each.Units)))];
        return new Statement(Decode(statement.Filing), Decode(statement.Observation), violations, books);
    }
}
