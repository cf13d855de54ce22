using System.Globalization;

namespace ActorMarket.Planning;

/// <summary>Goods to move from one store to another.</summary>
/// <param name="Freight">For all the units, without the trucks.</param>
/// <param name="Value">What they can be expected to earn the receiver, less the sender's loss and the freight.</param>
public sealed record PlannedTransfer(string? Product, string From, string To, Units Units, Money Freight, Money Value)
{
    /// <summary>Lines from one store to another travel together, under one number.</summary>
    public int Consignment { get; init; }

    public RunOutChance Sender { get; init; }

    public RunOutChance Receiver { get; init; }
}

/// <summary>The chance that a store runs out of a product within the horizon, without the plan and with it.</summary>
public readonly record struct RunOutChance(decimal Before, decimal After);

/// <summary>The trucks on one lane.</summary>
/// <param name="Load">The room that its goods take.</param>
/// <param name="Cost">Of all of them.</param>
public sealed record PlannedTrucks(string From, string To, long Trucks, decimal Load, Money Cost);

/// <summary>One store's stock of one product, and what the plan does to it.</summary>
/// <param name="Demand">The mean over the horizon.</param>
public sealed record StockPosition(
    string Store, string? Product, Units Stock, Units Incoming, decimal Demand, Units Sent, Units Received)
{
    public Units StockAfter => Stock - Sent + Received;

    public RunOutChance RunsOut { get; init; }

    /// <summary>Those that expire first come first.</summary>
    internal IReadOnlyList<Lot> Lots { get; init; } = [];
}

/// <param name="Period">The first that the plan is for.</param>
/// <param name="Transfers">By sender and then receiver, in the scenario's order of stores.</param>
public sealed record TransferPlan(
    string Period, IReadOnlyList<PlannedTransfer> Transfers, IReadOnlyList<StockPosition> Positions)
{
    public int Horizon { get; init; } = 1;

    /// <summary>For each lane in use, where the network has trucks.</summary>
    public IReadOnlyList<PlannedTrucks> Trucks { get; init; } = [];

    /// <summary>Where its stock and demand come from, in sentences.</summary>
    public IReadOnlyList<string> Basis { get; init; } = [];

    /// <summary>What could make it wrong, and who was left out.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    public ForecastAccuracy? ForecastAccuracy { get; init; }

    public Backtest? Backtest { get; init; }

    /// <summary>The units of demand that stores can expect to miss, before any transfer.</summary>
    public Units Shortage { get; init; }

    /// <summary>The units that they can expect to have left.</summary>
    public Units Excess { get; init; }

    /// <summary>True only if no plan is better.</summary>
    public bool Proved { get; init; }

    /// <summary>No plan's value exceeds it. Null for a round of a market, which has another aim.</summary>
    public Money? Bound { get; init; }

    public Units Units => Transfers.Sum(transfer => transfer.Units);

    /// <summary>Without the trucks.</summary>
    public Money Freight => Transfers.Sum(transfer => transfer.Freight);

    public Money TruckCost => Trucks.Sum(lane => lane.Cost);

    /// <summary>What the chain can expect to earn with the transfers, less what it can expect without them.</summary>
    public Money Value => Transfers.Sum(transfer => transfer.Value) - TruckCost;

    internal IReadOnlyDictionary<string, string> Descriptions { get; init; } = new Dictionary<string, string>();

    /// <summary>Words that can follow "for".</summary>
    internal string PeriodInWords =>
        Horizon == 1 ? Timeline.InWords(Period) : $"{Horizon} periods, from {Timeline.InWords(Period)}";

    /// <summary>Sorts some transfers, and numbers their consignments.</summary>
    internal static List<PlannedTransfer> InOrder(IEnumerable<PlannedTransfer> transfers, Scenario scenario)
    {
        var ranks = scenario.Retailers.Select(spec => spec.Store).Distinct().Index()
            .ToDictionary(store => store.Item, store => store.Index);
        return
        [
            .. transfers.OrderBy(transfer => (ranks[transfer.From], ranks[transfer.To]))
                .ThenBy(transfer => transfer.Product, StringComparer.Ordinal)
                .GroupBy(transfer => (transfer.From, transfer.To))
                .SelectMany((lines, i) => lines.Select(line => line with { Consignment = i + 1 })),
        ];
    }

    internal static string Amount(Money amount) => amount.Amount.ToString("#,0.00", CultureInfo.InvariantCulture);

    /// <summary>The whole plan in a few sentences.</summary>
    internal IEnumerable<string> Summary()
    {
        var (shortage, excess) = (Phrases.Counted(Shortage.Count, "unit"), Phrases.Grouped(Excess.Count));
        var outlook = Bound is null
            ? $"Stores are {shortage} short and have {excess} to spare."
            : $"Without transfers, stores can expect to be {shortage} short, and to have {excess} left.";
        if (Transfers.Count == 0)
        {
            yield return $"{outlook} Nothing moves, as no transfer that the rules allow would earn its cost.";
            yield break;
        }

        yield return $"{outlook} The plan moves {Phrases.Grouped(Units.Count)} in " +
            $"{Phrases.Counted(Transfers.Count, "line")} and "
                + $"{Phrases.Counted(Transfers[^1].Consignment, "consignment")}.";
        var trucks = TruckCost == Money.Zero ? "" : $" and {Amount(TruckCost)} for trucks";
        yield return $"{(Bound is null ? "That is worth" : "It can be expected to earn")} {Amount(Value)}, after " +
            $"freight of {Amount(Freight)}{trucks}."
            + (Proved ? " No plan is better."
                : Bound is { } bound ? $" It is the best that a search found, and none can exceed {Amount(bound)}."
                : "");
        if (Backtest is not null)
            yield return Backtest.Sentence();
    }
}
