using System.CommandLine;
using System.Globalization;
using ActorMarket.Input;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using Serilog.Events;

namespace ActorMarket.Cli;

/// <summary>The arguments and options that several commands share.</summary>
internal static class Flags
{
    private static readonly HashSet<string> Warned = [];

    public static Argument<string> Scenario { get; } =
        new("scenario") { Description = "A scenario file, in YAML or JSON." };

    /// <summary>For a client that writes a scenario to a temporary file.</summary>
    public static Option<string?> Named { get; } = new("--named")
    {
        Description = "Read the scenario as if it were this file: errors name it, and its paths start from there.",
        Hidden = true,
    };

    public static Argument<string> Folder { get; } = new("dir") { Description = "A folder that --out wrote." };

    public static Option<bool> Json { get; } =
        new("--json") { Description = "Put one JSON document on standard output." };

    public static Option<long?> Seed { get; } = new("--seed")
    {
        Description = "Use this seed, not the scenario's.",
        HelpName = "N",
        CustomParser = result => Whole(result, long.MinValue, long.MaxValue),
    };

    public static Option<string?> Mechanism { get; } = new("--mechanism")
    {
        Description = "Use this mechanism, not the scenario's. Its weights stay.",
        HelpName = "NAME",
    };

    public static Option<string[]> Set { get; } = new("--set")
    {
        Description = "Change a key of the scenario, such as enforcement.fine=0.",
        HelpName = "KEY=VALUE",
    };

    public static Option<bool> AllowCode { get; } =
        new("--allow-code") { Description = "Let the scenario start its own assemblies and programs." };

    public static Option<bool> ChangedCode { get; } =
        new("--changed-code") { Description = "Go on although a plug-in or program has changed since the run began." };

    public static Option<int?> Round { get; } = Count("--round", "Take this round of the scenario.", Limits.Rounds);

    public static Option<int?> Rounds { get; } =
        Count("--rounds", "Play this many rounds, not the scenario's number.", Limits.Rounds);

    public static Option<int?> Threads { get; } =
        Count("--threads", "Use this many threads, not all cores. The numbers are the same.", 1024);

    public static Option<string?> Out { get; } =
        new("--out") { Description = "Write the results to this new or empty folder.", HelpName = "DIR" };

    public static Option<bool> Force { get; } =
        new("--force") { Description = "Replace earlier results in the --out folder." };

    public static Option<string?> Hocon { get; } =
        new("--hocon") { Description = "Lay these Akka settings over the built-in ones.", HelpName = "FILE" };

    public static Option<string[]> Statement { get; } =
        new("--statement") { Description = "Also print this retailer's itemised statement.", HelpName = "ID" };

    public static Option<TransportSolver> Solver { get; } =
        Choice(
            "--solver",
            "How to find the plan and payments; the results are the same.",
            TransportSolver.All,
            solver => solver.Name);

    public static Option<LogEventLevel> LogLevel { get; } = Choice(
        "--log-level",
        "The least serious log entries to show.",
        [LogEventLevel.Warning, LogEventLevel.Information, LogEventLevel.Debug, LogEventLevel.Error],
        level => level == LogEventLevel.Information ? "info" : level.Name());

    /// <summary>An option for a whole number from 1 up.</summary>
    public static Option<int?> Count(string name, string description, int max) =>
        new(name) { Description = description, HelpName = "N", CustomParser = result => (int?)Whole(result, 1, max) };

    public static Option<int?> Draws(string note) =>
        Count("--draws", $"Random draws of the market. {note}", Limits.Draws);

    /// <summary>An option that names one of a few things. The first is the default.</summary>
    public static Option<T> Choice<T>(
        string name, string description, IReadOnlyList<T> choices, Func<T, string> nameOf) => new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Select(nameOf)),
            DefaultValueFactory = _ => choices[0],
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var given = result.Tokens[0].Value;
                if (!choices.Any(choice => nameOf(choice) == given))
                    result.AddError(Phrases.Unknown(name.TrimStart('-'), given, choices.Select(nameOf)));
                return choices.FirstOrDefault(choice => nameOf(choice) == given, choices[0]);
            },
        };

    public static LoadOptions Loading(this ParseResult given, OutsideCode otherwise = OutsideCode.Refuse) =>
        new() { OutsideCode = given.GetValue(AllowCode) ? OutsideCode.Allow : otherwise, Opened = OutFolder.Reads };

    /// <summary>With the changes that the flags make to the scenario.</summary>
    /// <param name="further">Settings to apply after those.</param>
    public static LoadOptions Overriding(this ParseResult given, IEnumerable<Setting>? further = null) =>
        given.Loading() with
        {
            Seed = given.GetValue(Seed) is { } seed ? new Shared.Seed(seed) : null,
            Settings =
            [
                .. given.GetValue(Mechanism) is { } name ? [new Setting("mechanism", name)] : Array.Empty<Setting>(),
                .. (given.GetValue(Set) ?? []).Select(Setting.Parse),
                .. further ?? [],
            ],
            Warn = WarnOnce,
        };

    /// <param name="deadline">For a scenario that sets none.</param>
    public static World LoadWorld(
        this ParseResult given, int? rounds = null, IEnumerable<Setting>? further = null, TimeSpan? deadline = null) =>
        given.LoadWorld(given.Overriding(further) with { Rounds = rounds, DeadlineIfUnset = deadline });

    public static World LoadWorld(this ParseResult given, LoadOptions options) => given.GetValue(Named) is { } name
        ? ScenarioFile.Parse(File.ReadAllText(given.GetRequiredValue(Scenario)), name, options)
        : ScenarioFile.Load(given.GetRequiredValue(Scenario), options);

    /// <param name="otherwise">What becomes of the scenario's own code without <see cref="AllowCode"/>.</param>
    public static StoredRun OpenRun(this ParseResult given, OutsideCode otherwise) =>
        StoredRun.Open(given.GetRequiredValue(Folder), given.JournalStore(), given.Loading(otherwise));

    public static int? RoundsInARow(this ParseResult given, Option<int?> episode, World world) =>
        world.Scenario.RoundsWithData is { } last && given.GetValue(episode) > last
            ? throw new InputException(new Location(episode.Name), $"the scenario has data for {last} rounds.")
            : given.GetValue(episode);

    public static RoundNumber? RoundOf(this ParseResult given, World world)
    {
        if (given.GetValue(Round) is not { } round)
            return null;
        return world.Draws.FaultOf(new RoundNumber(round)) is { } fault
            ? throw new InputException(new Location(Round.Name), fault)
            : new RoundNumber(round);
    }

    public static int? PortNumber(string? text) => text is null
        ? null
        : (int)new Field("port", new Scalar(new Location("--port"), text)).Whole(0, ushort.MaxValue);

    public static List<RetailerId> Retailers(this ParseResult given, Option<string[]> option, World world) =>
        [.. (given.GetValue(option) ?? []).Distinct().Select(name => Known(name, option, world))];

    public static RetailerId? Retailer(this ParseResult given, Option<string?> option, World world) =>
        given.GetValue(option) is { } name ? Known(name, option, world) : null;

    public static RetailerId Known(string name, Option option, World world) =>
        world.Roster.Contains(new RetailerId(name))
            ? new RetailerId(name)
            : throw new InputException(
                new Location(option.Name), Phrases.Unknown("retailer", name, world.Roster.Select(id => id.Name)));

    // A sweep reads its scenario once for each combination.
    public static void WarnOnce(string warning)
    {
        if (Warned.Add(warning))
            Console.Error.WriteLine($"warning: {warning}");
    }

    private static long? Whole(System.CommandLine.Parsing.ArgumentResult result, long min, long max)
    {
        if (long.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var number)
            && number >= min
            && number <= max)
            return number;
        var range = min == long.MinValue ? "" : $" from {Phrases.Grouped(min)} to {Phrases.Grouped(max)}";
        result.AddError(
            $"{result.Argument.Name} takes a whole number{range}, not {Phrases.Quote(result.Tokens[0].Value)}.");
        return null;
    }
}
