using ActorMarket.Lab;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>What <c>deviate</c> found, as JSON and as the files of the scenarios that replay it.</summary>
internal sealed class LieFiles(FoundLies lies, bool keepsReplays)
{
    public object ToJson() => new
    {
        Mechanism = lies.Market.Scenario.Mechanism.Kind.Name,
        lies.Searched.Rounds,
        lies.Singles[0].CouldTrade,
        Retailers = lies.Singles.Select(found => new
        {
            found.Id,
            found.Regret,
            found.Exact,
            Best = Figures(found.Best),
            Truth = Figures(found.Truth),
            found.Gain,
            found.TruthfulGain,
            Replay = ReplayIf(found.Regret, FileOf(found)),
            found.Round,
        }),
        Pairs = lies.Pairs.Select(found => new
        {
            found.First,
            found.Second,
            found.Regret,
            FirstReport = Figures(found.FirstReport),
            SecondReport = Figures(found.SecondReport),
            found.Gain,
            Replay = ReplayIf(found.Regret, FileOf(found)),
            found.Round,
            FirstConduct = found.Moves[0].Conduct,
            SecondConduct = found.Moves[1].Conduct,
            found.FromPlatform,
            found.FromOthers,
        }),
        Rings = lies.Rings.Select(found => new
        {
            found.Members,
            found.Regret,
            Replay = ReplayIf(found.Regret, FileOfRing(found)),
            found.Gain,
            found.FromPlatform,
            found.FromOthers,
            found.Round,
            Moves = found.Moves.Select(move => new { move.Id, Report = Figures(move.Report), move.Conduct }),
        }),
        Splits = lies.Splits.Select(found => new
        {
            found.Id,
            found.Regret,
            found.First,
            found.Second,
            found.Gain,
            found.GainsOfNames,
            Replay = ReplayIf(found.Regret, FileOf(found)),
            found.Round,
        }),
        lies.Suspects,
    };

    /// <summary>One for each lie that pays.</summary>
    public IEnumerable<(string File, Scenario Scenario)> Replays() =>
        lies.Singles.Where(lie => lie.Regret > Money.Zero).Select(lie => (FileOf(lie), lies.Replay(lie)))
            .Concat(lies.Pairs.Where(lie => lie.Regret > Money.Zero).Select(lie => (FileOf(lie), lies.Replay(lie))))
            .Concat(lies.Rings.Where(lie => lie.Regret > Money.Zero).Select(lie => (FileOfRing(lie), lies.Replay(lie))))
            .Concat(lies.Splits.Where(lie => lie.Regret > Money.Zero).Select(lie => (FileOf(lie), lies.Replay(lie))));

    private static object Figures(Report report) => new { report.Stock, report.Salvage, report.PurchaseCost };

    private string? ReplayIf(Money regret, string file) => keepsReplays && regret > Money.Zero ? file : null;

    private string FileOf(BestResponse lie) => $"replay-{Slug(lie.Id)}.yaml";

    private string FileOf(JointLie lie) => $"replay-{Slug(lie.First)}-and-{Slug(lie.Second)}.yaml";

    private string FileOf(Split split) => $"replay-{Slug(split.Id)}-split.yaml";

    private string FileOfRing(JointLie lie) => $"replay-ring-{lies.Rings.ToList().IndexOf(lie) + 1}.yaml";

    private string Slug(RetailerId id) => Slug(id, lies.Market.Whole);

    // An id may hold anything, so the position in the market is what makes the name unique.
    internal static string Slug(RetailerId id, ProductMarket whole) =>
        $"{whole.IndexOf(id) + 1}-{string.Concat(id.Name.Where(char.IsAsciiLetterOrDigit).Take(30))}";
}
