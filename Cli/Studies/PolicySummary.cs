using ActorMarket.Lab;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>What <c>deviate --episode</c> prints.</summary>
internal static class PolicySummary
{
    public static string Answer(World world, FoundPolicies found)
    {
        var (sure, likely) =
            (found.Retailers.Count(best => best.Gain.Low > 0), found.Retailers.Count(best => best.Regret > Money.Zero));
        return $"Under {world.Scenario.Mechanism.Kind.Name}, {(sure == 0 ? "none" : $"{sure:N0}")} of "
            + $"{Count(found.Retailers.Count, "retailer")} "
            + (found.Retailers.All(best => best.Exact)
                ? $"can gain over {Count(found.Rounds, "round")}. The search is exact."
                : $"clearly gained over {Count(found.Rounds, "round")} by a policy that the search tried"
                    + $"{(likely > sure ? $", and {likely - sure:N0} more may have" : "")}. Others may pay more.");
    }

    public static void Print(World world, FoundPolicies found)
    {
        if (world.Scenario.CarriesOver)
            Line(
                $"{Caveats.Episodes(found.Rounds, found.WarmUp, "episode")}\n"
                    + "A gain is in profit, with stock counted at cost. Ordering stays as 'replenish' has it.");
        if (found.OthersAreHonest)
            Line("The others keep every rule. "
                + "The retailer knows its standing and each round's market, but no audit beforehand.");
        if (found.IsHeldOut)
            Line($"Each policy is scored on {Count(found.Episodes, found.OthersAreHonest ? "draw" : "episode")} "
                + "that had no part in choosing it.");
        else if (!found.OthersAreHonest)
            Line("Nothing is random, so each policy is chosen with hindsight, on the episode that scores it.");
        var paying =
            found.Retailers.Where(best => best.Regret > Money.Zero).OrderByDescending(best => best.Regret).ToList();
        Table(
            "Best policies found" + (found.IsHeldOut ? " (the 95% intervals hold together)" : ""),
            paying,
            2 * FewRows,
            Text<BestPolicy>("retailer", best => best.Id.Name),
            Number<BestPolicy>("regret", best => found.IsHeldOut
                ? $"≥ {PlusMinus(best.Gain, 1)}"
                : Regret(best.Regret, best.Exact)),
            Number<BestPolicy>("a round", best => Amount(best.Regret.Amount / found.Rounds)),
            Text<BestPolicy>("policy", best => best.Words));
        if (paying.Count > 0)
            Line("\nWith --out DIR, each gets a scenario in which 'actormarket run' plays one episode of it.");
        Caveats.OfMissingIntervals(paying.Select(best => best.Gain));
    }
}
