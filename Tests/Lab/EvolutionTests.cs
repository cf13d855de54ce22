using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using MathNet.Numerics.RootFinding;

namespace ActorMarket.Tests;

/// <summary>Populations by role, against closed forms and games small enough to add up.</summary>
public sealed class EvolutionTests
{
    internal static readonly World TwentySellers = Markets.LabCase("twenty-sellers");

    internal static readonly StrategyChoice[] TruthOrDear =
        [StrategyChoice.Truth, new(ShadeSalvage.Kind, new Arguments([]).With("factor", 9))];

    private static readonly StudyControl Control = new();

    /// <summary>
    /// An honest seller gains 400 if any of the other 19 lies. One of m liars gains 400 − 200 / m, as the last five
    /// units find no buyer. This share of liars makes the two equal.
    /// </summary>
    internal static double ShareOfDearSellers { get; } =
        Brent.FindRoot(x => 400 * Math.Pow(1 - x, 19) - 200 * (1 - Math.Pow(1 - x, 20)) / (20 * x), 0.001, 0.5);

    [Fact]
    public void Strategies_that_die_out_do_not_move_the_equilibrium()
    {
        StrategyChoice[] menu =
            [.. TruthOrDear, new(RefuseToShip.Kind), new(PhantomStock.Kind), new(RefuseToAccept.Kind)];
        var found = Evolution.Run(TwentySellers, menu, 3000, Control);

        var (sellers, dear) = (found.Roles[0], found.Roles[0].Equilibrium[1]);
        Assert.Equal((20, EquilibriumStatus.Confirmed), (sellers.Members.Count, found.Status));
        Assert.InRange(ShareOfDearSellers, dear.ShareLow, dear.ShareHigh);
        Assert.InRange(dear.ShareHigh - dear.ShareLow, 0, 0.02);
        Assert.Equal("truthful", sellers.Equilibrium[^1].SameAs);
    }

    [Theory]
    [InlineData("id-order", true)]
    [InlineData("lottery", false)]
    public void A_member_that_ties_set_apart_is_named(string ties, bool isNamed) => Assert.Equal(
        isNamed,
        Evolution.Run(Markets.LabCase("twenty-sellers", new Setting("ties", ties)), TruthOrDear, 4000, Control)
            .Tempted.Any(member => member.Id.Name == "s1"));

    [Fact]
    public void A_shop_that_is_unlike_the_rest_has_its_own_population()
    {
        var found = Evolution.Run(Markets.LabCase("one-shop-gains"), StrategyChoice.UsualMenu, 200, Control);
        Assert.Equal(
            ["depot: truthful", "mall: phantom-demand", "a b c: truthful"],
            found.Roles.Select(role =>
                $"{string.Join(' ', role.Members)}: {role.Equilibrium.Single(own => own.Share > 0).Strategy}"));
    }

    [Theory]
    [InlineData("star", 2)]
    [InlineData("line", 6)]
    [InlineData("complete", 1)]
    public void Retailers_share_a_role_only_if_they_could_change_places(string topology, int roles) => Assert.Equal(
        roles,
        LikeRetailers.In(Markets.Parse($$"""
            network: {topology: {{topology}}, cost: 1}
            retailers: {count: 6, stock: 1, demand: 2, price: 5, penalty: 1, salvage: 1}
            """).Whole).Count);

    // One role wants to match the other, which wants to differ. Plain replicator dynamics circle this for ever.
    [Fact]
    public void Two_roles_that_chase_each_other_come_to_rest()
    {
        var rest = ReplicatorDynamics.Settle(
            at => [3000 * at[1, 0], 1000 * at[1, 1], 0.01 * at[0, 1], 0.04 * at[0, 0]], Mixture.Equal(2, 2), _ => true);
        Assert.Equal((0.2, 0.25), (Math.Round(rest[0, 0], 4), Math.Round(rest[1, 0], 4)));
    }

    [Theory]
    [InlineData("dual-price")]
    [InlineData("trade-reduction")]
    [InlineData("posted-price")]
    public void The_regret_is_that_of_the_whole_game_added_up(string mechanism)
    {
        StrategyChoice[] menu = [.. TruthOrDear, new(Withhold.Kind)];
        var refuted = 0;
        foreach (var seed in Enumerable.Range(1, 8))
        {
            var random = new Seed(seed).Stream(mechanism);
            var shops = Enumerable.Range(0, 4).Select(i =>
                $"{{id: r{i}, stock: {100 + (i % 2 * 2 - 1) * random.Between(4, 40)}, "
                    + $"salvage: {random.Between(1, 5)}}}");
            var world = Markets.Parse($$"""
                {mechanism: {{mechanism}}, ties: id-order, network: {topology: line, cost: 2},
                defaults: {demand: 100, price: 50, penalty: 10}, retailers: [{{string.Join(", ", shops)}}]}
                """);

            var found = Evolution.Run(world, menu, 1500, Control);

            var isRefuted = found.Status == EquilibriumStatus.Refuted;
            var least = isRefuted ? found.Regret / 2 : -1e-5;
            Assert.InRange(ExactRegret(world, menu, found), least, 1.5 * found.RegretBound + 0.01);
            refuted += isRefuted ? 1 : 0;
        }

        // Populations can circle, and the study then says that it found no equilibrium.
        Assert.InRange(refuted, 0, 2);
    }

    [Fact]
    public void A_mixture_that_someone_would_leave_is_refuted_with_its_true_regret()
    {
        var world = Markets.LabCase("one-shop-gains");
        using var menu = new RetailerSet(world.Whole, new(), [StrategyChoice.Truth, new(PhantomDemand.Kind)]);
        var game = new RoleGame(world.Whole, menu.Retailers, new Sampling(world.Whole, 50, 1, true), Control);
        var check = new RegretCheck(game, new Mixture([1, 0, 1, 0, 1, 0], 2), 50);
        Assert.Equal((true, 230), (check.IsRefuted, Math.Round(check.Regret, 6)));
    }

    private static double ExactRegret(World world, StrategyChoice[] menu, Evolution found)
    {
        var size = world.Roster.Count;
        var shares =
            world.Roster.Select(id => found.Roles.Single(role => role.Members.Contains(id)).Equilibrium).ToList();
        var gains = new double[size, menu.Length];
        foreach (var number in Enumerable.Range(0, (int)Math.Pow(menu.Length, size)))
        {
            var plays = world.Roster.Select((_, i) => number / (int)Math.Pow(menu.Length, i) % menu.Length).ToList();
            using var retailers = new RetailerSet(world.Whole, new(), plays.Select(play => menu[play]));
            foreach (var (own, outcome) in retailers.PlayAll().Single().Retailers.Index())
            {
                var chance = plays.Select((play, i) => i == own ? 1 : shares[i][play].Share).Aggregate((a, b) => a * b);
                gains[own, plays[own]] += chance * outcome.Result.Gain.AsDouble();
            }
        }
        return shares.Select((own, i) =>
            menu.Select((_, s) => gains[i, s]).Max() - own.Select((share, s) => share.Share * gains[i, s]).Sum()).Max();
    }
}
