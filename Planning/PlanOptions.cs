namespace ActorMarket.Planning;

public sealed record PlanOptions
{
    /// <summary>Takes the mean of so many last periods as each store's forecast. Null for the usual forecast.</summary>
    public int? Window { get; init; }

    /// <summary>
    /// How many of the last periods to plan again, each from what was known before it. Null for a few, on a sample of
    /// the products if there are many, and only where the history allows. 0 for none.
    /// </summary>
    public int? Backtest { get; init; }

    /// <summary>Multiplies the steps of a search. They are counted, not timed, so a plan repeats exactly.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Is told what is being counted, how many are done, and how many there are.</summary>
    public Action<string, long, long> Progress { get; init; } = (_, _, _) => { };
}
