using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>One draw of a market, with everyone's true type as a report.</summary>
internal sealed record Draw(Market Market, ValueArray<Report?> Truths)
{
    /// <param name="turn">Gives each retailer the random numbers of the one so many places on.</param>
    public static Draw Of(World world, RoundNumber round, int turn = 0) =>
        new(
            world.MarketOf(round, turn),
            [.. Enumerable.Range(0, world.Roster.Count).Select(i => world.TypeOf(i, round, turn).Truth)]);

    /// <summary>The same draw under another world's weights and commissions.</summary>
    public Draw Under(World world) => this with
    {
        Market = Market with
        {
            Retailers =
            [
                .. Market.Retailers.Select((facts, i) =>
                    facts with { Weight = world.Weights[i], Commission = world.Scenario.Retailers[i].Commission }),
            ],
        },
    };
}

/// <summary>
/// A round in which all tell the truth and keep their contracts. There is then nothing to enforce, and each gains its
/// margins less its payment: what a full settlement gives, as a test checks, at a fraction of the cost.
/// </summary>
internal sealed class TruthfulRound
{
    private readonly Draw _draw;

    public TruthfulRound(World world, Draw draw)
    {
        _draw = draw;
        Clearing = world.Mechanism.Clear(draw.Market, draw.Truths, TransportSolver.Incremental);
        Gains = new Money[draw.Truths.Count];
        Traded = new Units[Gains.Length];
        for (var retailer = 0; retailer < Gains.Length; retailer++)
            Gains[retailer] = -Clearing.Payments[retailer];
        foreach (var lane in Clearing.Shipments)
        {
            var (seller, buyer) = (world.IndexOf(lane.From), world.IndexOf(lane.To));
            Gains[seller] += (lane.Price - draw.Truths[seller]!.Salvage) * lane.Units;
            Gains[buyer] += (draw.Market.Retailers[buyer].ValueOfSale - lane.Freight - lane.Price) * lane.Units;
            Traded[seller] += lane.Units;
            Traded[buyer] += lane.Units;
        }
    }

    public Clearing Clearing { get; }

    public Money[] Gains { get; }

    public Units[] Traded { get; }

    public Money Payments => Clearing.Payments.Sum(payment => payment);

    /// <summary>Σ v of the paper's equations 8 and 9.</summary>
    public Money Valuations => Enumerable.Range(0, Gains.Length).Sum(Utility) + Payments;

    /// <summary>The paper's equation 5: the variance of this round's utilities.</summary>
    public double Inequitability =>
        Enumerable.Range(0, Gains.Length).Select(retailer => Utility(retailer).AsDouble()).PopulationVariance();

    public Money Utility(int retailer) =>
        Gains[retailer]
            + _draw.Market.Retailers[retailer].StayingOut(
                _draw.Truths[retailer]!.Stock, _draw.Truths[retailer]!.Salvage);
}
