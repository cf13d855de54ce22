using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <param name="Name">Empty for whoever came by the seat's link.</param>
internal readonly record struct Player(RetailerId Seat, string Name)
{
    public string Label => Name.Length > 0 ? Name : Seat.Name;

    /// <summary>The same for one person in any seat.</summary>
    public string Key => PlayerNames.Key(Label);
}

/// <summary>The rounds of one game in which one person or program held one seat.</summary>
internal sealed class PlayerScore(Player player)
{
    public Player Player { get; set; } = player;

    public Tally Tally { get; } = new();

    /// <summary>Null unless stock carries over. It is then the score, and counts stock at cost.</summary>
    public Money? Profit { get; private set; }

    public int Rounds { get; private set; }

    /// <summary>Those in which they were asked for a move, and did not make it in time.</summary>
    public int RoundsLate { get; private set; }

    /// <summary>Those in which every move was their own.</summary>
    public int RoundsUnaided { get; private set; }

    /// <summary>By a move of their own. What a strategy does in their place is not held against them.</summary>
    public int RoundsCheated { get; private set; }

    public int RoundsCaught { get; private set; }

    public void Add(RetailerOutcome played, RetailerOutcome ifAllHonest, List<(Ask Ask, Answer Answer)> moves)
    {
        var culprit = played.Filing.Report != played.Type.Truth ? Ask.Report : Ask.Perform;
        var hasCheated = played.Deviated && moves.Exists(move => move.Ask == culprit && move.Answer.Line is not null);
        Tally.Add(played, ifAllHonest);
        if (played.Result.Stock is { } stock)
            Profit = (Profit ?? Money.Zero) + stock.ProfitWithStock;
        Rounds++;
        RoundsLate += moves.Exists(move => move.Answer.By == AnsweredBy.StrategyAsLate) ? 1 : 0;
        RoundsUnaided += moves.TrueForAll(move => move.Answer.Line is not null) ? 1 : 0;
        RoundsCheated += hasCheated ? 1 : 0;
        RoundsCaught += hasCheated && played.Violations.Count > (played.HadFalseAlarm ? 1 : 0) ? 1 : 0;
    }
}
