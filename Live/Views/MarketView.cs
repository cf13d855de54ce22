using ActorMarket.Reporting;
using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>What anyone may see: who has answered, what moves, and who is fined. No type or report is in it.</summary>
internal static class MarketView
{
    /// <summary>The part that never changes. A store with several products is one place.</summary>
    public static object Layout(World world)
    {
        var stores = world.Scenario.Retailers.DistinctBy(spec => spec.Store).ToList();
        var places = stores.Index().ToDictionary(store => store.Item.Store, store => store.Index);
        var layout = NetworkLayout.Of(world.Scenario, stores);
        return new
        {
            layout.IsMap,
            Names = stores.Select(store => store.Store),
            Points = layout.Points.Select(point => new[] { point.X, point.Y }),
            Edges = layout.Edges.Select(edge => new[] { edge.From, edge.To }),
            Places = world.Scenario.Retailers.Select(spec => places[spec.Store]),
        };
    }

    public static object Of(RoomState room, Game game)
    {
        var stage = Stage.Of(room, game);
        var settled = game.Scores.Last is { } last && last.Round.Value == stage.Round ? last : null;
        var shipments = settled?.Clearing.Shipments ?? game.Contracts?.Clearing.Shipments ?? [];
        return new
        {
            Stage = stage,
            SecondsLeft = game.Open.Values.Max(open => (double?)open.TimeLeft.TotalSeconds),
            Shops = game.World.Roster.Select((id, i) => Shop(room, game, id, settled?.Retailers[i])).ToList(),
            Shipments = shipments.Select(lane =>
                new { From = game.World.IndexOf(lane.From), To = game.World.IndexOf(lane.To), lane.Units }),
            Balance = game.Scores.Totals.Played.PlatformBalance,
            game.Scores.Totals.Played.Fines,
            game.Scores.Totals.Played.UnitsShipped,
        };
    }

    private static object Shop(RoomState room, Game game, RetailerId id, RetailerOutcome? settled)
    {
        var (seat, round) = (room.Seats.GetValueOrDefault(id), game.Pacer.Current?.Round ?? default);
        return new
        {
            Id = id,
            Name = seat?.Holder?.Name ?? "",
            Holder = seat switch
            {
                null => "strategy",
                { Holder: null } => "empty",
                { Holder.IsProgram: true } => "program",
                _ => "person",
            },
            Awaited = game.Open.ContainsKey(id),
            Late = room.Answers.MovesOf(id, round).Any(move => move.Answer.By == AnsweredBy.StrategyAsLate),
            Audited = settled is { IsAudited: true },
            Sanction = game.SanctionOf(game.World.IndexOf(id))?.Name,
            Violations = settled?.Violations ?? [],
            Fine = settled?.Result.Fine ?? Money.Zero,
        };
    }
}
