using System.Collections;

namespace ActorMarket.Platform;

/// <summary>An immutable set of positions in a market. It has one bit for each, and so is cheap to copy.</summary>
internal sealed class RosterSubset : IReadOnlyCollection<int>
{
    private readonly BitArray _members;

    private RosterSubset(BitArray members, int count) => (_members, Count) = (members, count);

    public static RosterSubset Nobody { get; } = Everyone(0);

    public int Count { get; }

    public bool IsEmpty => Count == 0;

    public static RosterSubset Everyone(int retailers) => new(new BitArray(retailers, defaultValue: true), retailers);

    /// <summary>False for a stranger.</summary>
    public bool Contains(int position) => position >= 0 && position < _members.Length && _members[position];

    public RosterSubset Except(IEnumerable<int> positions)
    {
        var (members, count) = (new BitArray(_members), Count);
        foreach (var position in positions)
        {
            if (!Contains(position) || !members[position])
                continue;
            members[position] = false;
            count--;
        }
        return new RosterSubset(members, count);
    }

    public IEnumerator<int> GetEnumerator() => Enumerable.Range(0, _members.Length).Where(Contains).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
