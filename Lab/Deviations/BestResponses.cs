using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>Which parts of a report a search may falsify.</summary>
public enum Lies
{
    All,
    Stock,
    Salvage,
}

/// <param name="Regret">The most that it adds to its truthful gain, the others' reports unchanged.</param>
/// <param name="Exact">If not, the regret is a lower bound.</param>
/// <param name="Gain">What <paramref name="Best"/> gains it.</param>
public sealed record BestResponse(
    RetailerId Id, Money Regret, bool Exact, Report Best, Report Truth, Money Gain, Money TruthfulGain);

/// <summary>
/// Each retailer's best report in a scenario's first round, settled against its true type under the scenario's
/// enforcement.
/// </summary>
public static class BestResponses
{
    /// <param name="retailers">Null for all.</param>
    /// <param name="tries">
    /// Reports to try for each retailer where the mechanism has no breakpoints; null to suit the market's size.
    /// </param>
    public static ValueArray<BestResponse> Find(
        World world,
        StudyControl control,
        Lies lies = Lies.All,
        IReadOnlyList<RetailerId>? retailers = null,
        int? tries = null)
    {
        var round = Counterfactual.AsReported(world, RoundNumber.First, control.Log);
        var chosen = retailers ?? world.Roster;
        return [.. control.Map("retailer", chosen.Count, i => Find(round, world.IndexOf(chosen[i]), lies, tries))];
    }

    /// <summary>The first round alone, with these retailers making these reports.</summary>
    public static Scenario Replaying(Scenario scenario, params IEnumerable<(RetailerId Id, Report Report)> reports)
    {
        var lies = reports.ToDictionary(lie => lie.Id, lie => new StrategyChoice(
            FixedReport.Kind,
            new Arguments([])
                .With("stock", lie.Report.Stock.Count)
                .With("salvage", lie.Report.Salvage.Amount)
                .With("purchase_cost", lie.Report.PurchaseCost.Amount)));
        return scenario with
        {
            Rounds = 1,
            Retailers =
            [
                .. scenario.Retailers.Select(spec =>
                    spec with { Strategy = lies.GetValueOrDefault(spec.Id, spec.Strategy) }),
            ],
        };
    }

    internal static BestResponse Find(Counterfactual round, int retailer, Lies lies = Lies.All, int? tries = null)
    {
        var situation = round.SituationOf(retailer);
        var truth = situation.Type.Truth;
        if (lies != Lies.Salvage && round.ProbeOf(retailer) is { } probe)
        {
            var (honest, exact) = (probe.GainIfTrue(truth), BreakpointSearch.IsExact(situation));
            var promising = BreakpointSearch.Candidates(probe, situation, lies)
                .Where(candidate => candidate.MostGain > honest)
                .OrderByDescending(candidate => candidate.MostGain);

            // The bounds only choose what to try. What is reported comes from clearing and settling in full.
            var (best, gain) = (truth, honest);
            foreach (var candidate in promising.TakeWhile(candidate => candidate.MostGain > gain))
            {
                var settled = round.With(retailer, candidate.Report).GainOf(retailer);
                if (settled > gain)
                    (best, gain) = (candidate.Report, settled);
            }
            return new BestResponse(situation.Facts.Id, gain - honest, exact, best, truth, gain, honest);
        }

        var found = new ReportSearch(round, [retailer], lies, tries).Run();
        return new BestResponse(
            situation.Facts.Id,
            found.Gain - found.TruthfulGain,
            Exact: false,
            found.Reports[0],
            truth,
            found.Gain,
            found.TruthfulGain);
    }
}
