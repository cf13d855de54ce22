using System.Text;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Model;

/// <summary>Holds a scenario to its limits, whether it was read from a file or built in code.</summary>
internal static class ScenarioChecks
{
    /// <exception cref="ScenarioException">It does not pass.</exception>
    public static Scenario Passed(Scenario scenario)
    {
        CheckRetailers(scenario.Retailers);
        InventoryChecks.Require(scenario);
        CheckNetwork(scenario);
        CheckRounds(scenario);
        CheckCorrelation(scenario);
        Require("deadline_seconds", Bounds.DeadlineSeconds.Fault(scenario.Deadline.TotalSeconds));
        Require("mechanism", ArgumentFault(scenario.Mechanism.Kind.Parameters, scenario.Mechanism.Arguments));
        if (scenario.Weights is { } weights)
        {
            Require("mechanism.weights.alpha", Bounds.Alpha.Fault(weights.Alpha));
            Require("mechanism.weights.beta", Bounds.Beta.Fault(weights.Beta));
        }
        foreach (var (key, fault) in EnforcementChecks.Faults(scenario.Enforcement))
            Require($"enforcement.{key}", fault);
        return scenario;
    }

    /// <summary>What is wrong with the name of a retailer, a place, a product or a period; or null.</summary>
    public static string? NameFault(string? name, int longest = Limits.NameLength)
    {
        if (name is not { Length: > 0 } || name.Length > longest)
            return $"must have from 1 to {longest} characters.";
        var isBroken = name.EnumerateRunes()
            .Any(rune => rune == Rune.ReplacementChar || rune.Value is 0xFFFE or 0xFFFF);
        if (isBroken || name.Any(IsUnprintable))
            return $"has a character that cannot be shown: {Quote(name)}.";
        return name == name.Trim() ? null : $"starts or ends with a space: {Quote(name)}.";
    }

    public static string? StrategyFault(StrategyChoice choice) =>
        ArgumentFault(choice.Kind.Parameters, choice.Arguments);

    private static void CheckRetailers(ValueArray<RetailerSpec> retailers)
    {
        if (retailers.Count is 0 or > Limits.Retailers)
            Require("retailers", $"must have from 1 to {Grouped(Limits.Retailers)} retailers in it.");
        HashSet<RetailerId> seen = [];
        foreach (var spec in retailers)
        {
            var longest = spec.Line is null ? Limits.NameLength : Limits.IdLength;
            Check(spec, "id", NameFault(spec.Id.Name, longest) ?? (seen.Add(spec.Id) ? null : "is used twice."));
            if (spec.Line is { } line)
            {
                Check(spec, "store", NameFault(line.Store));
                Check(spec, "product", NameFault(line.Product));
            }
            foreach (var field in RetailerFields.All)
                Check(spec, field.Key, field.Fault(spec));
        }

        static void Check(RetailerSpec spec, string key, string? fault)
        {
            if (fault is not null)
                throw new ScenarioException(spec.Id, $"'{key}' {fault}");
        }
    }

    private static void CheckNetwork(Scenario scenario)
    {
        switch (scenario.Network)
        {
            case ListedEdges listed:
                if (listed.Edges.Count > Limits.Edges)
                    Require("network.edges", $"has more than the limit of {Grouped(Limits.Edges)} edges.");
                foreach (var edge in listed.Edges)
                {
                    Require("network.edges.from", NameFault(edge.From));
                    Require("network.edges.to", NameFault(edge.To));
                    Require("network.edges.cost", Bounds.Amount.Fault(edge.Cost.Amount));
                }
                break;
            case GeneratedTopology generated:
                Require("network.cost", Bounds.Amount.Fault(generated.Cost.Amount));
                Require("network.probability", Bounds.Fraction.Fault(generated.Probability));
                if (generated.Topology == Topology.ErdosRenyi)
                    CheckRandomGraph(scenario.Retailers.DistinctBy(spec => spec.Store).Count(), generated.Probability);
                break;
            case GreatCircles circles:
                Require("network.cost_per_km", Bounds.CostPerKm.Fault(circles.CostPerKm));
                if (scenario.Retailers.FirstOrDefault(spec => spec.Place is null) is { } unplaced)
                    throw new ScenarioException(
                        unplaced.Id,
                        $"{Quote(unplaced.Id.Name)} has no 'latitude' and 'longitude', which 'cost_per_km' needs.");
                break;
        }
    }

    private static void CheckRandomGraph(int stores, double probability)
    {
        if (stores > Limits.RetailersInRegion || probability * stores * stores / 2 > Limits.Edges)
            Require(
                "network.topology",
                $"is too large: a random graph may have {Grouped(Limits.RetailersInRegion)} retailers and "
                    + $"{Grouped(Limits.Edges)} edges.");
    }

    private static void CheckRounds(Scenario scenario)
    {
        Require("rounds", Bounds.Rounds.Fault((decimal)scenario.Rounds));
        foreach (var period in scenario.Periods)
            Require("periods", NameFault(period));
        if (scenario.RoundsWithData is { } known && scenario.Rounds > known)
            throw new ScenarioException(
                "rounds", $"there are {Grouped(scenario.Rounds)} rounds, but data for only {Grouped(known)}.");
    }

    private static void CheckCorrelation(Scenario scenario)
    {
        Require("demand_correlation", Bounds.Correlation.Fault(scenario.DemandCorrelation));
        if (scenario.DemandCorrelation >= 0)
            return;

        // Any lower, and the variance of the total would be negative.
        var most = Demands.Groups(scenario.Retailers).Values.Select(group => group.Length).DefaultIfEmpty().Max();
        if (most > 2 && scenario.DemandCorrelation < -1.0 / (most - 1))
            Require(
                "demand_correlation",
                $"cannot be below -1/{most - 1}, as {Grouped(most)} demands cannot all move against each other "
                    + "more than that.");
    }

    private static string? ArgumentFault(ValueArray<Parameter> parameters, Arguments arguments)
    {
        foreach (var (name, value) in arguments.Values)
        {
            var kind = parameters.FirstOrDefault(parameter => parameter.Name == name)?.Kind;
            var fault = value switch
            {
                _ when kind is null => "is unknown.",
                decimal number => Bounds.Of(kind.Value)?.Fault(number),
                ValueArray<StrategyChoice> menu => menu.Select(StrategyFault).FirstOrDefault(one => one is not null),
                _ => null,
            };
            if (fault is not null)
                return $"has a parameter '{name}' that {fault}";
        }
        return null;
    }

    private static void Require(string path, string? fault)
    {
        if (fault is not null)
            throw new ScenarioException(path.Split('.')[0], $"'{path}' {fault}");
    }
}
