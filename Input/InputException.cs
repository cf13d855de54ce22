namespace ActorMarket.Simulation.Input;

/// <summary>A place in a user's file. Lines and columns count from 1; 0 means the whole.</summary>
/// <param name="IsPinned">Whether it is a flag rather than a file, so that no line within it is worth naming.</param>
public readonly record struct Location(string File, int Line = 0, int Column = 0, bool IsPinned = false)
{
    public override string ToString() => Line == 0 ? File : Column == 0 ? $"{File}:{Line}" : $"{File}:{Line}:{Column}";
}

/// <summary>Something that the user can put right. The message says where, what and how.</summary>
public sealed class InputException(Location location, string cause) : Exception($"{location}: {cause}")
{
    public Location Location { get; } = location;

    public string Cause { get; } = cause;
}
