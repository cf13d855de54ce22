using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// Finds a store or a product that is a total, by its figures being the sum of others wherever it has a row: of all
/// the others, or of those just above or below it. Small counts add up by chance, so each match is weighed in bits.
/// </summary>
internal sealed class TotalRows(Table table, string key)
{
    // A longer table is judged by a few of its first and last periods, and as many of its stores or products.
    private const int MostRows = 5000;
    private const int EndsSampled = 2;
    private const int Levels = 3;

    // Beyond the bits that it takes to pick out one name. More are needed of a name that looks like the others.
    private const double BitsForOddName = 2;
    private const double BitsForLikeName = 10;

    private readonly Cells _names = table.Under(key)!;

    public static IEnumerable<Finding> Of(Table table)
    {
        foreach (var key in (string[])[table.StoreKey, "product"])
        {
            if (table[key] is not { } match || table.Rows < 3 || !(table.Has("demand") || table.Has("stock")))
                continue;
            if (match.Parts.Any(table.IsAccepted) || new TotalRows(table, key).Find() is not [var first, ..] rows)
                continue;

            // Of a name in several parts, the part that is the total's alone.
            var part = match.Parts.MinBy(each => Enumerable.Range(0, table.Rows)
                .Count(table.Under(each).Test(text => text == table.Under(each)[first])))!;
            var names = rows.Select(row => table.Under(part)[row]).Distinct().ToList();
            var finding = Finding.AboutCells(
                part,
                $"has what looks like a row of totals, being the sum of others: {Some(names.ConvertAll(Quote))}",
                Verdict.Likely) with
            {
                Filter = RowFilter.Without(table, part, names),
                At = table.At(first),
            };

            // A store that is called "Total" is never accepted.
            yield return names.Exists(KeyColumns.IsTotal)
                ? finding with { Heading = null, Confirmation = null }
                : finding;
        }
    }

    // The first row of each name that is a total.
    private List<int> Find()
    {
        var blocks = Blocks();
        HashSet<int> totals = [];

        // A grand total is the sum of the others only once the subtotals are taken out.
        for (var level = 0; level < Levels; level++)
        {
            var found = Totals(blocks.Select(rows => rows.FindAll(row => !totals.Contains(_names.Groups[row]))));
            if (found.Count == 0)
                break;
            totals.UnionWith(found);
        }
        if (key == table.StoreKey)
            totals.UnionWith(((int[])[0, table.Rows - 1]).Where(IsSumOfTable).Select(row => _names.Groups[row]));
        return [.. totals.Select(name => _names.Groups.FirstRows[name]).Order()];
    }

    // The rows that differ in this key alone.
    private List<List<int>> Blocks()
    {
        var other = table.GroupsBy(key == "product" ? table.StoreKey : "product");
        var time = table.GroupsBy("year", "month", "period");
        Dictionary<(int, int), List<int>> blocks = [];
        var (others, times, taken) = (Sampled(other), Sampled(time), 0);
        for (var row = 0; row < table.Rows && taken < 10 * MostRows; row++)
        {
            if (!others[other[row]] || !times[time[row]])
                continue;
            blocks.TryAdd((other[row], time[row]), []);
            blocks[(other[row], time[row])].Add(row);
            taken++;
        }
        return [.. blocks.Values];
    }

    private bool[] Sampled(Groups groups) =>
    [
        .. Enumerable.Range(0, groups.Count)
            .Select(group => table.Rows <= MostRows || group < EndsSampled || group >= groups.Count - EndsSampled),
    ];

    private List<int> Totals(IEnumerable<List<int>> blocks)
    {
        Dictionary<int, (double Bits, bool IsOdd)> evidence = [];
        foreach (var rows in blocks)
        {
            foreach (var (row, bits, parts) in Weigh(rows))
            {
                var (before, isOdd) = evidence.GetValueOrDefault(_names.Groups[row]);
                isOdd |= bits > 0 && parts.Any(part => !LookAlike(_names[part], _names[row]));
                evidence[_names.Groups[row]] = (before + bits, isOdd);
            }
        }
        var choice = Math.Log2(Math.Max(1, evidence.Count));
        return [.. evidence.Where(name => name.Value.Bits > Needed(name.Key, name.Value.IsOdd)).Select(n => n.Key)];

        double Needed(int name, bool isOdd) =>
            _names.Values[name].Text.Contains("total", StringComparison.OrdinalIgnoreCase)
                ? 0
                : choice + (isOdd ? BitsForOddName : BitsForLikeName);
    }

    // Minus infinity for a row that is no sum, as one such clears its name.
    private IEnumerable<(int Row, double Bits, IEnumerable<int> Parts)> Weigh(List<int> rows)
    {
        var sums = new Figures[rows.Count + 1];
        for (var i = 0; i < rows.Count; i++)
            sums[i + 1] = sums[i] + FiguresOf(rows[i]);
        var places = sums.Index().DistinctBy(sum => sum.Item).ToDictionary(sum => sum.Item, sum => sum.Index);
        for (var i = 0; i < rows.Count; i++)
        {
            var (row, own) = (rows[i], FiguresOf(rows[i]));
            var isOfAll = own + own == sums[^1];
            var (from, to) = isOfAll ? (0, rows.Count)
                : places.TryGetValue(sums[i] - own, out var above) && above < i ? (above, i)
                : places.TryGetValue(sums[i + 1] + own, out var below) && below > i ? (i, below)
                : (0, 0);
            if (own == default || from == to)
            {
                yield return (row, own == default ? 0 : double.NegativeInfinity, []);
                continue;
            }

            // A copy of one row proves nothing, and among runs of every length one is likelier to fit.
            var parts = rows[from..to].FindAll(part => part != row && FiguresOf(part) != default);
            var bits = parts.Count < 2 ? 0 : own.Bits - (isOfAll ? 0 : Math.Log2(parts.Count - 1));
            yield return (row, Math.Max(0, bits), parts);
        }
    }

    // A total of all periods and products has a block to itself.
    private bool IsSumOfTable(int row)
    {
        var own = FiguresOf(row);
        if (own.Bits <= BitsForOddName + 2 || !table.Sample.All(other => other == row || IsSmaller(other)))
            return false;
        var others = Enumerable.Range(0, table.Rows).Where(other => other != row).ToList();
        return others.TrueForAll(other => _names.Groups[other] != _names.Groups[row])
            && others.Exists(other => !LookAlike(_names[other], _names[row]))
            && others.Aggregate(default(Figures), (sum, other) => sum + FiguresOf(other)) == own;

        bool IsSmaller(int other) => FiguresOf(other) != own && FiguresOf(other).Bits <= own.Bits;
    }

    private Figures FiguresOf(int row) => new(table.Roughly(row, "demand") ?? 0, table.Roughly(row, "stock") ?? 0);

    private static bool LookAlike(string left, string right) =>
        string.Concat(left.Where(char.IsLetter)).Length == string.Concat(right.Where(char.IsLetter)).Length;

    private readonly record struct Figures(decimal Demand, decimal Stock)
    {
        public double Bits => Math.Log2((double)Math.Max(1, Demand)) + Math.Log2((double)Math.Max(1, Stock));

        public static Figures operator +(Figures a, Figures b) => new(a.Demand + b.Demand, a.Stock + b.Stock);

        public static Figures operator -(Figures a, Figures b) => new(a.Demand - b.Demand, a.Stock - b.Stock);
    }
}
