using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class CalibrateCommand : StudyVerb
{
    private const string ShelvesCaveat =
        "Gains and surplus are each round's own, with the shelf as it stood. The rules of replenishment are taken as "
        + "public, and as staying the same. 'actormarket compare' gives what transfers are then worth in profit.";

    private readonly Option<int?> _draws =
        Flags.Draws("For fitting, and as many fresh ones for scoring; by default up to 40,000.");

    private readonly Option<bool> _weights = new("--weights")
    {
        Description = "Search WVT's weights for the least inequitability, in place of commissions.",
    };

    public CalibrateCommand() : base(
        "calibrate",
        "Find commissions that even out expected gains, and a supply auction's margin.",
        "calibrate examples/star.yaml --out runs/fair",
        "calibrate examples/star.yaml --mechanism supply-auction --out runs/auction",
        "calibrate examples/star.yaml --weights") => TakesScenario(_draws, _weights);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        var (ofWeights, draws) = (given.GetValue(_weights), given.GetValue(_draws));
        var ofAuction = !ofWeights && world.Mechanism is SupplyAuction;
        var known = world.Scenario.Retailers.Count(spec => spec.Stock is FixedQuantity);
        if (known > 0 && !world.Scenario.CarriesOver)
            Progress.Note(
                $"warning: the stock of {Count(known, "retailer")} is not random, so it is taken as publicly known. "
                    + "A commission fitted to a private figure invites a lie about it.");

        var what = ofWeights ? "weight" : "commission";
        return Then(control =>
        {
            var found = ofWeights ? Calibration.OfWeights(world, draws, control)
                : ofAuction ? Calibration.OfSupplyAuction(world, draws, control)
                : Calibration.OfCommissions(world, draws, control);
            var result = new OrderedDictionary<string, object?>
            {
                [what + "s"] = found.Retailers.ToDictionary(retailer => retailer.Id.Name, retailer => retailer.Value),
                ["draws"] = found.Draws,
                ["independent_draws"] = found.IndependentDraws,
                ["fitted_on"] = found.FittedOn,
                ["scored_on"] = found.ScoredOn,
                ["held_out"] = found.IsHeldOut,
                ["worse_off"] = found.Retailers.Count(retailer => retailer.Change < 0),
                ["scores"] = found.Scores,
                ["retailers"] = found.Retailers,
            };
            if (found.WarmUp is { } warmUp)
                result["warm_up"] = warmUp;
            if (ofAuction)
                AuctionSummary.AddTo(result, found);
            return new Findings(result, Answer(found, what), () => Print(found, what))
            {
                CouldTrade = found.Scores[0].Surplus > 0,
                Scenario = world.Scenario,
                Caveat = found.WarmUp is null ? null : ShelvesCaveat,
                Save = folder =>
                {
                    File.WriteAllText(folder.File("scenario.yaml"), ScenarioWriter.ToYaml(found.Scenario));
                    StudyFigures.Of(found, what).Save(folder.File, "gains");
                    if (ofAuction)
                        StudyFigures.TradeOff(found).Save(folder.File, "trade-off");
                },
            };
        });
    }

    private static string Answer(Calibration found, string what) =>
        $"With these {what}s{(found.Margin is { } margin ? $" and a margin of {margin}" : "")}, the market keeps "
            + $"{Percent(found.Scores[^1].SurplusKept)} of vcg's surplus, and the variance of expected gains "
            + (found.Scores[^1].GainVarianceCut is { } cut && double.IsFinite(cut)
                ? $"{(cut < 0 ? "rises" : "falls")} by {Percent(Math.Abs(cut))}."
                : "had no room to fall.");

    private static void Print(Calibration found, string what)
    {
        var draws = Caveats.DrawsOf(found.Draws, found.IndependentDraws);
        if (found is { FittedOn: { } earlier, ScoredOn: { } later })
            Line(
                $"Fitted to the stocks and demands of {Caveats.Periods(earlier, found.Scenario)}, "
                    + $"which are taken as public.\nScored on {Caveats.Periods(later, found.Scenario)}: {draws}.");
        else if (found.IsHeldOut)
            Line($"Fitted to the scenario's distributions, and scored afresh on {draws}.");
        else
            Line("Fitted and scored on the same round, as there is no other. Expect less of any other round.");
        if (found.WarmUp is { } warmUp)
            Line(Caveats.Episodes(found.Draws / found.IndependentDraws, warmUp, "independent draw"));
        if (!found.HadTradeToFit)
            Line($"Nothing moved in the earlier rounds, so these {what}s are not fitted to anything.");

        var isLong = found.Retailers.Count > 2 * FewRows;
        Table(
            "Expected gain for a round, any subsidy included" + (isLong ? ": those who lose most first" : ""),
            isLong ? [.. found.Retailers.OrderBy(retailer => retailer.Change)] : found.Retailers,
            2 * FewRows,
            Text<CalibratedRetailer>("retailer", retailer => retailer.Id.Name),
            Number<CalibratedRetailer>(what, retailer => $"{retailer.Value:0.0000}"),
            Number<CalibratedRetailer>("under vcg", retailer => Figure(retailer.GainUnderVcg)),
            Number<CalibratedRetailer>(
                found.Margin is null ? $"with {what}s" : "in the auction", retailer => Figure(retailer.GainCalibrated)),
            Number<CalibratedRetailer>("change", retailer => Figure(retailer.Change)));
        Line(
            $"{found.Retailers.Count(retailer => retailer.Change < 0):N0} of "
                + $"{Count(found.Retailers.Count, "retailer")} are worse off than under vcg.");
        if (found.Margin is not null)
        {
            AuctionSummary.Print(found);
            return;
        }
        Table(
            "Against vcg",
            [.. found.Scores.Skip(1)],
            int.MaxValue,
            Text<Score>("setting", score => score.Setting),
            Number<Score>("gain variance cut", score => Percent(score.GainVarianceCut)),
            Number<Score>("inequitability cut", score => Percent(score.InequitabilityCut)),
            Number<Score>("surplus kept", score => Percent(score.SurplusKept)));
        Line(
            $"\nThe platform's balance goes from {Percent(found.Scores[0].BalanceShare)} of the surplus to "
                + $"{Percent(found.Scores[^1].BalanceShare)}.");
    }
}
