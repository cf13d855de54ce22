namespace ActorMarket.Platform;

/// <summary>The numbers of each retailer's shipments in a plan, in the plan's order.</summary>
internal sealed class ShipmentIndex
{
    // A retailer has two rows, for what it sends and for what it receives. They lie end to end.
    private readonly int[] _rowStarts;
    private readonly int[] _numbers;

    /// <param name="ends">The positions of each shipment's seller and buyer.</param>
    public ShipmentIndex((int From, int To)[] ends, int retailers)
    {
        (_rowStarts, _numbers) = (new int[2 * retailers + 1], new int[2 * ends.Length]);
        foreach (var (from, to) in ends)
        {
            _rowStarts[2 * from]++;
            _rowStarts[2 * to + 1]++;
        }
        for (var row = 1; row < _rowStarts.Length; row++)
            _rowStarts[row] += _rowStarts[row - 1];

        // Each row is filled from its end, which leaves its start.
        for (var number = ends.Length - 1; number >= 0; number--)
        {
            _numbers[--_rowStarts[2 * ends[number].From]] = number;
            _numbers[--_rowStarts[2 * ends[number].To + 1]] = number;
        }
    }

    public ReadOnlySpan<int> From(int seller) => Row(2 * seller);

    public ReadOnlySpan<int> To(int buyer) => Row(2 * buyer + 1);

    private ReadOnlySpan<int> Row(int row) => _numbers.AsSpan(_rowStarts[row].._rowStarts[row + 1]);
}
