namespace ActorMarket.Lab;

/// <param name="Regret">What the two together add to their truthful gains: a lower bound.</param>
/// <param name="Gain">What the two reports gain them in all. One may lose, and need paying by the other.</param>
public sealed record JointLie(
    RetailerId First, RetailerId Second, Money Regret, Report FirstReport, Report SecondReport, Money Gain);

/// <summary>
/// Joint lies by two retailers. A pivotal payment makes each bear the effect of its own report on the market, not on
/// its partner.
/// </summary>
public static class Collusion
{
    /// <summary>
    /// Searches up to <paramref name="pairs"/> pairs: those that trade most with each other, then the rest in order.
    /// </summary>
    public static ValueArray<JointLie> Find(
        World world, int pairs, StudyControl control, Lies lies = Lies.All, int? tries = null)
    {
        var round = Counterfactual.AsReported(world, RoundNumber.First, control.Log);
        var partners = round.With([]).Clearing.Shipments
            .OrderByDescending(lane => lane.Units)
            .Select(lane => (world.IndexOf(lane.From), world.IndexOf(lane.To)));
        var neighbours = world.Network.Regions.SelectMany(region =>
            region.SelectMany((first, i) => region.Skip(i + 1).Select(second => (first, second))));
        var chosen = partners.Concat(neighbours)
            .DistinctBy(pair => (Math.Min(pair.Item1, pair.Item2), Math.Max(pair.Item1, pair.Item2)))
            .Take(pairs)
            .ToList();

        return control.Map("pair", chosen.Count, i =>
        {
            var (first, second) = chosen[i];
            var found = new ReportSearch(round, [first, second], lies, tries).Run();
            return new JointLie(
                world.Roster[first],
                world.Roster[second],
                found.Gain - found.TruthfulGain,
                found.Reports[0],
                found.Reports[1],
                found.Gain);
        }).OrderByDescending(lie => lie.Regret).ToValueArray();
    }
}
