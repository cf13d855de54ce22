using ActorMarket.Reporting;
using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>
/// Who lied, whether it paid and who paid for it, with the games side by side. It gives a lie's size and no stock, as
/// the next game may have the same ones.
/// </summary>
internal static class DebriefView
{
    /// <summary>Null before any round has been played.</summary>
    public static object? Of(IEnumerable<Game> games)
    {
        var played = games.Where(game => game.Scores.Rounds > 0).ToList();
        if (played is not [.., var latest])
            return null;
        return new
        {
            latest.World.Scenario.CarriesOver,
            Games = played.ConvertAll(Totals),
            Shops = latest.World.Roster.Select((id, position) => new
            {
                Id = id,
                Games = played.ConvertAll(game => Own(game, position)),
            }).ToList(),
        };
    }

    private static object Totals(Game game)
    {
        var (played, honest) = (game.Scores.Totals.Played, game.Scores.Totals.IfAllHonest);
        return new
        {
            game.Number,
            Terms = RulesInWords.Terms(game.World.Scenario),
            game.Scores.Rounds,
            played.Deviations,
            played.GainOverTruth,
            played.Fines,
            played.Gain,
            GainIfAllHonest = honest.Gain,
            SalesLost = SalesLost(game.Scores.Totals),
            Balance = played.PlatformBalance,
        };
    }

    private static object Own(Game game, int position)
    {
        var (tally, players) = (game.Scores.OfRetailers[position], game.Scores.OfSeat(position));
        var unaided = players.Sum(score => score.RoundsUnaided);
        return new
        {
            Names = players.Select(score => score.Player.Name)
                .Where(name => name.Length > 0).DistinctBy(PlayerNames.Key),
            HasStandIn = players.Count > 0 && unaided < game.Scores.Rounds,
            tally.Played.Gain,
            tally.Played.GainOverTruth,
            GainIfAllHonest = tally.IfAllHonest.Gain,
            SalesLost = SalesLost(tally),
            tally.Played.Deviations,
            tally.Played.Fines,
            LastDeviation = tally.Played.LastDeviation is { } last ? InWords(last) : null,
        };
    }

    // The customers who would have been served had everyone been honest, less those who were.
    private static long SalesLost(Tally tally) =>
        tally.Played.UnitsOf(LedgerItem.ShortagePenalty) - tally.IfAllHonest.UnitsOf(LedgerItem.ShortagePenalty);

    private static string InWords(RetailerOutcome cheat)
    {
        var truth = cheat.Type.Truth;
        if (cheat.Filing.Report is not { } said || said == truth)
            return Wording.Deviation(cheat);
        (string Figure, decimal Error)[] errors =
        [
            ("stock", said.Stock.Count - truth.Stock.Count),
            ("salvage", (said.Salvage - truth.Salvage).Amount),
            ("cost", (said.PurchaseCost - truth.PurchaseCost).Amount),
        ];
        var lies = errors.Where(each => each.Error != 0).Select(each =>
            $"{each.Figure} {Math.Abs(each.Error):0.####} too {(each.Error < 0 ? "low" : "high")}");
        return string.Join(", ", lies) + ConductAfterLying(cheat);
    }

    // No outcome records a conduct. Only hiding stock lets a buyer sell more of a delivery than it needed.
    private static string ConductAfterLying(RetailerOutcome cheat)
    {
        if (cheat.Violations.Any(each => each.Kind is ViolationKind.RefusedToShip or ViolationKind.RefusedToAccept))
            return ", and broke its contract";
        var unsold = cheat.Violations.Where(each => each.Kind == ViolationKind.Unsold).Sum(each => each.Units.Count);
        return cheat.Result.Statement.Observation.Accepted.Count - unsold > cheat.Need.Count ? ", and hid stock" : "";
    }
}
