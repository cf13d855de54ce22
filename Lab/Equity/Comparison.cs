using System.Text.Json.Serialization;
using ActorMarket.Mechanisms;

namespace ActorMarket.Lab;

/// <summary>One mechanism on a scenario's draws, with everyone truthful. Amounts are means for a round.</summary>
/// <param name="Efficiency">Its surplus over the most there is.</param>
/// <param name="Losers">The share of retailers left worse off than by staying out.</param>
/// <param name="Losses">What those retailers lose in all.</param>
/// <param name="Unblocked">
/// The share of draws in which no group would do better alone; null where there are too many groups to count.
/// </param>
/// <param name="InCore">The share in which, besides, the gains add up to just the most surplus there is.</param>
/// <param name="Regret">
/// The most that any one retailer was found to gain by lying, in any of the draws searched.
/// </param>
public sealed record MechanismRow(
    string Mechanism,
    string Settings,
    Estimate Surplus,
    double Efficiency,
    double Inequitability,
    double GainVariance,
    Estimate PlatformBalance,
    double Losers,
    double Losses,
    double? Unblocked,
    double? InCore,
    Money Regret,
    bool RegretExact)
{
    /// <summary>
    /// The most that a retailer was found to gain by registering twice, or two to gain over being one: a lower bound.
    /// Null where a second name would make the market too large for the mechanism.
    /// </summary>
    public Money? SplitRegret { get; init; }

    /// <summary>
    /// The most that two retailers were found to gain together in one round, by reports and conduct under the
    /// scenario's enforcement: a lower bound. Null where no two can trade.
    /// </summary>
    public Money? PairRegret { get; init; }

    /// <summary>What that pair's move costs the platform.</summary>
    public Money? PairFromPlatform { get; init; }

    /// <summary>The share of draws in which the platform loses money.</summary>
    public double InDeficit { get; init; }

    /// <summary>
    /// Where stock carries over, what transfers add to the retailers' and the platform's profit. Otherwise null. The
    /// other figures are each round's own, with the shelf as it stood.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? Worth { get; init; }
}

/// <summary>Every mechanism on the same draws of one scenario.</summary>
/// <param name="LeftOut">Mechanisms for which the market is too large.</param>
public sealed record Comparison(
    int Draws, int RegretDraws, ValueArray<MechanismRow> Mechanisms, ValueArray<string> LeftOut)
{
    internal const string Defaults = "defaults";
    internal const string AsInScenario = "as in the scenario";

    private const int CalibrationDraws = 4000;

    // The retailers tried under two names.
    private const int MostSplit = 10;

    /// <summary>Draws that share their random numbers count as one.</summary>
    public int IndependentDraws { get; init; }

    /// <summary>Where stock carries over, the rounds played before each episode. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? WarmUp { get; init; }

    /// <summary>In a history, the earlier half, on which commissions and the fee were fitted. Otherwise null.</summary>
    public RoundRange? FittedOn { get; init; }

    /// <summary>In a history, the later half, on which every mechanism was played. Otherwise null.</summary>
    public RoundRange? ScoredOn { get; init; }

    /// <summary>The rounds searched for lies.</summary>
    public ValueArray<int> RegretRounds { get; init; }

    /// <summary>Whether any goods moved in any draw. If not, the comparison says nothing.</summary>
    public bool CouldTrade { get; init; } = true;

    public static Comparison Run(World world, int draws, int regretDraws, StudyControl control)
    {
        var largest = world.Network.Regions.Max(region => region.Count);
        var kinds = world.Catalogue.Mechanisms.ToLookup(kind => !(largest > kind.MostRetailers));
        var prior = Prior.ForScoring(world, "comparison", draws, control);
        var vcg = world.Under(Vcg.Kind);
        var searched =
            SearchedRounds.Of(vcg.Whole, Math.Min(regretDraws, world.Draws.Distinct ?? regretDraws), control);
        var underVcg = Play(vcg);
        var (gamesOfVcg, surplusOfVcg) = (GamesIn(underVcg), Array.ConvertAll(underVcg, SurplusOf));
        var fitting = new Lazy<Prior>(() => Prior.ForFitting(world, Prior.DrawsFor(world, CalibrationDraws), control));

        return new Comparison(
            prior.Count,
            searched.Rounds.Count,
            [.. kinds[true].Select(Row)],
            [.. kinds[false].Select(kind => kind.Name)])
        {
            IndependentDraws = prior.Independent,
            WarmUp = prior.WarmUp,
            FittedOn = Prior.Halves(world)?.Earlier,
            ScoredOn = prior.Periods,
            RegretRounds = [.. searched.Rounds.Select(round => round.Value)],
            CouldTrade = surplusOfVcg.Any(surplus => surplus > Money.Zero),
        };

        TruthfulOutcome[] Play(World under) =>
            prior.Play(under, control, $"{under.Scenario.Mechanism.Kind.Name}: draw");

        static Money SurplusOf(TruthfulOutcome round) => round.Clearing.Surplus;

        List<RegionGame>[]? GamesIn(TruthfulOutcome[] rounds) => largest > CoalitionGame.MostPlayers
            ? null
            : control.Map("draw", rounds.Length, draw => Coalitions(rounds[draw].Draw.Under(vcg.Whole)));

        // A mechanism that ships otherwise leaves other shelves, and is held to the best that those allow.
        (List<RegionGame>[]? Games, Money[] Efficient) BestIn(TruthfulOutcome[] rounds) =>
            rounds.Index().All(round => round.Item.Draw.Types == underVcg[round.Index].Draw.Types)
                ? (gamesOfVcg, surplusOfVcg)
                : (GamesIn(rounds), control.Map("draw", rounds.Length, draw =>
                    SurplusOf(new TruthfulOutcome(vcg.Whole, rounds[draw].Draw.Under(vcg.Whole)))));

        MechanismRow Row(MechanismKind kind)
        {
            var (under, settings) = Prepare(world, kind, fitting, control);
            var rounds = kind == Vcg.Kind ? underVcg : Play(under);
            var (games, efficient) = BestIn(rounds);
            var means = TruthfulSums.Means([.. rounds.Chunk(prior.SetSize).Select(Sum)], prior.IsRandom);
            var unblocked =
                games?.Zip(rounds, (regions, round) => regions.All(region => region.Accepts(round.Gains))).ToList();
            var (regrets, splitRegret, pair) = SearchForLies(under, searched, control);
            var balances = rounds.Select(round => round.Balance).ToList();
            var balance = prior.Mean(balances);
            var isBalanced = kind.Guarantees.HasFlag(Guarantees.BudgetBalanced) && balance.Mean == 0;
            return new MechanismRow(
                kind.Name,
                settings,
                prior.Mean(rounds.Select(round => round.Clearing.Surplus)),
                rounds.Sum(round => round.Clearing.Surplus.AsDouble()) / efficient.Sum(surplus => surplus.AsDouble()),
                means.Inequitability,
                means.GainVariance,
                isBalanced ? Estimate.Exactly(0) : balance,
                rounds.Average(round => (double)round.Gains.Count(gain => gain < Money.Zero) / round.Gains.Length),
                rounds.Average(round => round.Gains.Sum(gain => Money.Max(Money.Zero, -gain)).AsDouble()),
                unblocked?.Average(stable => stable ? 1.0 : 0),
                unblocked?.Select((stable, draw) =>
                    stable && rounds[draw].Gains.Sum(gain => gain) == efficient[draw] ? 1.0 : 0).Average(),
                regrets.Max(found => found.Regret),
                regrets.All(found => found.Exact) && !world.Scenario.CarriesOver)
            {
                SplitRegret = splitRegret,
                PairRegret = pair?.Regret,
                PairFromPlatform = pair?.FromPlatform,
                Worth = world.Scenario.CarriesOver ? prior.Mean(rounds.Select(round => round.Worth)) : null,
                InDeficit = balances.Average(each => each < Money.Zero ? 1.0 : 0),
            };
        }
    }

    private static List<RegionGame> Coalitions(Draw draw) =>
        [.. draw.Terms.Market.Regions.Select(members => new RegionGame(draw, members))];

    private static TruthfulSums Sum(TruthfulOutcome[] rounds)
    {
        var sums = new TruthfulSums(rounds[0].Gains.Length);
        Array.ForEach(rounds, sums.Add);
        return sums;
    }

    // The scenario's own settings where it has them. Otherwise a fee that breaks even, and calibrated terms.
    private static (World World, string Settings) Prepare(
        World world, MechanismKind kind, Lazy<Prior> fitting, StudyControl control)
    {
        if (kind == world.Scenario.Mechanism.Kind)
            return (world, AsInScenario);
        if (kind == SupplyAuction.Kind)
        {
            var terms = MarginSearch.Fit(world, fitting.Value, control).Best;
            return (terms.In(world), $"a calibrated margin of {terms.RoundedMargin}, and commissions");
        }

        // Commissions that were set for a supply auction are not meant for this rule.
        var hasCommissions = world.Mechanism is not SupplyAuction
            && world.Scenario.Retailers.Any(spec => spec.Commission != Money.Zero);
        if (kind == VcgCommission.Kind && !hasCommissions)
            return (CommissionSearch.Fit(world, fitting.Value, control), "calibrated commissions");
        if (kind != ParticipationFee.Kind)
            return (world.Under(kind), Defaults);

        var surplus = fitting.Value.Expect(world.Under(Vcg.Kind), control, "batch").Surplus;
        var fee = Money.Of((decimal)surplus / world.Roster.Count);
        return (
            world.With(world.Scenario with { Mechanism = new(kind, new Arguments([]).With("fee", fee.Amount)) }),
            $"a fee of {fee}, to break even");
    }

    private static (ValueArray<BestResponse> Regrets, Money? SplitRegret, JointLie? Pair) SearchForLies(
        World world, SearchedRounds searched, StudyControl control)
    {
        var rounds = TruthfulEpisode.DrawsOf(world.Whole, searched.Rounds)
            .Select(draw => new Counterfactual(world.Whole, draw, draw.Truths))
            .ToList();
        var name = world.Scenario.Mechanism.Kind.Name;
        var regrets = BestResponses.FindIn(rounds, world.Roster, searched.IsSample, control, $"{name}: search");

        // A second name doubles the work of a cooperative rule, so it is tried in one round only. Pairs are tried there
        // too, and where a lie pays most.
        List<Counterfactual> busiest = [rounds.MaxBy(round => round.AsItIs().Clearing.Surplus)!];
        var some = SearchedRounds.Spread(world.Roster, MostSplit);
        var gains = FalseNames.FindIn(busiest, some, control, $"{name}: split")
            .Select(split => split.Regret)
            .Concat(FalseNames.Suspects(busiest).Select(pair => pair.Regret));
        var lone = regrets.Where(lie => lie.Regret > Money.Zero).MaxBy(lie => lie.Regret);
        var pair = rounds.Where(round => round == busiest[0] || round.Round == lone?.Round)
            .Select(
                round => Collusion.BestPair(round, round.Round == lone?.Round ? lone : null, control, $"{name}: pair"))
            .MaxBy(best => best?.Regret);
        return (regrets, gains.Max(gain => (Money?)gain), pair);
    }
}
