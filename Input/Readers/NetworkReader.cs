using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Input;

/// <summary>Reads a scenario's 'network'.</summary>
internal static class NetworkReader
{
    private static readonly string[] Forms = ["edges", "matrix", "topology", "cost_per_km"];

    public static IReadOnlyList<string> Keys { get; } =
        [.. Forms, "directed", "routing", "cost", "cost_per_length", "probability", "closeness", "junctions"];

    public static (NetworkSpec Network, Haulage Haulage) Read(
        Field field, IReadOnlyList<LocatedRetailer> retailers, ReadingContext context)
    {
        string[] ofPlans = ["transit", .. PlanKeys.OfTrucks];
        var all = field.Mapping().Allowing([.. Keys, .. ofPlans]);
        PlanKeys.Notice(all, ofPlans, context);
        var given = all with { Entries = [.. all.Entries.Where(entry => !ofPlans.Contains(entry.Key.Text))] };
        var edges = new EdgeReader(given, retailers, context);
        var network = Read(field, given, edges);
        if (!context.IsForPlan)
            return (network, new Haulage());

        var usual = TrucksOf(all, Trucks.None);
        var haulage = new Haulage
        {
            Transit = (int?)all["transit"]?.Whole(0, PlanKeys.LongestHorizon) ?? 0,
            Usual = usual,
            ByLane = edges.TrucksByLane(usual),
        };
        if (haulage.Transit >= context.Horizon)
            throw all.Require("transit")
                .Error($"must be fewer periods than the 'horizon', which is {context.Horizon}.");
        if (haulage.HasTrucks && given["routing"]?.OneOf<Routing>() == Routing.Shortest)
            throw given.Require("routing")
                .Error("must be direct where there are trucks, as goods do not change trucks.");
        return (haulage.HasTrucks ? Routed(network, Routing.Direct) : network, haulage);
    }

    public static Trucks TrucksOf(Mapping given, Trucks otherwise) => new(
        given["truck_cost"]?.Money() ?? otherwise.Cost,
        given["truck_size"]?.Number(TransferTerms.Room) ?? otherwise.Size,
        given["capacity"]?.Number(TransferTerms.Room with { Min = 0 }) ?? otherwise.Capacity);

    private static NetworkSpec Routed(NetworkSpec network, Routing routing) => network switch
    {
        ListedEdges listed => listed with { Routing = routing },
        GeneratedTopology generated => generated with { Routing = routing },
        _ => network,
    };

    private static NetworkSpec Read(Field field, Mapping given, EdgeReader edges)
    {
        var routing = given["routing"]?.OneOf<Routing>() ?? Routing.Shortest;
        var forms = Forms.Select(form => given[form]).OfType<Field>().ToList();
        if (forms is [{ Name: "edges" or "matrix" }] or [{ Name: "edges" or "matrix" }, { Name: "cost_per_km" }])
            return Routed(edges.Read(forms[0]), routing);
        if (forms is not [var form])
            throw field.Error($"takes exactly one of: {string.Join(", ", Forms)}.");
        if (given["directed"] is { } directed && directed.Flag())
            throw directed.Error("can be true only with 'edges'.");
        if (form.Name == "topology")
            return Routed(ReadTopology(form, given), routing);
        given.Allowing("cost_per_km", "directed", "routing");
        return new GreatCircles(form.Number(Bounds.CostPerKm));
    }

    private static GeneratedTopology ReadTopology(Field field, Mapping given)
    {
        var topology = field.OneOf<Topology>();
        given.Allowing("topology", "cost", "probability", "directed", "routing");
        var generated = new GeneratedTopology(topology, given.Require("cost").Money());
        if (given["probability"] is not { } probability)
            return generated;
        return topology == Topology.ErdosRenyi
            ? generated with { Probability = probability.Fraction() }
            : throw probability.Error("applies only to the topology erdos-renyi.");
    }
}
