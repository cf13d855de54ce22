namespace ActorMarket.Simulation;

/// <summary>A change to a scenario from outside its file: a dotted path, and a value in YAML.</summary>
/// <param name="Path">Such as <c>enforcement.fine</c>. A step into a list is an item's id.</param>
public sealed record Setting(string Path, string Value)
{
    /// <summary>From <c>path=value</c>.</summary>
    /// <exception cref="InputException">It is not of that form.</exception>
    public static Setting Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } path, { Length: > 0 } value]
            ? new Setting(path, value)
            : throw new InputException(
                new Location(Phrases.Printable(text)), "a setting is KEY=VALUE, such as enforcement.fine=20.");

    public override string ToString() => $"{Path}={Value}";

    internal Mapping ApplyTo(Mapping root)
    {
        var at = new Location(Phrases.Printable(ToString()), IsPinned: true);
        var value = Yaml.Parse(Value, at);

        // Weights describe the market more than the mechanism, so they outlast a change of it.
        if (Path == "mechanism" && (root["mechanism"]?.Node as Mapping)?["weights"] is { } weights)
            value = ChoiceReader.Expand(new Field(Path, value)).Over(Mapping.Of(at, ("weights", weights.Node)));
        return (Mapping)Put(root, Path.Split('.'), value, at);
    }

    private static Node Put(Node? node, string[] path, Node value, Location at)
    {
        if (path is not [var step, .. var rest])
            return value;
        if (node is Sequence list)
        {
            var chosen = list.Items.FirstOrDefault(item => ((item as Mapping)?["id"]?.Node as Scalar)?.Text == step)
                ?? throw new InputException(at, $"no item of that list has the id {Phrases.Quote(step)}.");
            return list with
            {
                Items =
                    [.. list.Items.Select(item => ReferenceEquals(item, chosen) ? Put(item, rest, value, at) : item)],
            };
        }

        var mapping = node is null ? new Mapping(at, []) : ChoiceReader.Expand(new Field(step, node));

        // A bare name is short for {name: …} under these keys. Any other single value is simply replaced.
        var child = mapping[step]?.Node;
        if (child is Scalar && step is not ("mechanism" or "strategy" or "ordering"))
            child = null;
        var changed = Put(child, rest, value, at);
        return mapping with
        {
            Entries = [.. mapping.Entries.Where(entry => entry.Key.Text != step), (new Scalar(at, step), changed)],
        };
    }
}
