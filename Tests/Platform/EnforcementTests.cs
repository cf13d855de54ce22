using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

public sealed class EnforcementTests
{
    private static readonly Scenario Violations = Markets.Example("violations").Scenario;

    [Theory]
    [InlineData("boaster", null, 0, 10, 150)]
    [InlineData("hoarder", ViolationKind.Unsold, 500, 0, -150)]
    [InlineData("hider", ViolationKind.HiddenStock, 500, 0, -150)]
    [InlineData("keeper", ViolationKind.RefusedToShip, 500, 10, -800)]
    [InlineData("rejecter", ViolationKind.RefusedToAccept, 500, 0, -650)]
    [InlineData("mute", null, 0, 0, 0)]
    public void Each_offence_is_named_and_charged(string id, ViolationKind? kind, int fine, int covered, int gain)
    {
        var offender = Markets.Clear(Violations).Retailer(id);
        Assert.Equal(kind is { } seen ? [new Violation(seen, new Units(10))] : [], offender.Violations);
        Assert.Equal(
            (fine, covered, gain),
            (offender.Result.Fine.Amount, offender.Result.Covered.Count, offender.Result.Gain.Amount));
    }

    [Theory]
    [InlineData("honest-4")]
    [InlineData("honest-5")]
    public void A_refusal_leaves_the_counterparty_as_the_contract_promised(string id)
    {
        var allHonest = Violations with
        {
            Retailers = [.. Violations.Retailers.Select(retailer => retailer with { Strategy = StrategyChoice.Truth })],
        };
        Assert.Equal(Markets.Clear(allHonest).Retailer(id), Markets.Clear(Violations).Retailer(id));
    }

    [Fact]
    public void Without_an_audit_hidden_stock_goes_unseen()
    {
        var hider = Markets
            .Clear(Violations with { Enforcement = Violations.Enforcement with { AuditProbability = 0 } })
            .Retailer("hider");
        Assert.Empty(hider.Violations);
        Assert.Equal(Money.Of(350), hider.Result.Gain);
    }

    [Fact]
    public async Task Audits_come_with_their_probability_and_never_blame_the_honest()
    {
        var rounds = await Simulator
            .Run(new World(
                Violations with { Rounds = 400, Enforcement = new EnforcementSettings(AuditProbability: 0.25) }))
            .ToListAsync();
        Assert.InRange(rounds.Count(round => round.Retailer("hider").Violations.Count > 0), 75, 125);
        Assert.All(rounds, round => Assert.Empty(round.Retailer("honest-1").Violations));
    }

    [Fact]
    public void The_deterrent_fine_takes_the_most_valuable_lanes_first()
    {
        var buyer = Markets.Clear("""
            network: {edges: [{from: near, to: buyer, cost: 10}, {from: far, to: buyer, cost: 30}]}
            defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
            retailers:
              - {id: far, stock: 110}
              - {id: near, stock: 104}
              - {id: buyer, stock: 92, strategy: {name: phantom-demand, units: 6}}
            """).Retailer("buyer");
        Assert.Equal(Money.Of(4 * 45 + 2 * 25), buyer.Result.Fine);
    }
}
