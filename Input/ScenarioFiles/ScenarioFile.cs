using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Platform;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Simulation;

/// <summary>Reads a scenario, in YAML or JSON, and the files that it names.</summary>
public static class ScenarioFile
{
    /// <summary>The last release whose results 'compatibility' can ask for.</summary>
    internal const string EarlierRelease = "0.3.0";

    internal static readonly string[] Keys =
        [
            "seed", "rounds", "deadline_seconds", "mechanism", "enforcement", "network", "defaults", "retailers",
            "overrides", "history", "periods", "plugins", "ties", "demand_correlation", "compatibility", "carry_over",
            "warm_up",
        ];

    /// <exception cref="InputException">The scenario is not valid.</exception>
    public static World Load(string path, LoadOptions? options = null) =>
        Parse(UserFile.Decode(UserFile.Bytes(path), path), path, options);

    /// <param name="path">The name that errors give, and the base of the paths in the text.</param>
    /// <exception cref="InputException">The scenario is not valid.</exception>
    public static World Parse(string text, string path, LoadOptions? options = null) =>
        Read(text, path, options ?? new LoadOptions());

    // The warnings reach the caller as they come, and stay with the world for its report.
    private static World Read(string text, string path, LoadOptions options)
    {
        List<string> warnings = [];
        var context =
            new ReadingContext(Path.GetDirectoryName(path) ?? "", options with { Warn = options.Warn + warnings.Add });
        var world = Read(text, path, context);
        return world.ReadAs(new Reading(context.Tables, [.. warnings.Distinct()]) { LeftOut = context.LeftOut });
    }

    private static World Read(string text, string path, ReadingContext context)
    {
        var document = Yaml.Parse(text, new Location(path));
        var root = document as Mapping
            ?? throw document.Error("a scenario is a set of keys, with at least 'retailers' and 'network'.");
        root = context.Options.Settings.Aggregate(root, (changed, setting) => setting.ApplyTo(changed)).Allowing(Keys);
        var (plugins, extended) = Plugins.Load(root["plugins"], context);
        context = context with { Options = extended, CarriesOver = root["carry_over"]?.Flag() ?? false };

        var (retailers, periods) = root["history"] is { } history
            ? HistoryReader.Read(history, root, context)
            : (
                context.Options.Retailers?.Select(spec => new LocatedRetailer(spec, root.At)).ToList()
                    ?? RetailerReader.Entries(root, context).ConvertAll(entry => RetailerReader.Read(entry, context)),
                [.. root["periods"]?.Items().Select(label => label.Identifier()) ?? []]);
        var scenario = new Scenario(
            [.. retailers.Select(retailer => retailer.Spec)],
            NetworkReader.Read(root.Require("network"), retailers, context));
        scenario = scenario with
        {
            Plugins = plugins,
            CarriesOver = context.CarriesOver,
            WarmUp = (int?)root["warm_up"]?.Whole(0, InventoryChecks.MostWarmUp),
            Seed = context.Options.Seed
                ?? new Seed(root["seed"]?.Whole(long.MinValue, long.MaxValue) ?? scenario.Seed.Value),
            Periods = periods,
            Rounds = context.Options.Rounds
                ?? (int?)root["rounds"]?.Number(Bounds.Rounds) ?? scenario.RoundsWithData ?? 1,
            Deadline = root["deadline_seconds"] is { } deadline
                ? TimeSpan.FromMilliseconds((long)(1000 * deadline.Number(Bounds.DeadlineSeconds)))
                : context.Options.DeadlineIfUnset ?? scenario.Deadline,
            Mechanism = root["mechanism"] is { } mechanism
                ? ChoiceReader.Mechanism(mechanism, context)
                : scenario.Mechanism,
            Weights = (root["mechanism"]?.Node as Mapping)?["weights"] is { } weights ? ReadWeights(weights) : null,
            Ties = root["ties"]?.OneOf<Ties>() ?? context.Options.TiesIfUnset,
            KeepsReleasedResults = context.Options.IsFromEarlierRelease
                || root["compatibility"]?.OneOf("release", [EarlierRelease], release => release) is not null,
            DemandCorrelation = (double?)root["demand_correlation"]?.Number(Bounds.Correlation) ?? 0,
            Enforcement = root["enforcement"] is { } enforcement ? ReadEnforcement(enforcement) : scenario.Enforcement,
        };
        var world = Build(scenario, root, retailers, context.Options);
        WorldWarnings.Give(world, root, retailers, context.Options);
        return world;
    }

    // The world makes its own checks. This finds the line that a failed one is about.
    private static World Build(Scenario scenario, Mapping root, List<LocatedRetailer> retailers, LoadOptions options)
    {
        try
        {
            return new World(scenario, new Catalogue(options.Mechanisms, options.Strategies));
        }
        catch (ScenarioException error)
        {
            var at = error switch
            {
                { Retailer: { } id } => retailers.First(retailer => retailer.Spec.Id == id).At,
                { Key: "rounds" } when options.Rounds is not null => new Location("--rounds"),
                _ => root[error.Key]?.Node.At ?? root.At,
            };
            throw new InputException(at, error.Cause);
        }
        catch (Exception error) when (error.GetBaseException() is ArithmeticException noCentrality)
        {
            throw root.Require("mechanism").Node.Error($"{noCentrality.Message}. Choose another centrality.");
        }
    }

    private static CentralityWeights ReadWeights(Field field)
    {
        var given = field.Mapping().Allowing("centrality", "alpha", "beta");
        var usual = new CentralityWeights(given.Require("centrality").OneOf<Centrality>());
        return usual with
        {
            Alpha = (double?)given["alpha"]?.Number(Bounds.Alpha) ?? usual.Alpha,
            Beta = (double?)given["beta"]?.Number(Bounds.Beta) ?? usual.Beta,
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
