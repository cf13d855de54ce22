using ActorMarket.Platform;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Terminal.Screen;

namespace ActorMarket.Cli.Terminal;

/// <summary>A run on one screen, whatever its size: the largest of each thing, and a count of the rest.</summary>
internal static class RunSummary
{
    public static void Print(
        World world, RunTotals totals, IEnumerable<RetailerId> statements, string? warning, string? folder)
    {
        var scenario = world.Scenario;
        Line(
            $"{Count(world.Roster.Count, "retailer")}, {Count(totals.Rounds, "round")}, "
                + $"{scenario.Mechanism.Kind.Name}, seed {scenario.Seed.Value}");
        PrintShipments(totals);
        PrintRetailers(world, totals);
        PrintDeviations(totals);
        PrintViolations(totals);
        PrintLearners(totals);
        foreach (var id in statements)
            PrintStatement(totals.Retailers[world.IndexOf(id)]);
        PrintTotals(totals);
        Line();
        if (warning is not null)
            Line(warning);
        Line($"Digest {totals.Digest}");
        if (folder is not null)
            Line($"Every row is in {folder}. 'actormarket report {folder}' draws it.");
    }

    private static void PrintShipments(RunTotals totals)
    {
        if (totals.Lanes.Count == 0)
            Heading("Nothing was shipped");
        var lanes = totals.Lanes.Select(lane =>
            new Lane(lane.Key.From, lane.Key.To, lane.Value.Units, lane.Value.Paid, lane.Value.Freight));
        Table(
            "Shipments",
            [.. lanes.OrderByDescending(lane => lane.Units)],
            FewRows,
            Text<Lane>("from", lane => lane.From.Name),
            Text<Lane>("to", lane => lane.To.Name),
            Number<Lane>("units", lane => $"{lane.Units}"),
            Number<Lane>(totals.Rounds == 1 ? "price" : "mean price", lane => Amount(lane.Paid / lane.Units)),
            Number<Lane>("freight", lane => Amount(lane.Freight / lane.Units)));
    }

    private static void PrintRetailers(World world, RunTotals totals) => Table(
        "Retailers, by gain over staying out",
        [.. totals.Retailers.OrderByDescending(retailer => retailer.Gain)],
        FewRows,
        [
            Text<RetailerTotals>("retailer", retailer => retailer.Spec.Id.Name),
            .. world.Weights.Distinct().Count() > 1
                ? [Number<RetailerTotals>("weight", retailer => $"{retailer.Latest!.Facts.Weight}")]
                : Array.Empty<ScreenColumn<RetailerTotals>>(),
            Number<RetailerTotals>("sent", retailer => $"{retailer[LedgerItem.GoodsSold].Units}"),
            Number<RetailerTotals>("got", retailer => $"{retailer[LedgerItem.GoodsBought].Units}"),
            Number<RetailerTotals>("from platform", retailer => Amount(retailer[LedgerItem.SidePayment].Amount)),
            Number<RetailerTotals>("gain", retailer => Amount(retailer.Gain)),
        ]);

    private static void PrintDeviations(RunTotals totals)
    {
        var deviants = totals.Retailers.Where(retailer => retailer.Deviations > 0)
            .OrderByDescending(retailer => retailer.GainOverTruth)
            .ToList();
        if (deviants.Count == 0)
            Heading("Everyone told the truth and kept their contracts");
        Table(
            "Who lied or broke the rules: "
                + $"{deviants.Count(deviant => deviant.GainOverTruth > 0):N0} of {deviants.Count:N0} gained by it",
            deviants,
            FewRows,
            Text<RetailerTotals>("retailer", retailer => retailer.Spec.Id.Name),
            Text<RetailerTotals>("strategy", retailer => retailer.Spec.Strategy.Kind.Name),
            totals.Rounds == 1
                ? Text<RetailerTotals>("what it did", retailer => Describe(retailer.Latest!))
                : Number<RetailerTotals>("rounds", retailer =>
                    $"{retailer.Deviations}{(retailer.Absences > 0 ? $" (sat out {retailer.Absences})" : "")}"),
            Number<RetailerTotals>("against truth", retailer => Signed(retailer.GainOverTruth)));
    }

    public static string Describe(RetailerOutcome retailer) =>
        retailer.Filing.Report is not { } said ? $"sat out: {retailer.Filing.Absence!.Value.Name()}"
        : said == retailer.Type.Truth ? "broke its contract"
        : Differences(retailer.Type.Truth, said);

    public static string Differences(Report truth, Report said)
    {
        string?[] lies =
        [
            said.Stock == truth.Stock ? null : $"stock {truth.Stock} → {said.Stock}",
            said.Salvage == truth.Salvage ? null : $"salvage {truth.Salvage} → {said.Salvage}",
            said.PurchaseCost == truth.PurchaseCost ? null : $"cost {truth.PurchaseCost} → {said.PurchaseCost}",
        ];
        return string.Join(", ", lies.OfType<string>());
    }

    private static void PrintViolations(RunTotals totals) => Table(
        "Violations that the platform saw",
        [
            .. totals.Retailers.Where(retailer => retailer.UnitsInBreach.Count > 0)
                .OrderBy(retailer => retailer[LedgerItem.Fine].Amount),
        ],
        FewRows,
        Text<RetailerTotals>("retailer", retailer => retailer.Spec.Id.Name),
        Text<RetailerTotals>(
            "violation", retailer => string.Join(", ", retailer.UnitsInBreach.Keys.Select(Names.Name))),
        Number<RetailerTotals>("units", retailer => $"{retailer.UnitsInBreach.Values.Sum()}"),
        Number<RetailerTotals>("forced cover", retailer => Amount(-retailer[LedgerItem.ForcedCover].Amount)),
        Number<RetailerTotals>("fine", retailer => Amount(-retailer[LedgerItem.Fine].Amount)));

    private static void PrintLearners(RunTotals totals) => Table(
        "What the learners would play next",
        [.. totals.Retailers.Where(retailer => retailer.Learner is not null)],
        FewRows,
        Text<RetailerTotals>("retailer", retailer => retailer.Spec.Id.Name),
        Text<RetailerTotals>("method", retailer => retailer.Spec.Strategy.Kind.Name),
        Text<RetailerTotals>("likeliest", retailer => string.Join(", ", retailer.Learner!.Odds(retailer.Memory)
            .Zip(retailer.Learner.Menu, (odds, strategy) => (Odds: odds, Strategy: strategy))
            .OrderByDescending(arm => arm.Odds)
            .Where((arm, rank) => rank == 0 || arm.Odds >= 0.1)
            .Select(arm => $"{arm.Strategy} {arm.Odds:0%}"))));

    private static void PrintStatement(RetailerTotals retailer)
    {
        var utility = retailer.Statement.Values.Sum(line => line.Amount);
        PrintFigures($"Statement of {retailer.Spec.Id}",
        [
            .. retailer.Statement.Select(line => (
                line.Key.Name() + (line.Value.Units > 0 ? $" ({Count(line.Value.Units, "unit")})" : ""),
                Amount(line.Value.Amount))),
            ("utility", Amount(utility)),
            ("staying out would give", Amount(utility - retailer.Gain)),
            ("gain", Amount(retailer.Gain)),
        ]);
    }

    private static void PrintTotals(RunTotals totals) => PrintFigures("Totals",
    [
        ("units shipped", $"{totals.Lanes.Values.Sum(lane => lane.Units)}"),
        ("waste avoided, in units", Avoided(totals, totals.Excess, LedgerItem.Salvage)),
        ("shortage avoided, in units", Avoided(totals, totals.Need, LedgerItem.ShortagePenalty)),
        ("surplus, by the reports", Amount(totals.Surplus)),
        ("retailers' gains", Amount(totals.Retailers.Sum(retailer => retailer.Gain))),
        ("fines", Amount(-totals.Retailers.Sum(retailer => retailer[LedgerItem.Fine].Amount))),
        ("platform's balance", Amount(totals.Balances[Party.Platform])),
    ]);

    private static string Avoided(RunTotals totals, long withoutTrade, LedgerItem remaining) =>
        $"{withoutTrade - totals.Retailers.Sum(retailer => retailer[remaining].Units)} of {withoutTrade}";

    private sealed record Lane(RetailerId From, RetailerId To, long Units, decimal Paid, decimal Freight);
}
