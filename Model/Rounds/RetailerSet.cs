using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>Retailers without actors, each playing a strategy. Thread-safe.</summary>
/// <param name="strategies">In place of the scenario's, for a study that assigns them itself.</param>
internal sealed class RetailerSet(World world, RunLog log, IEnumerable<StrategyChoice>? strategies = null) : IDisposable
{
    public ValueArray<Retailer> Retailers { get; } =
        (strategies ?? world.Scenario.Retailers.Select(spec => spec.Strategy))
        .Select(strategy => Retailer.Playing(strategy, world.Scenario.Deadline, log.Fault))
        .ToValueArray();

    /// <summary>Asks each for its report.</summary>
    /// <param name="memories">Null where nothing has been learnt yet.</param>
    public StrategyProfile Report(RoundNumber round, IReadOnlyList<ValueArray<double>>? memories = null)
    {
        var draw = world.Draws.Of(round);
        var situations = draw.Types.Select(SituationOf).ToValueArray();
        var filings = Retailers.Zip(situations, StrategyProfile.File).ToValueArray();
        return new StrategyProfile(world, draw, situations, Retailers, filings);

        Situation SituationOf(RetailerType type, int retailer)
        {
            var situation = world.Draws.SituationOf(retailer, draw.Terms, type);
            return memories?[retailer] is { Count: > 0 } memory ? situation with { Memory = memory } : situation;
        }
    }

    /// <summary>
    /// Some rounds, in rising order, as a run would come to them. Where a strategy could learn, the rounds before and
    /// between them are played for its memory.
    /// </summary>
    public IEnumerable<StrategyProfile> AsInARun(IEnumerable<RoundNumber> rounds)
    {
        var mayLearn = world.Scenario.Retailers.Any(spec => spec.Strategy.Kind.MayLearn);
        var (memories, next) = (new ValueArray<double>[Retailers.Count], RoundNumber.First);
        foreach (var round in rounds)
        {
            for (; mayLearn && next < round; next = next.Next())
            {
                var earlier = Report(next, memories);
                memories = earlier.Learn(earlier.Play());
            }
            yield return Report(round, memories);
        }
    }

    /// <summary>Every round in turn, with what strategies learn carried from each to the next.</summary>
    public IEnumerable<RoundOutcome> PlayAll()
    {
        var memories = new ValueArray<double>[Retailers.Count];
        for (var round = 1; round <= world.Scenario.Rounds; round++)
        {
            var profile = Report(new RoundNumber(round), memories);
            var outcome = profile.Play();
            memories = profile.Learn(outcome);
            yield return outcome;
        }
    }

    public void Dispose()
    {
        foreach (var retailer in Retailers)
            retailer.Dispose();
    }
}
