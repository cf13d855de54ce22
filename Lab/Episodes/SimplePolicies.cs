using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// Searches one retailer's <see cref="SkewedPolicy"/>, a figure at a time, with its ordering unchanged. All policies
/// meet the same episodes, and the best is then scored on fresh ones, as it was picked partly for its luck.
/// </summary>
internal sealed class SimplePolicies
{
    // About how many rounds each policy is chosen on, and the best scored on.
    private const int RoundsToChoose = 2500;
    private const int RoundsToScore = 20_000;
    private const int Sweeps = 2;

    private static readonly int[] PartsOfDemand = [16, 8, 4, 2, 1];
    private static readonly decimal[] SalvageFactors = [0, 0.25m, 0.5m, 0.75m, 0.9m, 1, 1.1m, 1.3m, 1.6m, 2, 3];

    private readonly ProductMarket _market;
    private readonly int _retailer;
    private readonly Sampling _sampling;
    private readonly RetailerSet _others;
    private readonly StudyControl _control;
    private readonly Dictionary<SkewedPolicy, double> _gains = [];

    private SimplePolicies(
        RetailerSet others, ProductMarket market, RetailerId id, Sampling sampling, StudyControl control) =>
        (_others, _market, _retailer, _sampling, _control) = (others, market, market.IndexOf(id), sampling, control);

    private RetailerId Id => _market.Roster[_retailer];

    public static FoundPolicies Find(
        World world, int rounds, IReadOnlyList<RetailerId> retailers, int? episodes, StudyControl control)
    {
        var market = world.Whole.MarketsOf(retailers);
        var isRandom = market.Draws.Distinct is null || market.Scenario.HasChance;
        var length = rounds + WarmUp.Of(market.Scenario);
        var toScore = isRandom ? episodes ?? Math.Max(2 * Estimate.FewestSamples, RoundsToScore / length) : 1;
        var toChoose = Math.Min(toScore, Math.Max(8, RoundsToChoose / length));
        var sampling = new Sampling(market, toScore + (isRandom ? toChoose : 0), rounds, isRandom);
        using var others = new RetailerSet(market, control.Log);
        var searches =
            retailers.Select(id => new SimplePolicies(others, market.MarketOf(id), id, sampling, control)).ToList();
        var found = searches.ConvertAll(search =>
            search.Score(search.Choose(isRandom ? toScore : 0, toChoose), toScore, retailers.Count));
        return new FoundPolicies(rounds, sampling.WarmUp, toScore, [.. found])
        {
            IsHeldOut = isRandom,
            CouldTrade = searches.Exists(search => search._gains.Values.Distinct().Count() > 1),
        };
    }

    private static string Words(SkewedPolicy policy)
    {
        string?[] parts =
        [
            policy.Salvage == 1 ? null : $"reports {policy.Salvage:0.##} times its salvage value",
            Change(policy.Offer, "offers"),
            Change(policy.Bid, "asks for"),
            policy.Conduct == Conduct.HideStock ? "hides its own stock behind them" : null,
            policy.OnlyWhileGood ? "but only while in good standing" : null,
        ];
        return policy == SkewedPolicy.Honest ? "tells the truth" : string.Join(", ", parts.OfType<string>());

        static string? Change(Units units, string verb) => units == Units.Zero
            ? null
            : $"{verb} {Phrases.Counted(Math.Abs(units.Count), "unit")} {(units.Any ? "more" : "less")}";
    }

    private SkewedPolicy Choose(int firstEpisode, int episodes)
    {
        var best = SkewedPolicy.Honest;
        var shifts = Shifts();
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            Improve(SalvageFactors.Select(factor => best with { Salvage = factor }));
            Improve(shifts.Select(units => best with { Offer = units }));
            Improve(shifts.SelectMany(
                units => units.Any ? [Conduct.Comply, Conduct.HideStock] : new[] { Conduct.Comply },
                (units, conduct) => best with { Bid = units, Conduct = conduct })
                .SelectMany(Timings));
        }
        return best;

        IEnumerable<SkewedPolicy> Timings(SkewedPolicy policy) => _market.Scenario.Enforcement.HasSanctions
            && policy.Bid.Any
            ? [policy with { OnlyWhileGood = false }, policy with { OnlyWhileGood = true }]
            : [policy];

        void Improve(IEnumerable<SkewedPolicy> policies) => best = policies.Prepend(best).ToList().MaxBy(GainOf)!;

        double GainOf(SkewedPolicy policy) => _gains.TryGetValue(policy, out var known)
            ? known
            : _gains[policy] = Gains(policy, firstEpisode, episodes).Average();
    }

    // From one unit to a usual demand, either way.
    private List<Units> Shifts()
    {
        var usual = Enumerable.Range(1, 20)
            .Average(round => _market.Draws.TermsFor(new(round)).Market.Retailers[_retailer].Demand.Count);
        long[] sizes = [0, 1, .. PartsOfDemand.Select(part => (long)Math.Ceiling(usual / part))];
        return [.. sizes.SelectMany(size => new[] { size, -size }).Distinct().Select(size => new Units(size))];
    }

    private BestPolicy Score(SkewedPolicy policy, int episodes, int comparisons)
    {
        var honest = Gains(SkewedPolicy.Honest, 0, episodes);
        var gains = policy == SkewedPolicy.Honest ? honest : Gains(policy, 0, episodes);
        var added = gains.Select((gain, episode) => (episode, Math.Round(gain - honest[episode], 4))).ToList();
        var estimate = policy == SkewedPolicy.Honest || _sampling.Independent == 1
            ? Estimate.Exactly(added[0].Item2)
            : _sampling.Mean(added, comparisons);
        return new BestPolicy(Id, estimate, Money.Of((decimal)honest.Average()), Exact: false, Words(policy))
        {
            MakeStrategy = () => policy.Choice,
        };
    }

    private double[] Gains(SkewedPolicy policy, int firstEpisode, int episodes)
    {
        using var tried = new RetailerSet(_market, _control.Log, [policy.Choice]);
        var retailers = _others.In(_market).With(_retailer, tried.Retailers[0]);
        return _control.Map($"{Id}: episode", episodes, episode => _sampling
            .Play(_market, retailers, firstEpisode + episode)
            .Sum(round => round.Retailers[_retailer].Payoff)
            .AsDouble());
    }
}
