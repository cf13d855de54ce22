namespace ActorMarket.Lab;

/// <summary>All that <c>deviate</c> does. Each retailer's lies are tried in its own market alone.</summary>
public sealed class LieSearch
{
    public Lies Lies { get; init; }

    /// <summary>Those to search alone. Null for all, or where there are rings for their members.</summary>
    public IReadOnlyList<RetailerId>? Retailers { get; init; }

    /// <summary>The one round to search. It goes over <see cref="Draws"/>.</summary>
    public RoundNumber? Round { get; init; }

    /// <summary>How many rounds to search; null for the first, or in a history for ten that have trade.</summary>
    public int? Draws { get; init; }

    /// <summary>How many pairs, of any retailers, to search for joint lies.</summary>
    public int Pairs { get; init; }

    /// <summary>Sets of retailers to search for joint lies, of any size.</summary>
    public IReadOnlyList<IReadOnlyList<RetailerId>> Rings { get; init; } = [];

    /// <summary>Whether to try each retailer under two names.</summary>
    public bool Splits { get; init; }

    /// <summary>Reports to try where a search goes by trial; null to suit the market's size.</summary>
    public int? Tries { get; init; }

    /// <exception cref="ArgumentOutOfRangeException">The scenario has no data for the round.</exception>
    public FoundLies Run(World world, StudyControl control)
    {
        List<ValueArray<RetailerId>> rings = [.. Rings.Select(ring => ring.Distinct().ToValueArray())];
        var members = rings.SelectMany(ring => ring).Distinct().ToValueArray();
        var chosen = Retailers ?? (members.Count > 0 ? members : world.Roster);
        var market = Pairs > 0 || chosen.Count == 0 ? world.Whole : world.Whole.MarketsOf([.. chosen, .. members]);
        var searched = (Round, Draws) switch
        {
            ({ } round, _) => Only(round, world),
            (_, { } many) => SearchedRounds.Of(market, many, control),
            _ => SearchedRounds.Usual(market, control),
        };
        var rounds = Counterfactual.AsReported(market, searched.Rounds, control.Log);
        return new FoundLies(this, searched, rounds)
        {
            Singles = BestResponses.FindIn(rounds, chosen, searched.IsSample, control, "retailer", Lies, Tries),
            Pairs = Pairs > 0 ? Collusion.OfPairs(rounds, Pairs, control, Lies, Tries) : [],
            Rings = Collusion.OfRings(rounds, rings, control, Lies, Tries),
            Splits = Splits ? FalseNames.FindIn(rounds, chosen, control, "split") : [],
            Suspects = Splits ? [.. FalseNames.Suspects(rounds)] : [],
        };
    }

    private static SearchedRounds Only(RoundNumber round, World world) => world.Draws.FaultOf(round) is { } fault
        ? throw new ArgumentOutOfRangeException(nameof(round), fault)
        : new SearchedRounds([round]);
}
