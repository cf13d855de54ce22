using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>A table of stock, set against the rounds of the sales.</summary>
internal sealed class OpeningStocks
{
    private readonly StockTable _counts;
    private readonly SalesTable _sales;

    // Whether a count has a day within its round, and not just the round's name.
    private readonly bool _isDated;

    // The round of the sales that each of its own rounds is; -1 for none.
    private readonly int[] _rounds;

    public OpeningStocks(StockTable counts, SalesTable sales, Interval? every)
    {
        (_counts, _sales) = (counts, sales);
        _isDated = every is not null && Panel.Stamps.Any(stamp => stamp.Day?.Ticks > stamp.Round);
        var places = sales.Panel.Rounds.Index().ToDictionary(round => round.Item.Round, round => round.Index);
        _rounds = [.. Panel.Rounds.Select(stamp => places.GetValueOrDefault(stamp.Round, -1))];
        if (!counts.Table.Context.IsForPlan)
            ExplainToMarket();
    }

    private Panel Panel => _counts.Panel;

    /// <summary>
    /// Fills in a line's stock as each round starts, where there is a count of that round and no other.
    /// </summary>
    public void Fill(Line line, double[] rounds)
    {
        if (_counts.IsOneCount)
            return;
        foreach (var (round, units) in Counted(line))
        {
            if (double.IsNaN(rounds[round]))
                rounds[round] = units.Count;
        }
    }

    /// <summary>Where the table is one count, a line's stock in it.</summary>
    public Units? Only(Line line) => _counts.IsOneCount && Counted(line).ToList() is [var only] ? only.Units : null;

    private IEnumerable<(int Round, Units Units)> Counted(Line line)
    {
        var (rows, counted) = (Panel.InOrderOfTime(line), -1);
        for (int start = 0, end = 0; start < rows.Count; start = end)
        {
            var (row, round) = (rows[start], Panel.RoundOf(rows[start]));
            while (end < rows.Count && Panel.TimeOf(rows[end]) == Panel.TimeOf(row))
                end++;
            if (round == counted || (_rounds[round] < 0 && !_counts.IsOneCount))
                continue;
            var count = end - start == 1 ? _counts.Stock[row] : _counts.Stock.Sum(rows[start..end]);
            if (count is null && !_counts.IsBlankNone)
                continue;
            counted = round;
            var sold = _counts.CountedAt == CountedAt.Closing ? SoldBefore(line, row) : 0;
            yield return (_rounds[round], _counts.Stock.Whole((count ?? 0) + sold, row));
        }
    }

    // One count from after the history closes its last round.
    private decimal SoldBefore(Line line, int count)
    {
        var sales = _sales.Panel;
        var round = _rounds[Panel.RoundOf(count)] is >= 0 and var own ? own : sales.Rounds.Count - 1;
        var day = _isDated ? Panel.StampOf(count).Day : null;
        return sales.RowsOf(line).Where(row => sales.RoundOf(row) == round && !(sales.StampOf(row).Day > day))
            .Sum(row => _sales.SoldIn(row) ?? 0);
    }

    private void ExplainToMarket()
    {
        var (table, sales) = (Panel.Table, _sales.Panel);
        if (!_counts.IsOneCount && Array.TrueForAll(_rounds, round => round < 0))
            throw new InputException(
                table.At(0),
                $"no row is of a period that {Printable(sales.Table.Source.Name)} has. Here the first is "
                    + $"{Quote(Panel.Rounds[0].Label)}, and there {Quote(sales.Rounds[0].Label)}. To match "
                    + "dates by week or month, give the history an 'every'.");
        if (_counts.IsOneCount && sales.Rounds.Count > 1)
            table.Report(Verdict.Settled, "It has one count, so every round starts with that stock.");
        else if (!_counts.IsOneCount && _rounds.Count(round => round < 0) is > 0 and var unmatched)
            table.Report(
                Verdict.Settled, $"Left out: the counts of {Phrases.Counted(unmatched, "period")} with no sales.");
        if (_counts.CountedAt == CountedAt.Closing)
            table.Report(
                Verdict.Settled,
                "Each count is a closing stock, so the units sold before it in its round are added to it.");
    }
}
