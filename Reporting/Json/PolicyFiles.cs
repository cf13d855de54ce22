using ActorMarket.Lab;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>What <c>deviate --episode</c> found, as JSON and as the files of the scenarios that replay it.</summary>
internal sealed class PolicyFiles(World world, FoundPolicies found, bool keepsReplays)
{
    public object ToJson() => new
    {
        Mechanism = world.Scenario.Mechanism.Kind.Name,
        Episode = found.Rounds,
        found.WarmUp,
        found.Episodes,
        HeldOut = found.IsHeldOut,
        found.CouldTrade,
        Retailers = found.Retailers.Select(best => new
        {
            best.Id,
            best.Regret,
            best.Exact,
            Gain = best.TruthfulGain + best.Regret,
            best.TruthfulGain,
            Replay = keepsReplays && best.Regret > Money.Zero ? FileOf(best) : null,
            RegretLow = best.Gain.Low,
            RegretHigh = best.Gain.High,
            RegretPerRound = Money.Of(best.Regret.Amount / found.Rounds),
            Policy = best.Words,
        }),
    };

    /// <summary>One for each policy that pays.</summary>
    public IEnumerable<(string File, Scenario Scenario)> Replays() => found.Retailers
        .Where(best => best.Regret > Money.Zero)
        .Select(best => (FileOf(best), found.Replay(world, best)));

    private string FileOf(BestPolicy best) => $"replay-{LieFiles.Slug(best.Id, world.Whole)}.yaml";
}
