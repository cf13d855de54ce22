using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class TieTests
{
    private const string ThreeSellers = """
        mechanism: vcg
        ties: lottery
        network: {topology: complete, cost: 10}
        defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
        retailers: [{id: seller, count: 3, stock: 110}, {id: buyer, stock: 90}, {id: bystander, stock: 100}]
        """;

    [Theory]
    [InlineData("lottery", 1, 1.1)]
    [InlineData("id-order", 1.7, 2)]
    public void Identical_retailers_earn_the_same_only_by_lottery(string ties, double least, double most)
    {
        var world = Markets.LabCase("ties", new Setting("ties", ties));
        var rounds = Enumerable.Range(1, world.Scenario.Rounds).Select(round => Played(world, round)).ToList();
        var gains = world.Roster.Select((_, i) => rounds.Sum(round => round.AccountOf(i).Gain).AsDouble()).ToList();
        Assert.InRange(gains.Max() / gains.Min(), least, most);
    }

    // A mechanism whose truthful gains depend on the plan taken must not leave that to the ids.
    [Theory]
    [MemberData(nameof(Markets.Mechanisms), MemberType = typeof(Markets))]
    public void The_lottery_is_the_default_just_where_ties_decide_who_gains(string name)
    {
        var kind = Markets.Mechanism(name);
        var markets = Generate.Market(kind, mostRetailers: 5).Cases(kind.MostRetailers is null ? 1000 : 20);
        var decide = markets.Any(scenario => GainsUnder(scenario, Ties.IdOrder) != GainsUnder(scenario, Ties.Lottery));
        Assert.Equal(decide ? Ties.Lottery : Ties.IdOrder, kind.Ties);

        static ValueArray<Money> GainsUnder(Scenario scenario, Ties ties) =>
            [.. Markets.Clear(scenario with { Ties = ties }).Retailers.Select(retailer => retailer.Result.Gain)];
    }

    [Theory]
    [InlineData("vcg")]
    [InlineData("wvt")]
    [InlineData("posted-price")]
    [InlineData("participation-fee")]
    [InlineData("supply-auction")]
    [InlineData("trade-reduction")]
    public void The_solvers_agree_under_the_lottery(string mechanism) =>
        Generate.Market(Markets.Mechanism(mechanism)).WithMischief()
            .Select(scenario => scenario with { Ties = Ties.Lottery })
            .Holds(150, scenario => Assert.Equal(
                Markets.Clear(scenario, TransportSolver.OrTools),
                Markets.Clear(scenario, TransportSolver.Incremental)));

    [Fact]
    public void Each_seller_wins_its_share_of_ties_and_no_report_moves_the_draw()
    {
        var world = Markets.Parse(ThreeSellers);
        var winners = Enumerable.Range(1, 300).Select(round =>
        {
            var draw = world.Draws.Of(new RoundNumber(round));
            var lies = draw.Truths.With(0, new Report(new Units(150), Money.Of(5), Money.Of(7))).With(4, null);
            var winner = Played(world, round).Clearing.Shipments.Single().From;
            Assert.Equal(winner, new PlayedRound(world.Whole, draw, lies).Clearing.Shipments.Single().From);
            return winner;
        });
        Assert.All(winners.CountBy(id => id), won => Assert.InRange(won.Value, 75, 125));
    }

    [Fact]
    public async Task A_run_and_a_study_draw_the_same_lottery()
    {
        var world = Markets.Parse(ThreeSellers, new LoadOptions { Rounds = 12 });
        Assert.Equal(
            Enumerable.Range(1, 12).Select(round => Played(world, round).Clearing.Shipments),
            (await Simulator.Run(world).ToListAsync()).Select(round => round.Clearing.Shipments));
    }

    private static PlayedRound Played(World world, int round)
    {
        var draw = world.Draws.Of(new RoundNumber(round));
        return new PlayedRound(world.Whole, draw, draw.Truths);
    }
}
