using System.CommandLine;
using System.Net;
using ActorMarket.Live;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class ServeCommand : Verb
{
    private const string Everyone = "all";
    private const int FewSeats = 30;

    private static readonly TimeSpan UsualPace = TimeSpan.FromSeconds(2);

    // A scenario's usual deadline suits a local program, and no person.
    private static readonly TimeSpan UsualDeadline = TimeSpan.FromMinutes(1);

    private readonly Option<string?> _seats = new("--seats")
    {
        Description = $"The retailers that people or programs may play, or '{Everyone}'. With none, it is watched.",
        HelpName = "ID,…",
    };

    private readonly Option<string> _start = Flags.Choice(
        "--start", "Begin when the host says, or once every seat is taken.", ["host", "seated"], name => name);

    public ServeCommand() : base(
        "serve",
        "Run a live market in the browser, with people or remote programs in its seats.",
        "serve examples/classroom.yaml --seats all --bind 0.0.0.0 --out runs/class",
        "serve examples/market.yaml",
        "serve runs/class --bind 0.0.0.0") =>
        TakesScenario(
            [_seats, _start, Flags.Rounds, Flags.Out, Flags.Force, Flags.Json, .. ListenerFlags.All, Flags.Hocon]);

    protected override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var listener = given.Listener();
        var source = given.GetRequiredValue(Flags.Scenario);
        var kept = Directory.Exists(source) ? source : given.GetValue(Flags.Out);
        var path = kept ?? TemporaryFolder.Create();
        try
        {
            using var folder = Directory.Exists(source) ? Reopen(given, source) : OpenOrCreate(given, path);
            Progress.Note(kept is null
                ? "Without --out, nothing is kept when this stops."
                : $"If this stops, 'actormarket serve {kept}' goes on. Give it the same flags for listening.");
            await Serve(given, folder, listener, cancellation);
        }
        finally
        {
            Logging.Close();
            if (kept is null)
                TemporaryFolder.Delete(path);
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
        PrintLinks(server.Links, folder.Room.State, given.GetValue(Flags.Json));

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

    private static void PrintLinks(Links links, RoomState room, bool asJson)
    {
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

    private RoomFolder Reopen(ParseResult given, string path)
    {
        Option[] ofNewRooms =
            [_seats, _start, Flags.Rounds, Flags.Out, Flags.Force, Flags.Mechanism, Flags.Set, Flags.Seed];
        if (ofNewRooms.FirstOrDefault(option => given.GetResult(option) is { Implicit: false }) is { } needless)
            throw new InputException(new Location(needless.Name), "a room's folder goes on as it began, without this.");
        return RoomFolder.IsAt(path)
            ? RoomFolder.Open(path, given.Loading())
            : throw new InputException(new Location(path), "give a scenario, or a folder that 'serve --out' wrote.");
    }

    private RoomFolder OpenOrCreate(ParseResult given, string path)
    {
        var world = given.LoadWorld(given.GetValue(Flags.Rounds), deadline: UsualDeadline);
        var (seats, force) = (SeatsOf(given, world), given.GetValue(Flags.Force));
        if (force)
            OutFolder.RequireApart(given, path);
        if (force || !RoomFolder.IsAt(path))
            return RoomFolder.Create(path, force, world, seats, ControlsOf(given, world, seats.Count));

        var folder = RoomFolder.Open(path, given.Loading());
        if (folder.Room.State.SeatIds.SequenceEqual(seats) && folder.Room.Games[0].Run.IsOf(world))
            return folder;
        folder.Dispose();
        throw new InputException(
            new Location(path),
            $"this folder holds a room with another scenario or other seats. Go on with 'actormarket serve {path}', "
                + "choose another folder, or pass --force to replace it.");
    }

    private List<RetailerId> SeatsOf(ParseResult given, World world)
    {
        var names = given.GetValue(_seats)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (names is [Everyone] && !world.Roster.Contains(new RetailerId(Everyone)))
            return [.. world.Roster];
        return [.. world.Roster.Intersect(names.Select(name => Flags.Known(name, _seats, world)).ToList())];
    }

    // Programs that start by themselves want no pauses. A run to watch has nobody to wait for.
    private Controls ControlsOf(ParseResult given, World world, int seats)
    {
        var isSeated = given.GetValue(_start) == "seated";
        return new Controls(
            StartsWhenSeated: isSeated || (seats == 0 && given.GetResult(_start) is null or { Implicit: true }),
            Pace: isSeated ? TimeSpan.Zero : UsualPace,
            world.Scenario.Deadline);
    }
}
