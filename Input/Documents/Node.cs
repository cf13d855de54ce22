namespace ActorMarket.Input;

/// <summary>
/// A piece of input that knows where it came from. YAML and table rows both become these, so one reader serves both.
/// </summary>
internal abstract record Node(Location At)
{
    public InputException Error(string cause) => new(At, cause);
}

/// <param name="ToPlainNumber">Rewrites a number as a table spells it, with its separators, into plain form.</param>
internal sealed record Scalar(Location At, string Text, Func<Scalar, string>? ToPlainNumber = null) : Node(At);

/// <summary>A figure that was worked out from a table's cells, and so has no spelling.</summary>
internal sealed record Number(Location At, decimal Value) : Node(At);

internal sealed record Sequence(Location At, IReadOnlyList<Node> Items) : Node(At);

/// <summary>A key with nothing after it.</summary>
internal sealed record Blank(Location At) : Node(At);

internal sealed record Mapping(Location At, IReadOnlyList<(Scalar Key, Node Value)> Entries) : Node(At)
{
    public Field? this[string key]
    {
        get
        {
            foreach (var entry in Entries)
            {
                if (entry.Key.Text == key && entry.Value is not Blank)
                    return new Field(key, entry.Value);
            }
            return null;
        }
    }

    public static Mapping Of(Location at, params IEnumerable<(string Key, Node Value)> entries) =>
        new(at, [.. entries.Select(entry => (new Scalar(at, entry.Key), entry.Value))]);

    /// <summary>A name made up for this entry, held to the rules for one that a user gives.</summary>
    public string Named(string id) => new Field("id", new Scalar(At, id)).Identifier();

    public Field Require(string key) => this[key] ?? throw Error($"'{key}' is missing.");

    /// <summary>Refuses any other key, so that a slip is never ignored.</summary>
    public Mapping Allowing(params IReadOnlyCollection<string> keys)
    {
        foreach (var (key, _) in Entries)
        {
            if (!keys.Contains(key.Text))
                throw key.Error(Phrases.Unknown("key", key.Text, keys));
        }
        return this;
    }

    /// <summary>This mapping, with another's entries for the keys that it lacks.</summary>
    public Mapping Over(Mapping? fallback) =>
        fallback is null
            ? this
            : this with { Entries = [.. Entries, .. fallback.Entries.Where(entry => this[entry.Key.Text] is null)] };
}
