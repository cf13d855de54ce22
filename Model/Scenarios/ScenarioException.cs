namespace ActorMarket.Model;

/// <summary>A scenario that cannot be played. It names a key or a retailer, for a reader to find the line.</summary>
internal sealed class ScenarioException : ArgumentException
{
    public ScenarioException(string key, string cause) : base(cause) => (Key, Cause) = (key, cause);

    public ScenarioException(RetailerId retailer, string cause)
        : base($"retailer {Phrases.Quote(retailer.Name ?? "")}: {cause}") =>
        (Key, Retailer, Cause) = ("retailers", retailer, cause);

    /// <summary>The key at the top of a scenario file under which the fault lies.</summary>
    public string Key { get; }

    public RetailerId? Retailer { get; }

    public string Cause { get; }
}
