using System.CommandLine;
using ActorMarket.Live;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

/// <summary>The options that say what a live market plays, who may play, and where it is kept.</summary>
internal static class RoomFlags
{
    private const string Everyone = "all";
    private const int MostPlayers = 1000;

    private static readonly TimeSpan UsualPace = TimeSpan.FromSeconds(2);

    // A scenario's usual deadline suits a local program, and no person.
    private static readonly TimeSpan UsualDeadline = TimeSpan.FromMinutes(1);

    private static readonly Option<string?> Seats = new("--seats")
    {
        Description = $"The retailers that people or programs may play, or '{Everyone}'. With none, it is watched.",
        HelpName = "ID,…",
    };

    private static readonly Option<int?> Players = Flags.Count(
        "--players", "Fit the scenario to a class: its first 'count' of retailers becomes so many seats.", MostPlayers);

    private static readonly Option<string> Start = Flags.Choice(
        "--start", "Begin when the host says, or once every seat is taken.", ["host", "seated"], name => name);

    public static Option[] All => [Seats, Players, Start, Flags.Rounds, Flags.Out, Flags.Force];

    /// <param name="temporary">Makes a folder for a room that is only watched, and that nobody asked to keep.</param>
    public static RoomFolder OpenRoom(this ParseResult given, Listener listener, Func<string> temporary)
    {
        var source = given.GetRequiredValue(Flags.Scenario);
        var folder = Directory.Exists(source) ? Reopen(given, source) : OpenOrCreate(given, listener, temporary);
        return NeedsSecretSeed(given, listener) && folder.Room.State.HasScenariosSeed ? WithSecretSeed(folder) : folder;
    }

    // The scenario's own seed gives every stock away to anyone who has its file.
    private static bool NeedsSecretSeed(ParseResult given, Listener listener) =>
        listener.IsReachableByOthers && !IsSeedGiven(given);

    private static bool IsSeedGiven(ParseResult given) =>
        given.GetValue(Flags.Seed) is not null || given.Overriding().Settings.Any(setting => setting.Path == "seed");

    // For a room that was made on loopback, and is now opened to others. Its people and links stay.
    private static RoomFolder WithSecretSeed(RoomFolder folder)
    {
        var (room, world) = (folder.Room.State, folder.Room.Games[0].World);
        if (room.Game > 1 || room.IsStarted)
        {
            Flags.WarnOnce("this room began with the scenario's seed, from which players can work out every stock.");
            return folder;
        }
        folder.Dispose();
        var same = new RoomOpened(
            RoomOpened.CurrentFormat, room.Secrets, [.. room.SeatIds.Select(id => room.Seats[id])], room.Controls);
        var reseeded = RoomFolder.Create(folder.Folder, force: true, world.Reseeded(RoomSecrets.NewSeed()), same);
        reseeded.Room.Change(() => reseeded.Room.Commit(new PortChosen(room.Port)));
        return reseeded;
    }

    private static RoomFolder Reopen(ParseResult given, string path)
    {
        Option[] ofNewRooms = [.. All, Flags.Mechanism, Flags.Set, Flags.Seed];
        if (ofNewRooms.FirstOrDefault(option => given.GetResult(option) is { Implicit: false }) is { } needless)
            throw new InputException(new Location(needless.Name), "a room's folder goes on as it began, without this.");
        return RoomFolder.IsAt(path)
            ? RoomFolder.Open(path, given.Loading())
            : throw new InputException(new Location(path), "give a scenario, or a folder that 'serve' wrote.");
    }

    private static RoomFolder OpenOrCreate(ParseResult given, Listener listener, Func<string> temporary)
    {
        var players = given.GetValue(Players) ?? 0;
        var world = Fitted(given.LoadWorld(given.GetValue(Flags.Rounds), deadline: UsualDeadline), players);
        var (seats, force) = (SeatsOf(given, world, players), given.GetValue(Flags.Force));
        var path = given.GetValue(Flags.Out) ?? (seats.Count > 0 ? NewPath() : temporary());
        if (force)
            OutFolder.RequireApart(given, path);
        if (force || !RoomFolder.IsAt(path))
        {
            var (isSecret, controls) = (NeedsSecretSeed(given, listener), ControlsOf(given, world, seats.Count));
            var opened =
                new RoomOpened(RoomOpened.CurrentFormat, RoomSecrets.Draw(), seats.ConvertAll(Seat.Fresh), controls)
                {
                    HasScenariosSeed = !isSecret && !IsSeedGiven(given),
                };
            return RoomFolder.Create(path, force, isSecret ? world.Reseeded(RoomSecrets.NewSeed()) : world, opened);
        }

        var folder = RoomFolder.Open(path, given.Loading());
        var (first, knowsSeed) = (folder.Room.Games[0], IsSeedGiven(given) || folder.Room.State.HasScenariosSeed);
        if (folder.Room.State.SeatIds.SequenceEqual(seats)
            && first.Run.IsOf(knowsSeed ? world : world.Reseeded(first.World.Scenario.Seed)))
            return folder;
        folder.Dispose();
        throw new InputException(
            new Location(path),
            $"this folder holds a room with another scenario or other seats. Go on with 'actormarket serve {path}', "
                + "choose another folder, or pass --force to replace it.");
    }

    private static string NewPath()
    {
        var stem = Path.Combine("runs", FormattableString.Invariant($"room-{DateTime.Now:yyyy-MM-dd}"));
        return Enumerable.InfiniteSequence(1, 1).Select(number => $"{stem}-{number}").First(path => !Path.Exists(path));
    }

    private static World Fitted(World world, int players)
    {
        try
        {
            return players == 0 ? world : new World(ClassSize.Fit(world.Scenario, players), world.Catalogue);
        }
        catch (ScenarioException error)
        {
            throw new InputException(new Location(Players.Name), error.Cause);
        }
    }

    private static List<RetailerId> SeatsOf(ParseResult given, World world, int players)
    {
        if (given.GetValue(Seats)?.Split(',', StringSplitOptions.TrimEntries) is not { } names)
            return [.. world.Roster.Take(players)];
        if (names is [Everyone] && !world.Roster.Contains(new RetailerId(Everyone)))
            return [.. world.Roster];
        return [.. world.Roster.Intersect(names.Select(name => Flags.Known(name, Seats, world)).ToList())];
    }

    // Programs that start by themselves want no pauses. A run to watch has nobody to wait for.
    private static Controls ControlsOf(ParseResult given, World world, int seats)
    {
        var isSeated = given.GetValue(Start) == "seated";
        return new Controls(
            StartsWhenSeated: isSeated || (seats == 0 && given.GetResult(Start) is null or { Implicit: true }),
            Pace: isSeated ? TimeSpan.Zero : UsualPace,
            world.Scenario.Deadline);
    }
}
