using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>One draw of a market, in which one retailer of each role tried every strategy against the rest.</summary>
/// <param name="Players">For each role and strategy, how many retailers were drawn to play it.</param>
/// <param name="Triers">For each role, the position of the retailer that tried them.</param>
/// <param name="Gains">For each role and strategy, what that retailer gained in a mean round.</param>
internal sealed record RoleDraw(ValueArray<int> Players, int[] Triers, double[] Gains);

/// <summary>
/// The full game of one market: each retailer draws its strategy from its role's population, independently of all the
/// others. A draw costs a round, or an episode, for each role and strategy.
/// </summary>
internal sealed class RoleGame(ProductMarket market, ValueArray<Retailer> menu, Sampling sampling, StudyControl control)
{
    private int _drawsUsed;

    public List<ValueArray<int>> Roles { get; } = LikeRetailers.In(market);

    public ProductMarket Market => market;

    public Sampling Sampling => sampling;

    /// <summary>Each call has draws of its own.</summary>
    public RoleDraw[] Play(Mixture opponents, int draws, string stage)
    {
        var first = _drawsUsed;
        _drawsUsed += (draws / sampling.Stretches + 1) * sampling.Stretches;
        return control.Map($"{stage}: draw", draws, draw => Play(opponents, first + draw));
    }

    private RoleDraw Play(Mixture opponents, int draw)
    {
        var first = sampling.FirstRoundOf(draw);
        var random = market.Scenario.Seed.Stream("population", first, market.Roster[0]);
        var (players, drawn) = (new int[opponents.Shares.Length], new Retailer[market.Roster.Count]);
        for (var role = 0; role < Roles.Count; role++)
        {
            foreach (var member in Roles[role])
            {
                var strategy = opponents.Pick(role, random);
                drawn[member] = menu[strategy];
                players[role * menu.Count + strategy]++;
            }
        }

        // In a single round the others' reports cannot depend on the trier's, so they are asked for only once.
        var others = new ValueArray<Retailer>(drawn);
        var shared = sampling.IsOneRound ? MarketState.Before(market, first).Ask(others) : null;
        int[] triers = [.. Roles.Select(members => members[random.Index(members.Count)])];
        return new RoleDraw(new(players), triers, [.. triers.SelectMany(_ => menu, GainOf)]);

        double GainOf(int trier, Retailer tried) => shared is null
            ? sampling.Play(market, others.With(trier, tried), draw)
                .Average(round => round.Retailers[trier].Payoff.AsDouble())
            : shared.With(trier, tried).OutcomesOf(trier)[0].Payoff.AsDouble();
    }
}
