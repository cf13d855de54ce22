namespace ActorMarket.Lab;

/// <summary>Holds a mixture to fresh draws of the full game, in which every opponent plays by it.</summary>
internal sealed class RegretCheck
{
    // As parts of a role's typical gain: a regret too small to mind, and a bound near enough to zero.
    private const double Negligible = 1e-4;
    private const double Near = 0.05;

    // The mixture is off by its own draws' luck, which is about as great as that of these.
    private static readonly double BothLucks = Math.Sqrt(2);

    private readonly Mixture _mixture;
    private readonly int _comparisons;

    public RegretCheck(RoleGame game, Mixture mixture, int draws)
    {
        (_mixture, _comparisons) = (mixture, game.Market.Roster.Count * mixture.Strategies);
        Draws = game.Play(mixture, draws, "judging");
        var isNear = draws >= Estimate.FewestSamples;
        for (var role = 0; role < mixture.Roles; role++)
        {
            var typical = Math.Sqrt(Draws.Average(draw => Math.Pow(mixture.MeanOf(role, draw.Gains), 2)));
            var switches = Switches(role, Draws, comparisons: 1);
            var bound = switches.Max(gain => gain.High);
            (Regret, Bound) = (Math.Max(Regret, switches.Max(gain => gain.Mean)), Math.Max(Bound, bound));
            isNear &= bound <= Near * typical || bound < 1.0 / Money.TicksPerWhole;
            IsRefuted |= Temptation(role, Draws, typical) is not null;
            foreach (var own in Draws.GroupBy(draw => draw.Triers[role]).Where(_ => game.Roles[role].Count > 1))
            {
                if (Temptation(role, [.. own], typical) is var (strategy, gain))
                    TemptedMembers.Add((game.Market.Roster[own.Key], strategy, gain));
            }
        }
        IsConfirmed = isNear && !IsRefuted;
    }

    public RoleDraw[] Draws { get; }

    /// <summary>The most that a retailer of any role gains by switching to one strategy.</summary>
    public double Regret { get; }

    /// <summary>
    /// The highest upper limit of any switch. It holds whenever that of the truly best one does, so it needs no
    /// allowance for there being many.
    /// </summary>
    public double Bound { get; }

    /// <summary>Whether a retailer of some role gains by switching, beyond doubt.</summary>
    public bool IsRefuted { get; }

    public bool IsConfirmed { get; }

    /// <summary>
    /// Members that gain by a switch beyond doubt. They can where their role does not, as ties may go by id.
    /// </summary>
    public List<(RetailerId Id, int Strategy, double Gain)> TemptedMembers { get; } = [];

    private (int Strategy, double Gain)? Temptation(int role, RoleDraw[] draws, double typical) =>
        Switches(role, draws, _comparisons).Index()
            .Where(gain => gain.Item.Mean > BothLucks * (gain.Item.High - gain.Item.Mean))
            .Where(gain => gain.Item.Mean > Negligible * (typical + 1))
            .Select(gain => ((int, double)?)(gain.Index, gain.Item.Mean))
            .MaxBy(gain => gain!.Value.Item2);

    // A gain that is the same in nearly every draw has no cautious interval, and Student's must do.
    private List<Estimate> Switches(int role, RoleDraw[] draws, int comparisons) =>
    [
        .. Enumerable.Range(role * _mixture.Strategies, _mixture.Strategies)
            .Select(i => Array.ConvertAll(draws, draw => draw.Gains[i] - _mixture.MeanOf(role, draw.Gains)))
            .Select(gains => Estimate.Cautious(gains, comparisons) is { HasInterval: true } cautious
                ? cautious
                : Estimate.Of(gains, comparisons)),
    ];
}
