using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// The moves among which a retailer's best in a round must be, whatever its standing. Enforcement has no say in
/// clearing, so one search serves every standing and every share of audits.
/// </summary>
/// <param name="All">The truth, and then each move that gains more than any other with its liability.</param>
/// <param name="IsComplete">Whether that is proved.</param>
/// <param name="SurplusAdded">What the round's surplus would lose if the retailer were suspended.</param>
internal sealed record RoundMoves(ValueArray<Move> All, bool IsComplete, Money SurplusAdded)
{
    private static readonly Conduct[] Conducts = [Conduct.Comply, Conduct.HideStock, Conduct.Refuse];

    /// <summary>The others tell the truth.</summary>
    public static RoundMoves Of(Counterfactual round, RetailerId id)
    {
        var attempts = new Attempts(round, id);
        var (retailer, terms, truth) =
            (attempts.Retailer, attempts.Situation.Enforcement, attempts.Situation.Type.Truth);
        var uncapped = terms with { FineCap = null };

        var honest = MoveOf(truth, Conduct.Comply);
        OrderedDictionary<Liability, Move> best = new() { [honest.Liability] = honest };

        // Reports that bring the same contract differ at most in the deterrent fine.
        var reports = attempts.Tried.DistinctBy(
            each => (each.Value.Cleared.TotalsOf(retailer), terms.Fine is null ? each.Key : null));
        foreach (var move in reports.SelectMany(_ => Conducts, (each, conduct) => MoveOf(each.Key, conduct)))
        {
            if (!best.TryGetValue(move.Liability, out var rival) || move.Gain > rival.Gain)
                best[move.Liability] = move;
        }

        var isComplete = attempts is { HasBreakpoints: true, CoversHiddenUnits: true }
            && (terms.Fine is not null || attempts.MostThatRefusalSaves <= terms.OutsidePrice);
        var own = attempts.Round;
        var without = new PlayedRound(own.Market, own.Draw.For(retailer), own.Reports.With(retailer, null));
        return new RoundMoves(
            [.. best.Values.Prepend(honest).Distinct()],
            isComplete,
            attempts.Tried[truth].Clearing.Surplus - without.Clearing.Surplus);

        Move MoveOf(Report report, Conduct conduct)
        {
            var played = attempts.Tried[report];
            var (quiet, found, hides) = played.Sightings(retailer, conduct);
            var account = played.AccountOf(retailer, quiet, uncapped);
            var liability = new Liability(OffenceOf(quiet), found is null ? null : OffenceOf(found), hides);
            var gain = account.Gain - account.Books[LedgerItem.Fine].Amount;
            return new Move(report, conduct, gain, liability, IsTruth: report == truth && conduct == Conduct.Comply);

            Offence OffenceOf(Observation seen)
            {
                var settled = played.Cleared.Settle(retailer, seen, uncapped);
                return new Offence(settled.UnitsInBreach, terms.Fine is null ? settled.Fine : Money.Zero);
            }
        }
    }
}
