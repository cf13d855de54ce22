using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>
/// Reads numbers as spreadsheets write them. 1,234 could be two things, so the decimal mark is taken from the cells
/// that leave no doubt: those of the same column, else those of the table. Failing that, it is an error, not a finding.
/// </summary>
/// <param name="columns">The cells of each numeric column.</param>
/// <param name="pointIsUsual">
/// Whether 1.234 is a fraction when nothing says otherwise. Not so between semicolons.
/// </param>
internal sealed partial class NumberSpelling(
    IReadOnlyDictionary<int, IEnumerable<string>> columns, char? stated, bool pointIsUsual)
{
    private readonly Lazy<Dictionary<int, HashSet<char>>> _marks = new(() =>
        columns.ToDictionary(column => column.Key, column =>
            column.Value.Distinct().Select(cell => CertainMark(Bare(cell))).OfType<char>().ToHashSet()));

    public Func<Scalar, string>? For(int column) => columns.ContainsKey(column) ? cell => Plain(cell, column) : null;

    /// <summary>Whether a cell, or any word of a heading, has a currency.</summary>
    public static bool ShowsCurrency(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(',', '9')
            && text.Split(' ', '_', '(', ')', '[', ']').Any(Currency().IsMatch);

    /// <summary>The currency that a cell names, or an empty text.</summary>
    public static string CurrencyOf(string cell) => ShowsCurrency(cell) ? Currency().Match(cell).Value.Trim() : "";

    /// <summary>A cell's number by either decimal mark, or null. It is for judging a column, not reading it.</summary>
    public static decimal? Roughly(string cell)
    {
        var bare = Bare(cell);
        var plain = Reading(bare, '.') ?? Reading(bare, ',');
        var isNumber = decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Math.Abs(number) < 1e18m ? Math.Round(number, 8) : null;
    }

    private string Plain(Scalar cell, int column)
    {
        var bare = Bare(cell.Text);
        var (asPoint, asComma) = (Reading(bare, '.'), Reading(bare, ','));
        if (asPoint == asComma)
            return asPoint ?? cell.Text;
        var mark = stated ?? CertainMark(bare) ?? LikelyMark(bare, column) ?? throw cell.Error(
            $"{Phrases.Quote(cell.Text)} could be {asPoint} or {asComma}. "
                + $"Say which with {{file: …, decimal: point}} or {{file: …, decimal: comma}}.");
        return (mark == '.' ? asPoint : asComma) ?? cell.Text;
    }

    private char? LikelyMark(string bare, int column)
    {
        var marks = _marks.Value[column] is { Count: > 0 } own
            ? own
            : [.. _marks.Value.Values.SelectMany(mark => mark)];
        return marks.Count == 1 ? marks.Single() : marks.Count == 0 && pointIsUsual && bare.Contains('.') ? '.' : null;
    }

    private static char? CertainMark(string bare) => (Reading(bare, '.'), Reading(bare, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    // The number in plain form if the mark is the decimal one; null if it cannot be.
    private static string? Reading(string bare, char mark)
    {
        if (!bare.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return bare.Length > 0 ? bare : null;
        if (IsPlainFraction(bare))
            return mark == '.' ? bare : null;
        var spelt = mark == '.'
            ? bare
            : string.Concat(bare.Select(letter => letter switch { '.' => ',', ',' => '.', _ => letter }));
        return WithPoint().IsMatch(spelt)
            ? string.Concat(spelt.Where(letter => letter is not (',' or ' ' or '\'')))
            : null;
    }

    // Such as 12.50, which most amounts are. They need no pattern.
    private static bool IsPlainFraction(ReadOnlySpan<char> bare)
    {
        var point = bare.IndexOfAnyExceptInRange('0', '9');
        return point > 0
            && bare[point..] is ['.', .. { Length: not (0 or 3) } fraction]
            && !fraction.ContainsAnyExceptInRange('0', '9');
    }

    // Without a currency, Excel's text guards or typographic signs and spaces, and with any minus first.
    private static string Bare(string cell)
    {
        if (!cell.AsSpan().ContainsAnyExceptInRange(',', '9') && !cell.EndsWith('-'))
            return cell;
        var text = Currency().Replace(cell.TrimStart('=', '\'').Trim('"'), "").Trim();
        text = string.Concat(text.Select(letter => letter switch
        {
            '−' or '–' => '-',
            '’' => '\'',
            >= '！' and <= '９' => (char)(letter - '０' + '0'),
            _ => char.GetUnicodeCategory(letter) == UnicodeCategory.SpaceSeparator ? ' ' : letter,
        }));
        return text switch
        {
            ['(', .. var owed, ')'] => "-" + owed.Trim(),

            // 12,- is how some countries write a round amount.
            [.. var whole, ',' or '.', '-'] => whole,
            [_, .., '-'] => "-" + text[..^1].Trim(),
            _ => text,
        };
    }

    // Groups of three, or the Indian 12,34,567.
    [GeneratedRegex(
        @"^[+-]?(?=\.?[0-9])([0-9]*|[1-9][0-9]{0,2}(([, '][0-9]{3})+|(,[0-9]{2})+,[0-9]{3}))(\.[0-9]*)?([eE][+-]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"(?<=^[-−(]?)(([A-Z]{1,2})?\p{Sc}|USD|EUR|GBP|CHF|JPY|INR|CAD|AUD)\s?|\s?(\p{Sc}|USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|kr\.?|zł)(?=\)?$)")]
    private static partial Regex Currency();
}
