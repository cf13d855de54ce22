using System.Collections;

namespace ActorMarket.Model;

/// <summary>A round's public facts in all markets. They are drawn only if a strategy looks beyond its own.</summary>
internal sealed class EveryonesFacts(ProductMarket whole, RoundNumber round) : IReadOnlyList<PublicFacts>
{
    public int Count => whole.Roster.Count;

    private IReadOnlyList<PublicFacts> Drawn => field ??= whole.Draws.TermsOf(round).Market.Retailers;

    public PublicFacts this[int index] => Drawn[index];

    public IEnumerator<PublicFacts> GetEnumerator() => Drawn.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
