namespace ActorMarket.Model;

/// <summary>
/// Bounds on input, set above real use, so that a mistake is refused at once and does not exhaust the machine.
/// </summary>
internal static class Limits
{
    public const long FileBytes = 256L << 20;

    /// <summary>A stored scenario has all its files' contents written out in it.</summary>
    public const long StoredScenarioBytes = 1000L << 20;

    public const int Nesting = 32;

    /// <summary>How many values YAML aliases may add to a document.</summary>
    public const long AliasedValues = 10_000_000;

    public const int Retailers = 1_000_000;

    /// <summary>A region is solved on a table of its sellers by its buyers.</summary>
    public const int RetailersInRegion = 20_000;

    public const int Edges = 4_000_000;

    /// <summary>Of a workbook; and of a history, as stores times products times periods.</summary>
    public const long Cells = 20_000_000;

    public const int Rounds = 10_000_000;

    /// <summary>A study keeps its draws in memory.</summary>
    public const int Draws = 1_000_000;

    /// <summary>Of a lead time, a shelf life or a forecast's window. A shelf keeps a figure for each.</summary>
    public const int RoundsOnShelf = 1000;

    /// <summary>Steps of sanctions. A summary shows each as one digit.</summary>
    public const int Sanctions = 9;

    /// <summary>The search for the best policy keeps a figure for each.</summary>
    public const int RoundsOfASanction = 1000;

    public const int RoundsOfAnEpisode = 10_000;

    public const int NameLength = 100;

    /// <summary>Of a store's name and a product's, with a slash between.</summary>
    public const int IdLength = 2 * NameLength + 1;
}
