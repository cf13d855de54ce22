using System.Text.Json.Serialization;
using ActorMarket.Retailers;
using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <param name="Payoff">Its mean gain against the equilibrium.</param>
public sealed record StrategyShare(string Strategy, double Share, Estimate Payoff)
{
    /// <summary>The lower end of the share's 95% interval; not a number where the draws are too few for one.</summary>
    public double ShareLow { get; init; } = double.NaN;

    public double ShareHigh { get; init; } = double.NaN;

    /// <summary>In a role: the strategy that gained just the same in every draw, and holds this one's share.</summary>
    public string? SameAs { get; init; }
}

/// <summary>Retailers that could change places, and their population.</summary>
public sealed record Role(ValueArray<RetailerId> Members, ValueArray<StrategyShare> Equilibrium);

/// <summary>A retailer that gains by leaving its role's shares, as its place among its like sets it apart.</summary>
public sealed record TemptedMember(RetailerId Id, string Strategy, double Gain);

/// <param name="Role">Its first member.</param>
public sealed record TrajectoryPoint(int Step, RetailerId Role, string Strategy, double Share);

/// <summary>Where each role's population ends up if strategies spread as they pay.</summary>
/// <param name="Status">
/// Where it is refuted, no equilibrium was found, and the shares are where the search ended.
/// </param>
/// <param name="Regret">
/// The most that a retailer gains by switching, on fresh draws in which each opponent plays by its role's shares.
/// </param>
/// <param name="RegretBound">An upper 95% limit for that regret.</param>
/// <param name="Equilibrium">The roles pooled, by their numbers of retailers.</param>
public sealed record Evolution(
    int Draws,
    EquilibriumStatus Status,
    double Regret,
    double RegretBound,
    ValueArray<Role> Roles,
    ValueArray<StrategyShare> Equilibrium,
    ValueArray<TrajectoryPoint> Trajectory)
{
    // The bootstrap's percentiles run narrow: with 0.025, the interval holds only 92% of the time.
    private const double Tail = 0.01;

    private const int RolesTraced = 6;

    // Retailers' rounds in one pass over the game.
    private const double UsualWork = 2_000_000;

    /// <summary>
    /// The largest gain comes first. A role's regret is that of a member picked at random, and can hide these.
    /// </summary>
    public ValueArray<TemptedMember> Tempted { get; init; }

    /// <summary>The rounds in each draw.</summary>
    public int Episode { get; init; } = 1;

    /// <summary>Where stock carries over, the rounds played before those, and not counted. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? WarmUp { get; init; }

    /// <summary>Fewer than the draws where those repeat the periods of a history.</summary>
    public int IndependentDraws { get; init; }

    /// <summary>Whether any strategy gained or lost anything in any draw. If not, the shares say nothing.</summary>
    public bool CouldTrade { get; init; } = true;

    /// <summary>Each draw is a single round, so nothing is learnt.</summary>
    public static Evolution Run(World world, IReadOnlyList<StrategyChoice> menu, int draws, StudyControl control) =>
        RunEpisodes(world, menu, draws, episode: 1, control);

    /// <summary>Each draw is <paramref name="episode"/> rounds in a row, through which strategies learn.</summary>
    public static Evolution RunEpisodes(
        World world, IReadOnlyList<StrategyChoice> menu, int draws, int episode, StudyControl control)
    {
        // Even in one fixed market, each draw gives the retailers their strategies afresh.
        var sampling = new Sampling(world.Whole, draws, episode, isRandom: world.Draws.Distinct is null or 1);
        using var arms = new RetailerSet(world.Whole, control.Log, menu);
        var names = menu.Select(strategy => strategy.ToString()).ToList();
        var truth = Math.Max(0, menu.ToList().IndexOf(StrategyChoice.Truth));
        var (checks, populations) = (new List<RegretCheck>(), new List<Population>());
        List<TrajectoryPoint> trajectory = [];
        foreach (var market in world.Whole.Parts)
        {
            var game = new RoleGame(market, arms.Retailers, sampling, control);
            var search = new EquilibriumSearch(game, menu.Count, truth, draws);
            trajectory.AddRange(TrajectoryOf(search, game, names, RolesTraced - populations.Count));
            populations.AddRange(Population.AllOf(game, search, control));
            checks.Add(search.Check);
        }

        var status = checks.Exists(check => check.IsRefuted) ? EquilibriumStatus.Refuted
            : checks.TrueForAll(check => check.IsConfirmed) ? EquilibriumStatus.Confirmed
            : EquilibriumStatus.Unconfirmed;
        return new Evolution(
            draws,
            status,
            checks.Max(check => check.Regret),
            checks.Max(check => check.Bound),
            [.. populations.Select(role => new Role(role.Members, SharesOf(role)))],
            SharesOf(Population.Pooled(populations)),
            [.. trajectory])
        {
            Tempted =
            [
                .. checks.SelectMany(check => check.TemptedMembers)
                    .Select(own => new TemptedMember(own.Id, names[own.Strategy], own.Gain))
                    .OrderByDescending(own => own.Gain),
            ],
            Episode = episode,
            WarmUp = world.Scenario.CarriesOver ? sampling.WarmUp : null,
            IndependentDraws = sampling.Independent,
            CouldTrade = populations.Exists(role => role.Gains.Any(draw => draw.Any(gain => gain != 0))),
        };

        ValueArray<StrategyShare> SharesOf(Population role) =>
        [
            .. role.Shares.Select((share, s) =>
                new StrategyShare(
                    names[s], Math.Round(share, 9), sampling.Mean([.. role.Gains.Select(draw => draw[s])]))
                {
                    ShareLow = Math.Min(share, role.Resampled.Select(shares => shares[s]).Quantile(Tail)),
                    ShareHigh = Math.Max(share, role.Resampled.Select(shares => shares[s]).Quantile(1 - Tail)),
                    SameAs = role.StandIns[s] == s ? null : names[role.StandIns[s]],
                }),
        ];
    }

    /// <summary>As many draws as keep the study to about the same work in any market.</summary>
    internal static int UsualDraws(World world, int strategies, int episode)
    {
        var rounds = episode + Lab.WarmUp.Of(world.Scenario);
        var work = world.Whole.Parts.Sum(market => 1.0 * LikeRetailers.In(market).Count * market.Roster.Count);
        return (int)Math.Clamp(UsualWork / (work * strategies * rounds), 2 * Estimate.FewestSamples, 20_000);
    }

    // At ever longer intervals.
    private static IEnumerable<TrajectoryPoint> TrajectoryOf(
        EquilibriumSearch search, RoleGame game, List<string> names, int mostRoles) =>
        from point in search.Path.Index()
        where point.Index % (1 + point.Index / 20) == 0 || point.Index == search.Path.Count - 1
        from role in game.Roles.Take(mostRoles).Index()
        from name in names.Index()
        select new TrajectoryPoint(
            point.Index + 1, game.Market.Roster[role.Item[0]], name.Item, point.Item[role.Index, name.Index]);
}
