using System.Collections;
using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>
/// A series of plain numbers, read where it lies in a YAML text. A stored run has millions, which are slow to take
/// through the parser one by one and large to keep as nodes.
/// </summary>
/// <param name="numbers">What is between the brackets.</param>
/// <param name="at">The opening bracket's place.</param>
internal sealed partial class NumberList(ReadOnlyMemory<char> numbers, Location at) : IReadOnlyList<Node>
{
    private const string Opening = "{series: [";

    public int Count { get; } = numbers.Span.Count(',') + 1;

    public Node this[int index] => this.Skip(index).First();

    /// <summary>A text's series as a stored scenario writes them, by the position of their opening bracket.</summary>
    public static Dictionary<long, ReadOnlyMemory<char>> In(string text)
    {
        Dictionary<long, ReadOnlyMemory<char>> lists = [];
        foreach (var match in Series().EnumerateMatches(text))
            lists[match.Index + Opening.Length - 1] =
                text.AsMemory(match.Index + Opening.Length, match.Length - Opening.Length - 1);
        return lists;
    }

    public IEnumerator<Node> GetEnumerator()
    {
        for (var start = 0; start < numbers.Length;)
        {
            var length = numbers.Span[start..].IndexOf(',') is >= 0 and var comma ? comma : numbers.Length - start;
            var place = at.Column == 0 ? at : at with { Column = at.Column + 1 + start };
            yield return new Scalar(place, numbers.Slice(start, length).ToString());
            start += length + ", ".Length;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    [GeneratedRegex(@"\{series: \[[0-9.]+(?>, [0-9.]+)*\]")]
    private static partial Regex Series();
}
