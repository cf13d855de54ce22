namespace ActorMarket.Input;

/// <summary>What is valid in a whole scenario, but probably not meant.</summary>
internal static class WorldWarnings
{
    public static void Give(World world, Mapping root, List<LocatedRetailer> retailers, ReadingContext context)
    {
        var alone = world.Network.Regions
            .Where(region => region.Count == 1)
            .Select(region => world.Roster[region[0]].Name)
            .ToList();
        if (alone.Count > 0)
            Warn(At("network"), $"on no edge to another retailer, so cannot trade: {Phrases.Some(alone)}.");
        if (context.PlanKeys.Count > 0)
            Warn(
                root.At,
                $"the market does not use {string.Join(", ", context.PlanKeys.Select(Phrases.Quote))}. Only "
                    + "a plan does: see clear --next.");
        if (world.Scenario.DemandCorrelation != 0
            && Demands.Groups(world.Scenario.Retailers).Values.All(group => group.Length == 1))
            Warn(
                At("demand_correlation"),
                "'demand_correlation' has no effect, as no two retailers have random demand for one product. A history "
                    + "keeps the correlation that it has.");

        if (world.Scenario.Weights is null)
            return;
        var mechanism = world.Scenario.Mechanism.Kind;
        if (!mechanism.UsesWeights && !context.Options.Settings.Any(setting => setting.Path == "mechanism"))
            Warn(At("mechanism"), $"{mechanism.Name} ignores 'weights'.");
        if (mechanism.UsesWeights && retailers.Find(retailer => retailer.Spec.Weight != Weight.One) is { } weighted)
            Warn(weighted.At, "'weight' is ignored, as the mechanism's 'weights' come from centrality.");

        Location At(string key) => root.Require(key).Node.At;

        void Warn(Location at, string text) => context.Report(Verdict.Possible, text, at);
    }
}
