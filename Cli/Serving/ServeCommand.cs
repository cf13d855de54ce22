using System.CommandLine;
using System.Net;
using ActorMarket.Live;
using ActorMarket.Reporting;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

internal sealed class ServeCommand : Verb
{
    private const int FewSeats = 30;

    public ServeCommand() : base(
        "serve",
        "Run a live market in the browser, with people or remote programs in its seats.",
        "serve examples/classroom.yaml --players 12 --bind 0.0.0.0 --out runs/class",
        "serve examples/market.yaml",
        "serve runs/class --bind 0.0.0.0") =>
        TakesScenario([.. RoomFlags.All, Flags.Json, .. ListenerFlags.All, Flags.Hocon]);

    protected override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var listener = given.Listener();
        string? temporary = null;
        try
        {
            using var folder = given.OpenRoom(listener, () => temporary = TemporaryFolder.Create());
            if (temporary is null)
                Progress.Note(
                    $"The room is kept in {folder.Folder}. If this stops, 'actormarket serve {folder.Folder}' goes on. "
                        + "Give it the same flags for listening.");
            await Serve(given, folder, listener, cancellation);
        }
        finally
        {
            Logging.Close();
            if (temporary is not null)
                TemporaryFolder.Delete(temporary);
        }
    }

    private static async Task Serve(ParseResult given, RoomFolder folder, Listener listener, CancellationToken stop)
    {
        using (var files = OutputFolder.Reopen(folder.Folder))
            Logging.AlsoTo(files.File("log.jsonl"));
        var earlierPort = folder.Room.State.Port;
        await using var server = await LiveServer.Start(folder, listener);
        var port = folder.Room.State.Port;
        if (listener.IsExposedInPlainText)
            Flags.WarnOnce("without --certificate, others on this network can read the links and take any seat.");
        if (earlierPort > 0 && earlierPort != port && listener.PublicUrl is null)
            Flags.WarnOnce($"this room was on port {earlierPort} before, so its links have changed.");
        if (listener.PublicUrl is { } published)
            Progress.Note($"The proxy should pass {published} on to {new IPEndPoint(listener.Address, port)}.");
        PrintLinks(server.Links, folder, given.GetValue(Flags.Json));

        var player = new GamePlayer(folder, new RunOptions { HoconFile = given.GetValue(Flags.Hocon) });
        try
        {
            await player.Run(
                game => Progress.Note($"Game {game.Number} is over: digest {game.Digest}, head {game.Run.Head}"),
                stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Being stopped is how serving ends.
        }
    }

    private static void PrintLinks(Links links, RoomFolder folder, bool asJson)
    {
        var room = folder.Room.State;
        var seats = room.SeatIds.Select(id => room.Seats[id]).ToList();
        if (asJson)
        {
            Screen.Line(Json.Compact(new
            {
                Url = links.Root,
                Host = links.Host(room),
                Seats = seats.ToDictionary(seat => seat.Id.Name, links.Of),
                Projector = links.Projector(room),
                room.Secrets.JoinCode,
                folder.Folder,
            }));
            return;
        }
        Screen.Line($"Host       {links.Host(room)}");
        Screen.Line($"Projector  {links.Projector(room)}");
        if (seats.Count > 0)
            Screen.Line($"Players    {links.Join}, with the code {room.Secrets.JoinCode}\n\nOr by a seat's link:");
        foreach (var seat in seats.Take(FewSeats))
            Screen.Line($"  {seat.Id.Name.PadRight(seats.Max(each => each.Id.Name.Length))}  {links.Of(seat)}");
        if (seats.Count > FewSeats)
            Screen.Line($"  … and {seats.Count - FewSeats:N0} more, on the host's page");
        Screen.Line("\nCtrl-C stops the server.");
    }
}
