using ActorMarket.Mechanisms;

namespace ActorMarket.Model;

/// <summary>A round of the whole scenario, with the run's digest so far.</summary>
internal sealed record MergedRound(RoundNumber Round, Digest Digest, RoundOutcome? Rows, RunMeasures? Totals);

/// <summary>Puts markets' rounds together in the order that clearing them all at once would give.</summary>
internal sealed class RoundMerger
{
    private readonly ProductMarket _whole;
    private readonly IReadOnlyList<ProductMarket> _markets;

    // Where each of the whole's retailers, regions and digest pieces is: in which market, and at which place there.
    private readonly (int Market, int Place)[] _retailers;
    private readonly (int Market, int Place)[] _regions;
    private readonly (int Market, int Place)[] _pieces;
    private Digest _digest = Digest.Start;

    /// <param name="markets">Together they are the whole.</param>
    public RoundMerger(IReadOnlyList<ProductMarket> markets)
    {
        (_whole, _markets) = (markets[0].Whole, markets);
        _retailers = new (int, int)[_whole.Roster.Count];
        var pieceOf = new (int, int)[_retailers.Length];
        foreach (var (number, market) in markets.Index())
        {
            foreach (var (rank, place) in DigestPart.InIdOrder(market.Roster).Index())
            {
                var position = _whole.IndexOf(market.Roster[place]);
                (_retailers[position], pieceOf[position]) =
                    ((number, place), (number, market.Network.Regions.Count + rank));
            }
        }
        _regions =
        [
            .. _whole.Network.Regions.Select(region => _retailers[region[0]])
                .Select(first => (first.Market, markets[first.Market].RegionOf[first.Place])),
        ];
        _pieces = [.. _regions, .. DigestPart.InIdOrder(_whole.Roster).Select(position => pieceOf[position])];
    }

    /// <summary>Where each region's shipments end. A plug-in's need not come by region, and keep their order.</summary>
    public static int[] RegionEnds(ProductMarket market, ValueArray<Shipment> shipments)
    {
        var ends = new int[market.Network.Regions.Count];
        for (int region = 0, end = 0; region < ends.Length; ends[region++] = end)
        {
            while (end < shipments.Count && market.RegionOf[market.IndexOf(shipments[end].From)] <= region)
                end++;
        }
        return ends;
    }

    /// <summary>The rounds that all the markets have. It reads on to the end of each, on all cores.</summary>
    public IEnumerable<MergedRound> Merge(IEnumerable<IEnumerable<MeasuredRound>> byMarket)
    {
        var rounds = byMarket.Select(own => own.GetEnumerator()).ToList();
        var hasNext = new bool[rounds.Count];
        do
        {
            Cores.ForInOrder(rounds.Count, market => hasNext[market] = rounds[market].MoveNext());
            if (!hasNext.Contains(false))
                yield return Next(rounds.ConvertAll(own => own.Current));
        }
        while (hasNext.Contains(true));
    }

    /// <param name="parts">The next round of each market.</param>
    public MergedRound Next(List<MeasuredRound> parts)
    {
        var (first, digests) = (parts[0], parts.ConvertAll(part => part.Digest));
        _digest = _digest.Then(first.Round, digests, _pieces.Select(piece => digests[piece.Market].Piece(piece.Place)));
        return new MergedRound(
            first.Round,
            _digest,
            first.Rows is null || parts.Count == 1 ? first.Rows : Join(parts.ConvertAll(part => part.Rows!)),
            first.Totals is null ? null : RunMeasures.Join(_whole, parts.ConvertAll(part => part.Totals!)));
    }

    private RoundOutcome Join(List<RoundOutcome> parts)
    {
        var ends = _markets.Zip(parts, (market, part) => RegionEnds(market, part.Clearing.Shipments)).ToList();
        List<Shipment> shipments = [];
        foreach (var (market, region) in _regions)
        {
            var start = region == 0 ? 0 : ends[market][region - 1];
            shipments.AddRange(parts[market].Clearing.Shipments.AsSpan()[start..ends[market][region]]);
        }
        var clearing = new Clearing(
            parts.Aggregate(WeightedMoney.Zero, (total, part) => total + part.Clearing.Objective),
            parts.Sum(part => part.Clearing.Surplus),
            shipments.ToValueArray(),
            _retailers.Select(own => parts[own.Market].Clearing.Payments[own.Place]).ToValueArray());
        return new RoundOutcome(
            parts[0].Round, clearing, _retailers.Select(own => parts[own.Market].Retailers[own.Place]).ToValueArray());
    }
}
