using ActorMarket.Lab;
using ActorMarket.Live;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>What docs/lesson.md says of examples/classroom.yaml, with a few cheats, most and all.</summary>
public sealed class LessonTests
{
    private const int Shops = 16;
    private const int Rounds = 2000;

    private static readonly Scenario Classroom = Markets.Example("classroom").Scenario;
    private static readonly EnforcementSettings Fines = new(Fine: Money.Of(40));
    private static readonly EnforcementSettings Audits = Fines with { AuditProbability = 0.5 };
    private static readonly string Lesson = File.ReadAllText(Repository.Path("docs/lesson.md"));

    // Some ask for a little too much, and some report no stock at all.
    public static TheoryData<int, int> Classes =>
        new() { { 1, 10 }, { 1, 99 }, { 4, 10 }, { 4, 99 }, { 12, 99 }, { 16, 10 }, { 16, 99 } };

    [Theory]
    [MemberData(nameof(Classes))]
    public void Cheating_pays_the_cheat_and_costs_the_class_until_audits_stop_it(int cheats, int extra)
    {
        var (honest, open) = (Play(0, 0), Play(cheats, extra));
        Assert.True(open.OverTruth > 0);
        Assert.True(open.Class < honest.Class);
        Assert.True(open.Town < honest.Town);
        Assert.True(cheats == Shops || open.Honest < honest.Honest);

        Assert.True(Play(cheats, extra, Fines).OverTruth < 0);
        Assert.Equal(open, Play(cheats, extra, Fines, Conduct.HideStock));
        Assert.True(Play(cheats, extra, Audits, Conduct.HideStock).OverTruth < 0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(12)]
    [InlineData(16)]
    public void The_lessons_table_is_what_such_a_class_gains(int cheats)
    {
        var means = Play(cheats, extra: 99, rounds: Rounds);
        string[] row =
        [
            $"{cheats}",
            cheats == 0 ? "–" : $"{means.Cheat:N0}",
            cheats == Shops ? "–" : $"{means.Honest:N0}",
            $"{means.Class:N0}",
        ];
        Assert.InRange(means.Town - means.Class, 2950, 3050);
        Assert.Contains($"| {string.Join(" | ", row)} |", Lesson);
    }

    [Fact]
    public void A_quarter_of_buyers_audited_just_stops_hiding()
    {
        var found = Deterrence.Find(new World(Classroom with { Enforcement = Fines }), 1, new StudyControl());
        Assert.Equal(0.25m, found.Thresholds.Single(each => each.Breach == Breach.HiddenStock).LeastAgainstNoBreach);
    }

    [Fact]
    public void In_a_class_of_any_size_a_lone_cheat_gains_and_the_class_loses()
    {
        foreach (var players in Enumerable.Range(2, 23).Append(31).Append(45))
        {
            var (honest, open) = (Play(0, 0, players: players), Play(1, 99, players: players));
            Assert.True(open.OverTruth > 0 && open.Class < honest.Class, $"{players}: {honest} {open}");
        }
    }

    [Fact]
    public void Six_players_get_two_depots_with_the_stock_of_one_and_a_half()
    {
        var six = ClassSize.Fit(Classroom, 6).Retailers;

        Assert.Equal("shop1 shop2 shop3 shop4 shop5 shop6 depot1 depot2", string.Join(' ', six.Select(own => own.Id)));
        Assert.Equal(new UniformQuantity(new Units(34), new Units(41)), six[^1].Stock);
        Assert.Equal(Classroom, ClassSize.Fit(Classroom, Shops));
        Assert.Throws<ScenarioException>(() => ClassSize.Fit(Markets.Example("market").Scenario, 6));
    }

    [Fact]
    public void Going_back_to_the_first_mechanism_brings_its_parameters_back()
    {
        var other = new RuleChange("vcg", null, null).ApplyTo(new World(Classroom), Classroom);

        Assert.Equal(Classroom, new RuleChange("posted-price", null, null).ApplyTo(other, Classroom).Scenario);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(16)]
    [InlineData(40)]
    public void A_capped_fine_fails_and_sanctions_make_steady_cheating_lose(int players)
    {
        var town = new World(ClassSize.Fit(Classroom, players));
        var capped = new RuleChange(null, "40", 0.5) { FineCap = "100", Rounds = 8 };
        var (alone, sanctioned) =
            (capped.ApplyTo(town, town.Scenario), (capped with { Sanctions = true }).ApplyTo(town, town.Scenario));

        var (steady, careful) = (GainOf(HideStock.Kind, alone), GainOf(Opportunist.Kind, sanctioned));

        Assert.True(steady.Low > 0, $"{steady}");
        Assert.True(GainOf(HideStock.Kind, sanctioned) is { High: < 0 }, $"{GainOf(HideStock.Kind, sanctioned)}");
        Assert.InRange(careful.Mean / steady.Mean, 0.3, 0.8);

        static Estimate GainOf(StrategyKind kind, World world) => StrategyTrial.RunEpisodes(
            world, [new(kind, new Arguments([]).With("units", 99))], 300, 8, world.Roster[0], new StudyControl())
            .Strategies[0].Gain;
    }

    private static Means Play(
        int cheats,
        int extra,
        EnforcementSettings? rules = null,
        Conduct conduct = Conduct.Comply,
        int rounds = 200,
        int players = Shops)
    {
        var town = ClassSize.Fit(Classroom, players);
        var market = new World(town with { Enforcement = rules ?? town.Enforcement }).Whole;
        var (gains, overTruth) = (new decimal[market.Scenario.Retailers.Count], 0m);
        for (var number = 1; number <= rounds; number++)
        {
            var draw = market.Draws.Of(new RoundNumber(number));
            ValueArray<Report?> reports = [.. draw.Types.Select((type, i) =>
                type.Truth with { Stock = type.Stock.Over(new Units(i < cheats ? extra : 0)) })];
            var round = new PlayedRound(market, draw, reports);
            for (var i = 0; i < gains.Length; i++)
                gains[i] +=
                    round.AccountOf(i, i < cheats ? conduct : Conduct.Comply, round.Cleared.Audits(i)).Gain.Amount;
            overTruth += round.AccountOf(0, conduct, round.Cleared.Audits(0)).Gain.Amount
                - new Counterfactual(market, draw, reports).TruthfulGain(0).Amount;
        }
        var means = Array.ConvertAll(gains, gain => gain / rounds);
        return new Means(
            means[..cheats].DefaultIfEmpty().Average(),
            means[cheats..players].DefaultIfEmpty().Average(),
            means[..players].Sum(),
            means.Sum(),
            overTruth / rounds);
    }

    /// <param name="Town">The shops and the depots.</param>
    private sealed record Means(decimal Cheat, decimal Honest, decimal Class, decimal Town, decimal OverTruth);
}
