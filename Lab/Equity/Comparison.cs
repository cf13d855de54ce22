using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using MathNet.Numerics.Statistics;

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
    bool RegretExact);

/// <summary>Every mechanism on the same draws of one scenario.</summary>
/// <param name="LeftOut">Mechanisms for which the market is too large.</param>
public sealed record Comparison(
    int Draws, int RegretDraws, ValueArray<MechanismRow> Mechanisms, ValueArray<string> LeftOut)
{
    internal const string Defaults = "defaults";
    internal const string AsInScenario = "as in the scenario";

    private const int CalibrationDraws = 4000;

    public static Comparison Run(World world, int draws, int regretDraws, StudyControl control)
    {
        var largest = world.Network.Regions.Max(region => region.Count);
        var kinds = world.Catalogue.Mechanisms.ToLookup(kind => !(largest > kind.MostRetailers));
        var prior = new Prior(world, "comparison", draws, control);
        var drawn = prior.Draws;
        (draws, regretDraws) = (drawn.Count, Math.Min(regretDraws, world.Draws.Distinct ?? regretDraws));
        var games = largest > CoalitionGame.MostPlayers
            ? null
            : control.Map("draw", draws, draw => Coalitions(drawn[draw]));
        var vcg = world.Under(Vcg.Kind);
        var efficient = control.Map("draw", draws, draw => new TruthfulOutcome(vcg, drawn[draw]).Clearing.Surplus);

        return new Comparison(
            draws, regretDraws, [.. kinds[true].Select(Row)], [.. kinds[false].Select(kind => kind.Name)]);

        MechanismRow Row(MechanismKind kind)
        {
            var (under, settings) = Prepare(world, kind, control);
            var rounds =
                control.Map($"{kind.Name}: draw", draws, draw => new TruthfulOutcome(under, drawn[draw].Under(under)));
            var unblocked =
                games?.Zip(rounds, (regions, round) => regions.All(region => region.Accepts(round.Gains))).ToList();
            var regrets = Regrets(under, regretDraws, control);
            return new MechanismRow(
                kind.Name,
                settings,
                ByTurn(rounds, prior, round => round.Clearing.Surplus),
                rounds.Sum(round => round.Clearing.Surplus.AsDouble()) / efficient.Sum(surplus => surplus.AsDouble()),
                rounds.Average(round => round.Inequitability),
                Enumerable.Range(0, world.Roster.Count)
                    .Select(retailer => rounds.Average(round => round.Gains[retailer].AsDouble()))
                    .PopulationVariance(),
                ByTurn(rounds, prior, round => round.Payments),
                rounds.Average(round => (double)round.Gains.Count(gain => gain < Money.Zero) / round.Gains.Length),
                rounds.Average(round => round.Gains.Sum(gain => Money.Max(Money.Zero, -gain)).AsDouble()),
                unblocked?.Average(stable => stable ? 1.0 : 0),
                unblocked?.Select((stable, draw) =>
                    stable && rounds[draw].Gains.Sum(gain => gain) == efficient[draw] ? 1.0 : 0).Average(),
                regrets.Max(found => found.Regret),
                regrets.All(found => found.Exact));
        }
    }

    internal static List<RegionGame> Coalitions(Draw draw) =>
        [.. draw.Terms.Market.Network.Regions.Select(members => new RegionGame(draw, members))];

    // Draws that pass the same random numbers round the retailers count as one sample.
    private static Estimate ByTurn(TruthfulOutcome[] rounds, Prior prior, Func<TruthfulOutcome, Money> amount) =>
        Estimate.Of(rounds.Chunk(prior.Turns).Select(turn => turn.Average(round => amount(round).AsDouble())));

    // The scenario's own settings where it has them. Otherwise a fee that breaks even, and calibrated commissions.
    private static (World World, string Settings) Prepare(World world, MechanismKind kind, StudyControl control)
    {
        if (kind == world.Scenario.Mechanism.Kind)
            return (world, AsInScenario);
        if (kind == VcgCommission.Kind && world.Scenario.Retailers.All(spec => spec.Commission == Money.Zero))
            return (CommissionSearch.Fit(world, PriorOf(), control), "calibrated commissions");
        if (kind != ParticipationFee.Kind)
            return (world.Under(kind), Defaults);
        var fee =
            Money.Of((decimal)PriorOf().Expect(world.Under(Vcg.Kind), control, "batch").Surplus / world.Roster.Count);
        return (
            world.With(world.Scenario with { Mechanism = new(kind, new Arguments([]).With("fee", fee.Amount)) }),
            $"a fee of {fee}, to break even");

        Prior PriorOf() => new(world, "calibration", Prior.DrawsFor(world, CalibrationDraws), control);
    }

    private static BestResponse[] Regrets(World world, int draws, StudyControl control)
    {
        var rounds = Enumerable.Range(1, draws)
            .Select(round => world.Draws.Of(new RoundNumber(round)))
            .Select(draw => new Counterfactual(world, draw, draw.Truths))
            .ToList();
        var size = world.Roster.Count;
        return control.Map($"{world.Scenario.Mechanism.Kind.Name}: search", rounds.Count * size, i =>
            BestResponses.Find(rounds[i / size], i % size));
    }

    internal sealed class RegionGame
    {
        private readonly CoalitionGame _game;
        private readonly int[] _traders;

        public RegionGame(Draw draw, ValueArray<int> members)
        {
            using var region = Region.Rent(draw.Terms.Market, draw.Truths, members, new LaneRule(Weighted: false));
            _game = new CoalitionGame(region.Problem, TransportSolver.Incremental);
            _traders = [.. Enumerable.Range(0, _game.Players).Select(node => region[node].Index)];
        }

        /// <summary>Whether no group would rather trade alone, allowing each member a tick of rounding.</summary>
        public bool Accepts(Money[] gains) =>
            _game.MaxExcess([.. _traders.Select(trader => gains[trader])]).Ticks <= _game.Players;
    }
}
