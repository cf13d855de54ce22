namespace ActorMarket.Planning;

/// <summary>Among plans of the same value, looks for fewer lines, and then for senders with more cover.</summary>
internal static class TieBreaks
{
    public static void Apply(Allocation plan)
    {
        foreach (var moves in plan.Problem.MovesByProduct)
        {
            var into = moves.ToLookup(move => plan.Problem.Moves[move].To);
            bool hasChanged;
            do
            {
                hasChanged = Rematch(plan, moves);
                foreach (var move in moves.Where(move => plan[move] > 0))
                    hasChanged |= HandOver(plan, move, into[plan.Problem.Moves[move].To]);
            }
            while (hasChanged);
        }
    }

    // Drops a line, or gives all of it to another sender.
    private static bool HandOver(Allocation plan, int move, IEnumerable<int> rivals)
    {
        var units = plan[move];
        plan.Remove(move);
        if (plan.KeepIf(IsNoWorse(plan)))
            return true;

        var better = rivals.Where(rival => rival != move && (plan[rival] > 0 || Cover(rival) > Cover(move)));
        foreach (var rival in better.OrderByDescending(rival => (plan[rival] > 0, Cover(rival))))
        {
            plan.Remove(move);
            if (plan.KeepIf(plan.TryAdd(rival, units) && IsNoWorse(plan)))
                return true;
        }

        return false;

        double Cover(int of) => plan.Problem.Stocks[plan.Problem.Moves[of].From].Cover;
    }

    // Leaves each store's total as it is. Those that match exactly are paired first, and then the largest.
    private static bool Rematch(Allocation plan, int[] moves)
    {
        var (all, lines) = (plan.Problem.Moves, Array.FindAll(moves, move => plan[move] > 0));
        var left = lines.SelectMany(move => new[] { all[move].From, all[move].To }).Distinct()
            .ToDictionary(stock => stock, plan.ChangeOf);
        var open = moves
            .Where(move => left.GetValueOrDefault(all[move].From) < 0 && left.GetValueOrDefault(all[move].To) > 0)
            .ToList();

        // Where freight differs, the stores could not be paired otherwise at the same cost.
        if (lines.DistinctBy(move => plan.Problem.Lanes[all[move].Lane].UnitCost).Count() != 1)
            return false;
        var freight = plan.Problem.Lanes[all[lines[0]].Lane].Freight;
        var between = open.Where(move => plan.Problem.Lanes[all[move].Lane].Freight == freight)
            .ToDictionary(move => (all[move].From, all[move].To));

        Array.ForEach(lines, plan.Remove);
        var count = 0;
        for (; left.Count > 0 && count < lines.Length; count++)
        {
            var senders = left.Where(stock => stock.Value < 0).ToList();
            var needs = left.Where(stock => stock.Value > 0).ToLookup(stock => stock.Value, stock => stock.Key);
            var (from, spare) = senders.MaxBy(sender => (needs.Contains(-sender.Value), -sender.Value));
            var to = needs[needs.Contains(-spare) ? -spare : needs.Max(need => need.Key)].First();
            var units = Math.Min(-spare, left[to]);
            if (!between.TryGetValue((from, to), out var move) || !plan.TryAdd(move, units))
                break;
            if ((left[from] += units) == 0)
                left.Remove(from);
            if ((left[to] -= units) == 0)
                left.Remove(to);
        }

        return plan.KeepIf(left.Count == 0 && count < lines.Length && IsNoWorse(plan));
    }

    private static bool IsNoWorse(Allocation plan) => plan.GainSinceMark > -Allocation.Tie;
}
