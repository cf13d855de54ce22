using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Input;

/// <summary>Any name on an edge that is no store's is a junction, so a misspelt store would pass unnoticed.</summary>
internal static class Junctions
{
    /// <summary>
    /// The junctions that nearly have a store's name, or that are dead ends while a store is on no edge.
    /// </summary>
    public static List<string> Suspects(IEnumerable<Edge> edges, HashSet<string> stores)
    {
        var neighbours = edges
            .SelectMany(edge => new[] { (Name: edge.From, Other: edge.To), (Name: edge.To, Other: edge.From) })
            .Distinct()
            .CountBy(end => end.Name)
            .ToDictionary();
        var junctions = neighbours.Keys.Where(name => !stores.Contains(name)).ToList();

        // Road networks have many honest dead ends.
        var isOneMissed = junctions.Count <= stores.Count && !stores.All(neighbours.ContainsKey);
        var near = SimilarNames.NearlyAmong(junctions, stores).ToHashSet();
        return junctions.FindAll(name => near.Contains(name) || (isOneMissed && neighbours[name] == 1));
    }

    /// <param name="confirmed">The network's list of those that are meant.</param>
    public static void Question(
        Field field, IEnumerable<Edge> edges, HashSet<string> stores, Field? confirmed, ReadingContext context)
    {
        var suspects = Suspects(edges, stores);
        if (suspects.Except(confirmed?.OneOrMore().Select(name => name.Identifier()) ?? []).ToList() is [_, ..] open)
            context.Report(
                Verdict.Unresolved,
                $"no retailer has these names, which may be misspelt: {Phrases.Some(open)}. Correct them; or, "
                    + $"if they are junctions, add junctions: [{string.Join(", ", suspects.Select(Yaml.Written))}] to "
                    + "the network.",
                field.Node.At);
    }
}
