using ActorMarket.Planning;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>A market's round as a list of transfers, and a plan's period as a market.</summary>
internal static class RoundTransfers
{
    /// <summary>A round's shipments as the stores see them: by store and product, and not by retailer.</summary>
    public static TransferPlan Of(World world, RoundOutcome outcome)
    {
        var scenario = world.Scenario;
        var specs = scenario.Retailers.ToDictionary(spec => spec.Id);
        var outcomes = outcome.Retailers.ToDictionary(retailer => retailer.Id);
        var shipments = outcome.Clearing.Shipments;
        var (sent, received) = (shipments.ToLookup(lane => lane.From), shipments.ToLookup(lane => lane.To));
        var positions = specs.ToDictionary(spec => spec.Key, spec => Position(spec.Value));
        return new TransferPlan(
            scenario.PeriodOf(outcome.Round) ?? $"{outcome.Round}",
            TransferPlan.InOrder(shipments.Select(Transfer), scenario),
            [.. positions.Values])
        {
            Basis =
            [
                "Stock and demand are the scenario's own for this round.",
                $"The mechanism is {scenario.Mechanism.Kind.Name}. A transfer's value is the sales and "
                    + "penalties that it saves, less freight and salvage, all at the scenario's figures.",
            ],
            Cautions = world.Reading.Warnings,
            Shortage = outcome.Retailers.Sum(retailer => retailer.Need),
            Excess = outcome.Retailers.Sum(retailer => retailer.Excess),
        };

        // By the sender's report, as the round's surplus is.
        PlannedTransfer Transfer(Shipment lane)
        {
            var (from, to) = (positions[lane.From], positions[lane.To]);
            var salvage = outcomes[lane.From].Filing.Report?.Salvage ?? Money.Zero;
            var margin = outcomes[lane.To].Facts.ValueOfSale - lane.Freight - salvage;
            return new(from.Product, from.Store, to.Store, lane.Units, lane.Freight * lane.Units, margin * lane.Units)
            {
                Sender = from.RunsOut,
                Receiver = to.RunsOut,
            };
        }

        StockPosition Position(RetailerSpec spec)
        {
            var (stock, demand) = (outcomes[spec.Id].Type.Stock, outcomes[spec.Id].Facts.Demand);
            var (gone, come) = (sent[spec.Id].Sum(lane => lane.Units), received[spec.Id].Sum(lane => lane.Units));
            return new(spec.Store, spec.Line?.Product, stock, Units.Zero, demand.Count, gone, come)
            {
                RunsOut = new(demand > stock ? 1 : 0, demand > stock - gone + come ? 1 : 0),
            };
        }
    }

    /// <summary>
    /// One round, in which each demand is its mean less what is on its way. A store that the plan left out stays in the
    /// network, with neither stock nor demand.
    /// </summary>
    public static Scenario AsMarket(Chain chain, TransferPlan plan)
    {
        var positions = plan.Positions.ToDictionary(position => (position.Store, position.Product));
        return chain.Scenario with
        {
            Periods = [plan.Period],
            Retailers =
            [
                .. chain.Scenario.Retailers.Select(spec =>
                    positions.GetValueOrDefault((spec.Store, spec.Line?.Product)) is { } own
                        ? spec with
                        {
                            Stock = new FixedQuantity(own.Stock),
                            Demand = new FixedQuantity(Units.Nearest(own.Demand).Over(own.Incoming)),
                        }
                        : spec),
            ],
        };
    }
}
