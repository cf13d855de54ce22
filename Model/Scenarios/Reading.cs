namespace ActorMarket.Model;

/// <summary>How a scenario's files were understood, for the user to hold against what they meant.</summary>
internal sealed record Reading(IReadOnlyList<TableReading> Tables, IReadOnlyList<string> Warnings)
{
    public static Reading None { get; } = new([], []);

    /// <summary>Why the scenario's totals differ from those of its files.</summary>
    public IReadOnlyList<Omission> LeftOut { get; init; } = [];
}

/// <summary>Units that a file has and the rounds do not. They are negative where the rounds have more.</summary>
internal sealed record Omission(string What, decimal Stock, decimal Demand)
{
    public string Sentence()
    {
        (string Name, decimal Units)[] figures = [("stock", Stock), ("demand", Demand)];
        var units = figures.Where(each => each.Units != 0).Select(each => $"{each.Name} {Phrases.Grouped(each.Units)}");
        return $"They leave out {string.Join(" and ", units)}: {What}.";
    }
}

/// <summary>How one table was understood. A count is null where the table has no such column.</summary>
/// <param name="File">As the scenario names it.</param>
/// <param name="Used">The heading that was taken for each of our columns.</param>
/// <param name="Notes">The choices made in reading it, as sentences.</param>
internal sealed record TableReading(
    string File,
    int Rows,
    IReadOnlyDictionary<string, string> Used,
    IReadOnlyList<string> Ignored,
    IReadOnlyList<string> Notes)
{
    public int? Stores { get; init; }

    public int? Products { get; init; }

    public int? Periods { get; init; }

    public string? FirstPeriod { get; init; }

    public string? LastPeriod { get; init; }

    /// <summary>Such as "40 rows, 5 stores, 8 periods from 2025-W01 to 2025-W08".</summary>
    public string Size()
    {
        (int? Count, string Noun)[] counts =
            [(Rows, "row"), (Stores, "store"), (Products, "product"), (Periods, "period")];
        var size = string.Join(
            ", ",
            counts.Where(each => each.Count is not null).Select(each => Phrases.Counted(each.Count!.Value, each.Noun)));
        return Periods switch
        {
            null => size,
            1 => $"{size} ({FirstPeriod})",
            _ => $"{size} from {FirstPeriod} to {LastPeriod}",
        };
    }
}
