namespace ActorMarket.Lab;

/// <summary>
/// What a search found for one role, or for several pooled. Each array of numbers has one for each strategy.
/// </summary>
/// <param name="Resampled">The shares in each bootstrap resample. There are none where the draws are too few.</param>
/// <param name="Gains">In each of the draws that judged the shares.</param>
internal sealed record Population(
    ValueArray<RetailerId> Members, double[] Shares, double[][] Resampled, double[][] Gains, int[] StandIns)
{
    public static List<Population> AllOf(RoleGame game, EquilibriumSearch search, StudyControl control)
    {
        var (found, resampled) = (search.Result, new Lazy<Mixture[]>(() => search.Resampled(control)));
        return
        [
            .. game.Roles.Select((members, role) => new Population(
                [.. members.Select(member => game.Market.Roster[member])],
                [.. found.Of(role, found.Shares)],
                search.HasEnoughDraws(role) && !search.Check.IsRefuted
                    ? Array.ConvertAll(resampled.Value, other => other.Of(role, other.Shares).ToArray())
                    : [],
                Array.ConvertAll(search.Check.Draws, draw => found.Of(role, draw.Gains).ToArray()),
                [.. Enumerable.Range(0, found.Strategies).Select(strategy => search.StandIn(role, strategy))])),
        ];
    }

    public static Population Pooled(List<Population> roles)
    {
        var strategies = Enumerable.Range(0, roles[0].Shares.Length).ToArray();
        var members = roles.SelectMany(role => role.Members).ToValueArray();
        return new Population(
            members, Mean(role => role.Shares), Means(role => role.Resampled), Means(role => role.Gains), strategies);

        double[] Mean(Func<Population, double[]> figures) =>
            Array.ConvertAll(strategies, s => roles.Sum(role => role.Members.Count * figures(role)[s]) / members.Count);

        double[][] Means(Func<Population, double[][]> rows) =>
            [.. Enumerable.Range(0, roles.Min(role => rows(role).Length)).Select(row => Mean(role => rows(role)[row]))];
    }
}
