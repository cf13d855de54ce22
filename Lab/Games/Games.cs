using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// Many games of one scenario, played a round at a time, in which the caller moves for some retailers: the seats. The
/// others play the scenario's strategies. Each game is the run of one seed. Not thread-safe.
/// </summary>
/// <remarks>Numbers are laid out by game, then by seat, and then by name.</remarks>
public sealed class Games : IDisposable
{
    /// <summary>Games times the scenario's retailers: all of them are held in memory.</summary>
    internal const int MostRetailers = 10_000_000;

    private readonly World _world;
    private readonly StudyControl _control;
    private readonly RetailerSet _retailers;
    private readonly StrategyLimits _limits;
    private readonly ValueArray<int> _positions;
    private MarketState[] _games = [];
    private MarketState[] _ended = [];

    /// <param name="control">Its threads share out the games.</param>
    /// <exception cref="ArgumentException">A seat is unknown or repeated, or the count is out of range.</exception>
    public Games(World world, IReadOnlyList<RetailerId> seats, int count, StudyControl? control = null)
    {
        if (FaultOf(world, seats, count) is { } fault)
            throw new ArgumentException(fault);
        (Seats, Count) = ([.. seats], count);
        (_world, _control, NextSeed) = (world, control ?? new StudyControl(), world.Scenario.Seed);

        // A seat's own strategy is never started. The truth holds its place until its action comes.
        var market = world.Whole.MarketsOf(Seats);
        var strategies = market.Scenario.Retailers
            .Select(spec => Seats.Contains(spec.Id) ? StrategyChoice.Truth : spec.Strategy);
        _retailers = new RetailerSet(market, _control.Log, strategies);
        _limits = new StrategyLimits(world.Scenario.Deadline);
        _positions = [.. Seats.Select(market.IndexOf)];
        ObservationNames = Features.Names(world.Scenario.CarriesOver, world.Scenario.Enforcement.HasSanctions);
        MostObserved = ObservationBounds.Of(market, _positions, ObservationNames);
        ActionNames = AgentAction.Names(world.Scenario.CarriesOver);
    }

    public ValueArray<RetailerId> Seats { get; }

    /// <summary>How many games are played side by side.</summary>
    public int Count { get; }

    /// <summary>That of the first game, when the games next start without being given one.</summary>
    internal Seed NextSeed { get; private set; }

    /// <summary>How many rounds each lasts.</summary>
    public int Rounds => _world.Scenario.Rounds;

    /// <summary>
    /// Whether a game's end only cuts it short, as the shelves would go on. A learner should then value its last
    /// observation, and not take it as worth nothing.
    /// </summary>
    public bool Truncates => _world.Scenario.CarriesOver;

    /// <summary>
    /// What the seats would observe next in the games that ended last, had those gone on. At first, nothing.
    /// </summary>
    public double[] LastObservations
    {
        get
        {
            var observations = _ended.Length == 0 ? [] : NewObservations();
            for (var game = 0; game < _ended.Length; game++)
                Observed(_ended[game], game, observations);
            return observations;
        }
    }

    /// <summary>Where stock carries over, a seat moves before the round's demand is known, as it must order then.</summary>
    public ValueArray<string> ObservationNames { get; }

    /// <summary>Each observation is from 0 to its entry here.</summary>
    public ValueArray<double> MostObserved { get; }

    /// <summary>Each action is from −1 to 1, and all zeros is the honest move.</summary>
    public ValueArray<string> ActionNames { get; }

    /// <summary>Starts every game afresh, and returns what the seats observe. Game n has the seed plus n.</summary>
    /// <param name="seed">Null for the seed after the last game's, or at first the scenario's.</param>
    public double[] Reset(Seed? seed = null)
    {
        var (first, observations) = (seed ?? NextSeed, NewObservations());
        _games = _control.Map("games", Count, game => Observed(Start(After(first, game)), game, observations));
        NextSeed = After(first, Count);
        return observations;
    }

    /// <summary>Plays a round of every game. Games that end start again at once, with the next seeds.</summary>
    /// <exception cref="ArgumentException">
    /// An action is missing or not finite, or comes before the first <see cref="Reset"/>. No game has moved.
    /// </exception>
    public GamesStep Step(ReadOnlyMemory<double> actions)
    {
        if (FaultOfStep(actions.Span) is { } fault)
            throw new ArgumentException(fault);

        var (observations, rewards, ended) = (NewObservations(), new double[Count * Seats.Count], new bool[Count]);
        var (isLast, after) = (_games[0].Round == _world.Scenario.LastRound, new MarketState[Count]);
        Array.Fill(ended, isLast);
        _games = _control.Map("games", Count, game =>
        {
            var (firstSeat, retailers) = (game * Seats.Count, _retailers.Retailers.AsSpan().ToArray());
            for (var seat = 0; seat < Seats.Count; seat++)
                retailers[_positions[seat]] = PlayerOf(actions.Span, firstSeat + seat);
            (var outcomes, after[game]) = _games[game].PlayFor(_positions, new(retailers), isLast);
            for (var seat = 0; seat < Seats.Count; seat++)
                rewards[firstSeat + seat] = RewardOf(outcomes[seat].Result);
            return Observed(isLast ? Start(After(NextSeed, game)) : after[game], game, observations);
        });
        if (isLast)
            (_ended, NextSeed) = (after, After(NextSeed, Count));
        return new GamesStep(observations, rewards, ended);
    }

    /// <summary>Ends any programs that play the other retailers.</summary>
    public void Dispose() => _retailers.Dispose();

    /// <summary>Why there can be no such games, or null.</summary>
    internal static string? FaultOf(World world, IReadOnlyList<RetailerId> seats, int count)
    {
        if (seats.Count == 0)
            return "name at least one retailer as a seat.";
        foreach (var (seat, times) in seats.CountBy(seat => seat))
        {
            if (!world.Whole.Has(seat))
                return Phrases.Unknown("retailer", seat.Name, world.Roster.Select(id => id.Name));
            if (times > 1)
                return $"the seat {Phrases.Quote(seat.Name)} is named twice.";
        }
        var most = MostRetailers / world.Roster.Count;
        return count >= 1 && count <= most
            ? null
            : $"with {Phrases.Counted(world.Roster.Count, "retailer")}, the count of games is from 1 to "
                + $"{Phrases.Grouped(most)}, not {Phrases.Grouped(count)}.";
    }

    /// <summary>Why these actions cannot be played, or null.</summary>
    internal string? FaultOfStep(ReadOnlySpan<double> actions)
    {
        if (_games.Length == 0)
            return "the games have not begun. Reset them before the first step.";
        var (ofASeat, ofAGame) = (ActionNames.Count, Seats.Count * ActionNames.Count);
        if (actions.Length != Count * ofAGame)
            return $"a step takes {Count} × {Seats.Count} × {ofASeat} numbers, not {actions.Length}.";
        for (var i = 0; i < actions.Length; i++)
        {
            if (!double.IsFinite(actions[i]))
                return $"in game {i / ofAGame}, the action '{ActionNames[i % ofASeat]}' of "
                    + $"{Phrases.Quote(Seats[i % ofAGame / ofASeat].Name)} is {actions[i]}. It must be from -1 to 1.";
        }
        return null;
    }

    private static Seed After(Seed first, int games) => new(unchecked(first.Value + games));

    // In cash alone, running the shelf down at the end of a game would pay.
    private static double RewardOf(RoundResult result) => (result.Stock?.ProfitWithStock ?? result.Gain).AsDouble();

    // What a retailer knows at a round's first question: its order, or else its report.
    private static double[] SeenBy(int retailer, MarketState game)
    {
        var draws = game.Market.Draws;
        var situation = draws.SituationOf(
            retailer, draws.TermsOf(game.Round).Given(game.Standings), draws.TypeOf(retailer, game.Round));
        return game.Shelves.Count > 0
            ? Features.Of(new InventoryReview(situation, game.Shelves[retailer]))
            : Features.Of(situation);
    }

    private MarketState Start(Seed seed) =>
        MarketState.Before(_world.Reseeded(seed).Whole.MarketsOf(Seats), RoundNumber.First);

    private Retailer PlayerOf(ReadOnlySpan<double> actions, int row)
    {
        var action = new AgentAction(actions.Slice(row * ActionNames.Count, ActionNames.Count));
        return new Retailer(action, mayLearn: false, _limits, fault => _control.Log.Fault(fault)) { Orders = true };
    }

    private double[] NewObservations() => new double[Count * Seats.Count * ObservationNames.Count];

    // Returns the game, having written its seats' rows.
    private MarketState Observed(MarketState game, int number, double[] observations)
    {
        for (var seat = 0; seat < Seats.Count; seat++)
            SeenBy(_positions[seat], game).CopyTo(observations, (number * Seats.Count + seat) * ObservationNames.Count);
        return game;
    }
}
