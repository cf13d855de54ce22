using ActorMarket.Mechanisms;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>A market's stocks and demands, as pure functions of the seed and the round. Thread-safe.</summary>
internal sealed class Draws(ProductMarket market)
{
    private readonly Lock _drawingTerms = new();
    private readonly Demands _demands = new(market.Scenario);
    private readonly bool _isRandom =
        market.Scenario.Retailers.Any(spec => spec.Stock.IsRandom || spec.Demand.IsRandom);

    // The platform and every retailer ask for the current round's.
    private RoundTerms? _latestTerms;

    /// <summary>How many different rounds there are; null where they are random, and so endless.</summary>
    public int? Distinct => _isRandom ? null : Cycle;

    /// <summary>After how many rounds the series start again; 1 without any.</summary>
    public int Cycle { get; } =
        market.Scenario.Retailers.SelectMany(spec => spec.SeriesLengths).DefaultIfEmpty(1).Max();

    private ValueArray<RetailerSpec> Specs => market.Scenario.Retailers;

    private Seed Seed => market.Scenario.Seed;

    private RetailerType[] Starts => field ??= [.. Specs.Select(spec => spec.TypeIn(RoundNumber.First, Seed))];

    /// <summary>Why there is no such round, or null. Random stocks and demands go on beyond the last round.</summary>
    public string? FaultOf(RoundNumber round)
    {
        var last = market.Scenario.RoundsWithData ?? Limits.Rounds;
        return round.Value >= 1 && round.Value <= last
            ? null
            : $"there is no round {round}: the scenario has data for rounds 1 to {Phrases.Grouped(last)}.";
    }

    /// <param name="rotation">Gives each retailer the random numbers of the one so many places on.</param>
    /// <exception cref="InvalidOperationException">Stock carries over, so it depends on the rounds before.</exception>
    public Draw Of(RoundNumber round, int rotation = 0)
    {
        if (market.Scenario.CarriesOver)
            throw new InvalidOperationException("Where stock carries over, a round is drawn with its shelves.");
        return Dealt(TermsFor(round, _demands.In(round, rotation)), rotation);
    }

    /// <summary>A round in an episode, from the shelves that the last one left.</summary>
    /// <param name="shelves">Empty where stock does not carry over.</param>
    /// <param name="ownOrder">Given a retailer's position, its own order; or null for that of 'replenish'.</param>
    public Draw Of(RoundTerms terms, ValueArray<Shelf> shelves, Func<int, Units?>? ownOrder = null)
    {
        if (shelves.Count == 0)
            return Dealt(terms, rotation: 0);
        var (types, open) = (new RetailerType[Specs.Count], new OpenShelf[Specs.Count]);
        for (var i = 0; i < open.Length; i++)
        {
            open[i] = Open(i, terms.Round, terms.Market.Retailers[i], shelves[i], ownOrder?.Invoke(i));
            types[i] = open[i].Type;
        }
        return new Draw(terms, new ValueArray<RetailerType>(types)) { Shelves = new(open) };
    }

    /// <param name="order">Null orders by 'replenish'.</param>
    public OpenShelf Open(int retailer, RoundNumber round, PublicFacts facts, Shelf shelf, Units? order = null) =>
        OpenShelf.Of(Specs[retailer].Inventory, Starts[retailer], round, facts, shelf, order);

    /// <summary>The shelves that an episode starts with. There are none unless stock carries over.</summary>
    public ValueArray<Shelf> ShelvesBefore(RoundNumber first) => market.Scenario.CarriesOver
        ? [.. Specs.Select((spec, i) => Shelf.AtStart(spec.Inventory, TypeOf(i, first).Stock, first))]
        : [];

    /// <summary>The public part of a draw, which is all that the platform is given.</summary>
    public RoundTerms TermsOf(RoundNumber round)
    {
        if (_latestTerms is { } latest && latest.Round == round)
            return latest;

        // All cohorts ask at once when a round opens.
        lock (_drawingTerms)
            return _latestTerms = TermsFor(round);
    }

    /// <summary>The same, but not kept: a study's threads each draw rounds of their own.</summary>
    public RoundTerms TermsFor(RoundNumber round) =>
        _latestTerms is { } latest && latest.Round == round ? latest : TermsFor(round, _demands.In(round));

    public RoundTerms TermsFor(RoundNumber round, Units[] demands)
    {
        var facts = new PublicFacts[Specs.Count];
        for (var i = 0; i < facts.Length; i++)
            facts[i] = Specs[i].FactsIn(round, demands[i], market.Weights[i]);
        return TermsWith(round, new ValueArray<PublicFacts>(facts));
    }

    public RoundTerms TermsWith(RoundNumber round, ValueArray<PublicFacts> facts)
    {
        var (listed, settings) = (new Market(facts, market.Network), market.Scenario.Enforcement);
        ValueArray<Enforcement> byProduct = market.Products.Count == 1
            ? [settings.For(facts)]
            : [.. market.Products.Select(members => settings.For([.. members.Select(i => facts[i])]))];
        var ranked = market.Scenario.HasLottery ? listed.RankedByLottery(Seed, round) : listed;
        return new RoundTerms(round, ranked, byProduct, market.ProductOf);
    }

    public RetailerType TypeOf(int retailer, RoundNumber round) => Specs[retailer].TypeIn(round, Seed);

    /// <summary>A retailer's situation before any order, and so without its shelf.</summary>
    public Situation SituationOf(int retailer, RoundNumber round) =>
        SituationOf(retailer, TermsOf(round), TypeOf(retailer, round));

    /// <summary>One retailer's part of a draw, which is all that its strategy is given.</summary>
    public Situation SituationOf(int retailer, Draw draw)
    {
        var situation = SituationOf(retailer, draw.Terms, draw.Types[retailer]);
        return draw.ShelfOf(retailer) is { } open ? situation with { Open = open } : situation;
    }

    /// <param name="inventory">For a node, whose market lacks the private figures.</param>
    public Situation SituationOf(int retailer, RoundTerms terms, RetailerType type, InventoryTerms? inventory = null)
    {
        var facts = terms.Market.Retailers;
        IReadOnlyList<PublicFacts> all = market == market.Whole ? facts : new EveryonesFacts(market.Whole, terms.Round);
        return new Situation(terms.Round, type, facts[retailer], all, terms.EnforcementOf(retailer))
        {
            Seed = Seed,
            Inventory = market.Scenario.CarriesOver ? inventory ?? Specs[retailer].Inventory : null,
        };
    }

    private Draw Dealt(RoundTerms terms, int rotation)
    {
        var types = new RetailerType[Specs.Count];
        for (var i = 0; i < types.Length; i++)
            types[i] = Specs[i].TypeIn(terms.Round, Seed, Specs[rotation == 0 ? i : (i + rotation) % Specs.Count].Id);
        return new Draw(terms, new ValueArray<RetailerType>(types));
    }
}
