namespace ActorMarket.Model;

/// <summary>What a run's summary shows of one market, in memory that does not grow with the rounds.</summary>
internal sealed class RunMeasures(ProductMarket market)
{
    public const int ShipmentsKept = 12;

    private const int StretchesShown = 40;

    private readonly Measures[] _ofRetailers = [.. market.Roster.Select(_ => new Measures())];

    public ProductMarket Market => market;

    /// <summary>The rounds and their surplus, without the retailers.</summary>
    public Measures OfRounds { get; } = new();

    public IReadOnlyList<Measures> OfRetailers => _ofRetailers;

    /// <summary>Null where there are products, whose lanes are too many. Those have <see cref="Largest"/>.</summary>
    public Traffic? Traffic { get; } = market.Whole.Scenario.Retailers.Any(spec => spec.Line is not null)
        ? null
        : new Traffic(market, Grouping.By(market.Scenario.Retailers, spec => spec.Id.Name));

    public LargestShipments Largest { get; } = new(market, ShipmentsKept);

    public List<LearnerOdds> Learners { get; } = LearnerOdds.In(market);

    public StandingTimeline? Standings { get; } = StandingTimeline.Of(market.Scenario, StretchesShown);

    /// <param name="parts">Of markets that together are the whole.</param>
    public static RunMeasures Join(ProductMarket whole, IReadOnlyList<RunMeasures> parts)
    {
        if (parts is [var only])
            return only;
        var joined = new RunMeasures(whole);
        foreach (var part in parts)
        {
            joined.OfRounds.Add(part.OfRounds);
            joined.Largest.Count += part.Largest.Count;
            foreach (var (own, position) in part.Market.Roster.Select(whole.IndexOf).Index())
            {
                joined._ofRetailers[position] = part.OfRetailers[own];
                joined.Standings?.Rows[position] = part.Standings!.Rows[own];
            }
        }
        foreach (var large in parts.SelectMany(part => part.Largest.Kept)
            .OrderBy(large => (large.Round.Value, whole.RegionOf[whole.IndexOf(large.From.Id)])))
            joined.Largest.Offer(large.Round, large.Shipment, large.Surplus);
        joined.Learners.Clear();
        joined.Learners.AddRange(parts.SelectMany(part => part.Learners).OrderBy(each => whole.IndexOf(each.Spec.Id)));
        return joined;
    }

    public void Add(RoundOutcome round)
    {
        // What a learner would play next follows from all its rounds.
        if (round.Round.Value != OfRounds.Rounds + 1)
            Learners.Clear();
        Learners.ForEach(learner => learner.Add(round));
        OfRounds.Add(round.Clearing);
        Standings?.Add(round);
        for (var retailer = 0; retailer < _ofRetailers.Length; retailer++)
            _ofRetailers[retailer].Add(round.Retailers[retailer]);
        if (Traffic is null)
            Largest.Add(round);
        else
            Traffic.Add(round);
    }

    public Measures Total() => Measures.Of(_ofRetailers.Append(OfRounds));
}
