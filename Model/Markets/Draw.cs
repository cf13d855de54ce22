using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>What one round starts from: the public terms, and each retailer's true type.</summary>
internal sealed class Draw(RoundTerms terms, ValueArray<RetailerType> types)
{
    private Report?[]? _truths;

    public RoundTerms Terms => terms;

    public ValueArray<RetailerType> Types => types;

    public ValueArray<PublicFacts> Facts => Terms.Market.Retailers;

    /// <summary>Where stock carries over, the shelves that the types come from. Otherwise it is empty.</summary>
    public ValueArray<OpenShelf> Shelves { get; init; }

    /// <summary>Everyone's truthful report.</summary>
    public ValueArray<Report?> Truths => new(_truths ??= [.. Types.Select(type => type.Truth)]);

    /// <summary>That in which retailers are in these situations.</summary>
    public static Draw Of(RoundTerms terms, Situation[] situations) =>
        new(terms, new(Array.ConvertAll(situations, own => own.Type)))
        {
            Shelves = situations[0].Open is null ? [] : new(Array.ConvertAll(situations, own => own.Open!)),
        };

    /// <summary>The same types under other terms.</summary>
    public Draw With(RoundTerms other) => new(other, types) { Shelves = Shelves, _truths = _truths };

    /// <summary>
    /// The same, for a round in which only these retailers' accounts are read. That is quicker to clear.
    /// </summary>
    public Draw For(params ValueArray<int> payers) =>
        With(terms with { Market = terms.Market with { Payers = payers } });

    public OpenShelf? ShelfOf(int retailer) => Shelves.Count == 0 ? null : Shelves[retailer];

    /// <summary>The same stocks and demands under another market's weights, commissions and enforcement.</summary>
    public Draw Under(ProductMarket market)
    {
        var facts = new PublicFacts[Facts.Count];
        for (var i = 0; i < facts.Length; i++)
        {
            var (weight, commission) = (market.Weights[i], market.Scenario.Retailers[i].Commission);
            var isSame = Facts[i].Weight == weight && Facts[i].Commission == commission;
            facts[i] = isSame ? Facts[i] : Facts[i] with { Weight = weight, Commission = commission };
        }
        return With(market.Draws.TermsWith(Terms.Round, new ValueArray<PublicFacts>(facts)));
    }
}
