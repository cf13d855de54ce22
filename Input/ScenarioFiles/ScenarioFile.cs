using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Simulation;

/// <summary>Reads a scenario, in YAML or JSON, and the files that it names.</summary>
public static class ScenarioFile
{
    internal static readonly string[] Keys =
        [
            "seed", "rounds", "deadline_seconds", "mechanism", "enforcement", "network", "defaults", "retailers",
            "overrides", "history", "periods", "plugins", "ties", "demand_correlation", "carry_over", "warm_up",
            "horizon",
        ];

    /// <exception cref="InputException">The scenario is not valid.</exception>
    public static World Load(string path, LoadOptions? options = null) =>
        Parse(UserFile.Decode(UserFile.Bytes(path), path), path, options);

    /// <param name="path">The name that errors give, and the base of the paths in the text.</param>
    /// <exception cref="InputException">The scenario is not valid.</exception>
    public static World Parse(string text, string path, LoadOptions? options = null) =>
        Read(text, path, new ReadingContext(Path.GetDirectoryName(path) ?? "", options ?? new LoadOptions()));

    internal static World Read(string text, string path, ReadingContext context) =>
        context.Checked(() => Read(Root(text, path, context.Options), context)).ReadAs(context.Reading);

    internal static Mapping Root(string text, string path, LoadOptions options)
    {
        var document = Yaml.Parse(text, new Location(path));
        var root = document as Mapping
            ?? throw document.Error("a scenario is a set of keys, with at least 'retailers' and 'network'.");
        root = options.Settings.Aggregate(root, (changed, setting) => setting.ApplyTo(changed));
        if (!options.IsStored && root[EarlierResults.Key] is { } earlier)
            throw earlier.Error(
                "is no longer a key. Remove it, and state enforcement: {outside_price: PRICE} instead.");
        return root.Allowing(options.IsStored ? [.. Keys, EarlierResults.Key] : Keys);
    }

    /// <summary>A scenario's rules, around some retailers and their network.</summary>
    internal static Scenario WithRules(Scenario scenario, Mapping root, ReadingContext context) =>
        scenario with
        {
            CarriesOver = context.CarriesOver,
            WarmUp = (int?)root["warm_up"]?.Whole(0, InventoryChecks.MostWarmUp),
            Seed = context.Options.Seed
                ?? new Seed(root["seed"]?.Whole(long.MinValue, long.MaxValue) ?? scenario.Seed.Value),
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
            KeepsEarlierResults = context.Options.IsFromEarlierRelease || root[EarlierResults.Key] is not null,
            DemandCorrelation = (double?)root["demand_correlation"]?.Number(Bounds.Correlation) ?? 0,
            Enforcement = root["enforcement"] is { } enforcement
                ? EnforcementReader.Read(enforcement)
                : scenario.Enforcement,
        };

    /// <summary>The model makes its own checks. This finds the line that a failed one is about.</summary>
    internal static T Located<T>(Func<T> check, Mapping root, List<LocatedRetailer> retailers, LoadOptions options)
    {
        try
        {
            return check();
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

    // A million retailers take one line to ask for, and many seconds to make.
    private static void RefuseCrowdedTopology(Mapping root)
    {
        if (root["network"]?.Node is not Mapping network || root["retailers"] is not { } retailers
            || network["topology"]?.OneOf<Topology>() is null or Topology.ErdosRenyi)
            return;
        var count = (retailers.Node is Sequence ? retailers.Items() : [retailers])
            .Select(entry => entry.Node).OfType<Mapping>()
            .Where(entry => entry["product"] is null)
            .Sum(entry => entry["count"]?.Count(Limits.Retailers) ?? 1L);
        if (WorldChecks.RegionFault(count) is { } fault)
            throw new InputException(network.At, fault);
    }

    private static World Read(Mapping root, ReadingContext context)
    {
        var (plugins, options) = Plugins.Load(root["plugins"], context);
        context = context with { Options = options, CarriesOver = root["carry_over"]?.Flag() ?? false };
        PlanKeys.Notice(root, ["horizon"], context);
        RefuseCrowdedTopology(root);

        var history = root["history"] is { } named ? new HistoryReader(named, root, context) : null;
        var retailers = history is not null
            ? SeriesBuilder.Retailers(history)
            : options.Retailers?.Select(spec => new LocatedRetailer(spec, root.At)).ToList()
                ?? RetailerReader.Entries(root, context).ConvertAll(entry => RetailerReader.Read(entry, context));
        var periods = history?.History.Timeline.Past.Select(period => period.Label).ToValueArray()
            ?? [.. root["periods"]?.Items().Select(label => label.Identifier()) ?? []];
        history?.Close();

        var network = NetworkReader.Read(root.Require("network"), retailers, context).Network;
        var scenario = WithRules(
            new Scenario([.. retailers.Select(retailer => retailer.Spec)], network)
            {
                Plugins = plugins,
                Periods = periods,
            },
            root,
            context);
        var world = Located(
            () => new World(scenario, new Catalogue(options.Mechanisms, options.Strategies)), root, retailers, options);
        WorldWarnings.Give(world, root, retailers, context);
        return world;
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
}
