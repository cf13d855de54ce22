using ActorMarket.Mechanisms.Networks;
using ActorMarket.Platform;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Simulation;

/// <summary>Reads a scenario, in YAML or JSON, and the files that it names.</summary>
public static class ScenarioFile
{
    internal static readonly string[] Keys =
        [
            "seed", "rounds", "deadline_seconds", "mechanism", "enforcement", "network", "defaults", "retailers",
            "overrides", "history", "periods", "plugins",
        ];

    /// <exception cref="InputException">The scenario is not valid.</exception>
    public static World Load(string path, LoadOptions? options = null)
    {
        options ??= new LoadOptions();
        return Parse(UserFile.Decode(UserFile.Bytes(path), path, null, options.Warn), path, options);
    }

    /// <param name="path">The name that errors give, and the base of the paths in the text.</param>
    /// <exception cref="InputException">The scenario is not valid.</exception>
    public static World Parse(string text, string path, LoadOptions? options = null)
    {
        var document = Yaml.Parse(text, new Location(path));
        var root = document as Mapping
            ?? throw document.Error("a scenario is a set of keys, with at least 'retailers' and 'network'.");
        var context = new ReadingContext(Path.GetDirectoryName(path) ?? "", options ?? new LoadOptions());
        root = context.Options.Settings.Aggregate(root, (changed, setting) => setting.ApplyTo(changed)).Allowing(Keys);
        var (plugins, extended) = Plugins.Load(root["plugins"], context);
        context = context with { Options = extended };

        var (retailers, periods) = root["history"] is { } history
            ? HistoryReader.Read(history, root, context)
            : (
                RetailerReader.Entries(root, context).ConvertAll(entry => RetailerReader.Read(entry, context)),
                [.. root["periods"]?.Items().Select(label => label.Identifier()) ?? []]);
        var scenario = new Scenario(
            [.. retailers.Select(retailer => retailer.Spec)],
            NetworkReader.Read(root.Require("network"), retailers, context));
        scenario = scenario with
        {
            Plugins = plugins,
            Seed = context.Options.Seed
                ?? new Seed(root["seed"]?.Whole(long.MinValue, long.MaxValue) ?? scenario.Seed.Value),
            Periods = periods,
            Rounds = ReadRounds(root, retailers, context.Options.Rounds),
            Deadline = root["deadline_seconds"] is { } deadline
                ? TimeSpan.FromMilliseconds((long)(1000 * deadline.Number(0.01m, 3600)))
                : scenario.Deadline,
            Mechanism = root["mechanism"] is { } mechanism
                ? ChoiceReader.Mechanism(mechanism, context)
                : scenario.Mechanism,
            Weights = (root["mechanism"]?.Node as Mapping)?["weights"] is { } weights ? ReadWeights(weights) : null,
            Enforcement = root["enforcement"] is { } enforcement ? ReadEnforcement(enforcement) : scenario.Enforcement,
        };
        var world = WorldChecks.Build(scenario, root, retailers, context.Options);
        world.Reading = context;
        return world;
    }

    private static int ReadRounds(Mapping root, List<LocatedRetailer> retailers, int? chosen)
    {
        var known = retailers.SelectMany(retailer => retailer.Spec.SeriesLengths).Cast<int?>().Min();
        var rounds = chosen ?? root["rounds"]?.Count(Limits.Rounds) ?? known ?? 1;
        return rounds > known
            ? throw new InputException(
                chosen is null ? root.Require("rounds").Node.At : new Location("--rounds"),
                $"there are {Phrases.Grouped(rounds)} rounds, but data for only {Phrases.Grouped(known.Value)}.")
            : rounds;
    }

    private static CentralityWeights ReadWeights(Field field)
    {
        var given = field.Mapping().Allowing("centrality", "alpha", "beta");
        var usual = new CentralityWeights(given.Require("centrality").OneOf<Centrality>());
        return usual with
        {
            Alpha = (double?)given["alpha"]?.Number(-10, 1000) ?? usual.Alpha,
            Beta = (double?)given["beta"]?.Number(0, 1000) ?? usual.Beta,
        };
    }

    private static EnforcementSettings ReadEnforcement(Field field)
    {
        var given = field.Mapping().Allowing("outside_price", "fine", "audit_probability");
        var fine = given["fine"];
        var isNamed = fine?.Text() is [var first, ..] && char.IsLetter(first);
        if (isNamed && fine!.Text() != "deterrent")
            throw fine.Error($"must be an amount for each unit, or 'deterrent', not {Phrases.Quote(fine.Text())}.");
        return new EnforcementSettings(
            given["outside_price"]?.Money(),
            isNamed ? null : fine?.Money(),
            given["audit_probability"]?.Fraction() ?? 0);
    }
}

/// <param name="Folder">The base of the scenario's relative paths.</param>
internal sealed record ReadingContext(string Folder, LoadOptions Options)
{
    public string FullPath(Field field) => field.Text().Contains('\0', StringComparison.Ordinal)
        ? throw field.Error("is not a path.")
        : Path.GetFullPath(Path.Combine(Folder, field.Text()));

    /// <summary>The table that a field names, if it names one.</summary>
    public TableSource? Source(Field field, params IReadOnlyCollection<string> otherKeys) =>
        TableSource.From(field, Folder, otherKeys) is not { } source ? null
        : Options.MayReadFiles ? source
        : throw field.Error("cannot name a file here.");
}
