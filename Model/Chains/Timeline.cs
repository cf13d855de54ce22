namespace ActorMarket.Model;

/// <summary>A period of a history, or one that follows it.</summary>
/// <param name="Position">How many periods after the first it comes, counting those that no file has.</param>
/// <param name="Start">Its first day; null where periods are only numbered.</param>
/// <param name="End">The day after its last.</param>
internal sealed record Period(string Label, int Position, DateTime? Start = null, DateTime? End = null)
{
    /// <summary>Whether the sales cover only some of its days. Three days' sales would pass for a slow week.</summary>
    public bool IsPartial { get; init; }

    public int? Days => (End - Start)?.Days;

    public bool Contains(DateTime day) => Start <= day && day < End;
}

/// <summary>A history's periods, and those that a plan is for.</summary>
internal sealed record Timeline(IReadOnlyList<Period> Past, IReadOnlyList<Period> Next)
{
    public const string Unnamed = "next";

    /// <summary>The name of a period, in words that can follow "for".</summary>
    public static string InWords(string label) =>
        label == Unnamed ? "the next period"
        : label.StartsWith("after ", StringComparison.Ordinal) ? $"the period {label}"
        : $"period {label}";
}
