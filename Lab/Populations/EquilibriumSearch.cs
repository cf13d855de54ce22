namespace ActorMarket.Lab;

/// <summary>
/// Follows one market's populations from equal shares. It samples the game where they are, moves them as far as that
/// sample can see, and samples again. Where they come to rest is then judged on fresh draws, and if someone there still
/// gains, it goes on from that point.
/// </summary>
internal sealed class EquilibriumSearch
{
    private const int MostAttempts = 5;
    private const int MostRoughPasses = 12;
    private const int MostFinePasses = 2;
    private const int Resamples = 200;

    // Of all the retailers in a draw, how many are expected to play at random. They show what a change would bring.
    private const double Mutants = 0.3;

    // What is left of a strategy that was dying out when the dynamics stopped.
    private const double Extinct = 1e-4;

    private readonly RoleGame _game;
    private readonly int _preferred;
    private Mixture _sampled = null!;
    private RoleDraw[] _sample = [];
    private int _passes;

    /// <param name="preferred">Of strategies that gain a role just the same, this one stands for all.</param>
    public EquilibriumSearch(RoleGame game, int strategies, int preferred, int draws)
    {
        (_game, _preferred) = (game, preferred);
        Found = Mixture.Equal(game.Roles.Count, strategies);
        Path.Add(Found);
        var attempts = 0;
        do
        {
            Approach(Math.Min(draws, Math.Max(Estimate.FewestSamples, draws / 16)), MostRoughPasses);
            Approach(draws, MostFinePasses);
            Check = new RegretCheck(game, Rounded(Found), draws);
        }
        while (Check.IsRefuted && ++attempts < MostAttempts);
    }

    /// <summary>Where the search ended.</summary>
    public Mixture Result => Rounded(Found);

    public RegretCheck Check { get; }

    /// <summary>Every mixture on the way.</summary>
    public List<Mixture> Path { get; } = [];

    private Mixture Found { get; set; }

    /// <summary>The strategy that stands for this one in a role: itself, unless another gained just the same.</summary>
    public int StandIn(int role, int strategy) => Enumerable.Range(0, Found.Strategies)
        .Prepend(_preferred)
        .First(other => !_sample.Any(draw => Differ(draw, role, strategy, other)));

    /// <summary>
    /// Whether the draws show how a role's strategies differ. If two seldom did, a bootstrap cannot tell how else they
    /// might have.
    /// </summary>
    public bool HasEnoughDraws(int role)
    {
        var shares = Found.Of(role, Found.Shares).ToArray();
        var commonest = shares.IndexOf(shares.Max());
        var samples = _game.Sampling.Samples(_sample).ToList();
        return _game.Sampling.IsLargeEnough && Enumerable.Range(0, shares.Length).All(other =>
            samples.Count(same => same.Any(draw => Differ(draw, role, commonest, other)))
                is 0 or >= Estimate.FewestExceptions);
    }

    /// <summary>Where the populations come to rest on bootstrap resamples of the last draws.</summary>
    public Mixture[] Resampled(StudyControl control)
    {
        var (samples, market) = (_game.Sampling.Samples(_sample).ToArray(), _game.Market);
        return control.Map("resample", Resamples, number =>
        {
            var random = market.Scenario.Seed.Stream("bootstrap", new RoundNumber(number), market.Roster[0]);
            var draws = samples.SelectMany(_ => samples[random.Index(samples.Length)]);
            var game = new SampledGame(_sampled, _game.Roles, draws);
            return Rounded(ReplicatorDynamics.Settle(game.PayoffsAgainst, Found, _ => true));
        });
    }

    private static Mixture Rounded(Mixture mixture) =>
        mixture.InProportionTo(Array.ConvertAll(mixture.Shares, share => share < Extinct ? 0 : share));

    private bool Differ(RoleDraw draw, int role, int one, int other) =>
        Found.Of(role, draw.Gains)[one] != Found.Of(role, draw.Gains)[other];

    private void Approach(int draws, int mostPasses)
    {
        for (var pass = 0; pass < mostPasses; pass++)
        {
            _sampled = Found.Blurred(Mutants / _game.Market.Roster.Count);
            _sample = _game.Play(_sampled, draws, $"pass {++_passes}");
            var (game, start) = (new SampledGame(_sampled, _game.Roles, _sample), WithoutCopies());

            // Beyond what the sample can see, a share moves only so far, and less with each pass.
            var reach = 1.2 / (2 + _passes);
            Found = ReplicatorDynamics.Settle(game.PayoffsAgainst, start, mixture =>
            {
                Path.Add(mixture);
                return game.IsTrustedAt(mixture)
                    || mixture.Shares.Zip(start.Shares, (now, then) => Math.Abs(now - then)).Max() < reach;
            });
            if (game.IsTrustedAt(Found))
                return;
        }
    }

    // A lie that changes nothing would otherwise keep its first share, and read as one that spreads.
    private Mixture WithoutCopies()
    {
        double[] shares = [.. Found.Shares.Select(_ => ReplicatorDynamics.LeastShare)];
        for (var role = 0; role < Found.Roles; role++)
        {
            for (var strategy = 0; strategy < Found.Strategies; strategy++)
                Found.Of(role, shares)[StandIn(role, strategy)] += Found[role, strategy];
        }
        return Found.InProportionTo(shares);
    }
}
