using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// Which rounds a study's draws play, and which of them are independent. A draw is an episode of one or more rounds.
/// A history has only so many stretches of that length, and the draws that play the same one count as one sample.
/// The last stretch ends with the history, even if it then overlaps the one before, so that no period is left out.
/// Where stock carries over, each episode follows a warm-up, and a history is played from its first count alone.
/// </summary>
internal sealed class Sampling
{
    // Rounds are numbered in 32 bits.
    private const long MostRounds = 1_000_000_000;

    private readonly int[] _stretches;
    private readonly int _roundsInAPass;
    private readonly int _lastStart;
    private readonly int _draws;
    private readonly double _auditChance;

    /// <param name="isRandom">Whether two draws of the same stretch differ by chance.</param>
    public Sampling(ProductMarket market, int draws, int episode, bool isRandom)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(draws);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(episode);
        var cycle = market.Draws.Cycle;
        (WarmUp, IsOneRound) = (WarmUpOf(market), episode == 1 && !market.Scenario.CarriesOver);
        _stretches = Order(StretchesOf(market, episode), draws, market.Scenario.Seed.Stream("periods"));
        _lastStart = Math.Max(0, cycle - episode);
        _roundsInAPass = StretchesIn(WarmUp + episode, cycle) * cycle;
        if ((draws / _stretches.Length + 1L) * _roundsInAPass > MostRounds)
            throw new OverflowException("the draws times the rounds of an episode come to over a billion rounds");
        (Episode, Independent) = (episode, isRandom ? draws : Math.Min(draws, _stretches.Length));

        (_draws, _auditChance) = (draws, market.Scenario.Enforcement.AuditProbability);
    }

    /// <summary>The rounds of a draw that count.</summary>
    public int Episode { get; }

    public int WarmUp { get; }

    /// <summary>Whether a draw is one fresh market, in which nobody's report can depend on another's.</summary>
    public bool IsOneRound { get; }

    public int Independent { get; }

    public bool IsLargeEnough => Independent >= Estimate.FewestSamples && !SeesFewAudits(_draws);

    /// <summary>After how many draws the same stretches come again.</summary>
    public int Stretches => _stretches.Length;

    public static int StretchesOf(ProductMarket market, int episode) =>
        market.Scenario.CarriesOver ? 1 : StretchesIn(market.Draws.Cycle, episode);

    /// <summary>
    /// Where stock carries over it is long against the warm-up, or the rest of a history. Under sanctions it is the
    /// scenario's rounds, within reason. Otherwise it is one round.
    /// </summary>
    public static int UsualEpisode(ProductMarket market) =>
        !market.Scenario.CarriesOver
            ? Math.Min(market.Scenario.Rounds, market.Scenario.Enforcement.HasSanctions ? 100 : 1)
        : market.Draws.Cycle > 1 ? market.Draws.Cycle - WarmUpOf(market)
        : Lab.WarmUp.UsualEpisode(market.Scenario);

    /// <summary>
    /// The order in which to take some cases. It is random unless each comes up equally often, so that a short study
    /// does not meet only the first.
    /// </summary>
    public static int[] Order(int cases, int draws, RandomSource random) =>
        [.. Enumerable.Range(0, cases).OrderBy(_ => draws % cases == 0 ? 0 : random.NextDouble())];

    public RoundNumber FirstRoundOf(int draw) =>
        new(draw / Stretches * _roundsInAPass + Math.Min(_stretches[draw % Stretches] * Episode, _lastStart) + 1);

    /// <summary>The rounds of a draw that count, played by these retailers.</summary>
    public IEnumerable<RoundOutcome> Play(ProductMarket market, ValueArray<Retailer> retailers, int draw) =>
        MarketState.Before(market, FirstRoundOf(draw)).PlayEpisode(retailers, WarmUp + Episode).Skip(WarmUp);

    /// <summary>The draws that make up each independent sample.</summary>
    public IEnumerable<T[]> Samples<T>(IReadOnlyList<T> byDraw) => Enumerable.Range(0, Independent)
        .Select(first => Enumerable.Sequence(first, byDraw.Count - 1, Independent).Select(i => byDraw[i]).ToArray());

    public Estimate Mean(IReadOnlyList<double> byDraw)
    {
        var (mean, bySample) = (byDraw.Average(), Estimate.Cautious(Samples(byDraw).Select(same => same.Average())));
        var margin = SeesFewAudits(byDraw.Count) ? double.NaN : bySample.High - bySample.Mean;
        return new Estimate(mean, mean - margin, mean + margin);
    }

    /// <summary>The mean of some of the draws, as one of several whose intervals must hold together.</summary>
    public Estimate Mean(IReadOnlyList<(int Draw, double Value)> some, int comparisons)
    {
        var samples = some.GroupBy(each => each.Draw % Independent, (_, same) => same.Average(each => each.Value))
            .ToList();
        return SeesFewAudits(some.Count)
            ? Estimate.WithoutInterval(samples.Average())
            : Estimate.CautiousOrSteady(samples, comparisons);
    }

    // A rare audit with a heavy fine can be missing from a sample that looks well behaved. About half the retailers
    // are buyers, and only they are audited.
    private bool SeesFewAudits(int draws) =>
        _auditChance is > 0 and < 1 && _auditChance * draws * Episode / 2 < Estimate.FewestExceptions;

    // How many stretches of some length it takes to cover so many rounds.
    private static int StretchesIn(int rounds, int length) => (rounds + length - 1) / length;

    private static int WarmUpOf(ProductMarket market) => market.Draws.Cycle > 1
        ? Lab.WarmUp.Within(market.Draws.Cycle, market.Scenario)
        : Lab.WarmUp.Of(market.Scenario);
}
