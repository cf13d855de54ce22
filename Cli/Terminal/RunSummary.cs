using ActorMarket.Retailers;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>A run on one screen, whatever its size: the largest of each thing, and a count of the rest.</summary>
internal sealed class RunSummary(RunMeasures run)
{
    private readonly ProductMarket _market = run.Market;
    private readonly Measures _all = run.Total();

    private bool IsOneRound => _all.Rounds == 1;

    public void Print(IEnumerable<RetailerId> statements)
    {
        var scenario = _market.Scenario;
        var rows = scenario.Retailers.Zip(_market.Weights, run.OfRetailers)
            .Select(retailer => new Row(retailer.First, retailer.Second, retailer.Third))
            .ToList();
        Line(
            $"{Count(rows.Count, "retailer")}, {Count(_all.Rounds, "round")}, "
                + $"{scenario.Mechanism.Kind.Name}, seed {scenario.Seed.Value}");

        if (_all.UnitsShipped == 0)
            Heading("Nothing was shipped");
        PrintLanes(run.Traffic?.Lanes ?? []);
        ChainSummary.PrintTransfers(run.Largest, scenario);
        if (!scenario.CarriesOver && (run.Traffic is not null || rows.Count <= FewRows))
            PrintRetailers(rows);
        if (!scenario.CarriesOver && run.Traffic is null)
            PrintStoresAndProducts(rows);
        PrintDeviations(rows.FindAll(row => row.Totals.Deviations > 0));
        PrintViolations(rows.FindAll(row => row.Totals.Violations > 0));
        StandingSummary.Print(run);
        PrintLearners();
        foreach (var id in statements)
            PrintStatement(id, rows[_market.IndexOf(id)].Totals);
        if (scenario.CarriesOver)
            WorthSummary.Print(run);
        else
            PrintTotals(_all);
    }

    private void PrintLanes(IEnumerable<LaneTotals> lanes) => Table(
        "Shipments",
        [.. lanes.OrderByDescending(lane => lane.Units)],
        FewRows,
        Text<LaneTotals>("from", lane => _market.Roster[lane.From].Name),
        Text<LaneTotals>("to", lane => _market.Roster[lane.To].Name),
        Number<LaneTotals>("units", lane => $"{lane.Units}"),
        Number<LaneTotals>(IsOneRound ? "price" : "mean price", lane => Amount(lane.Paid / lane.Units)),
        Number<LaneTotals>("freight", lane => Amount(lane.Freight / lane.Units)));

    private void PrintRetailers(List<Row> rows)
    {
        List<ScreenColumn<Row>> columns =
        [
            Text<Row>("retailer", row => row.Spec.Id.Name),
            Number<Row>("sent", row => $"{row.Totals.UnitsOf(LedgerItem.GoodsSold)}"),
            Number<Row>("got", row => $"{row.Totals.UnitsOf(LedgerItem.GoodsBought)}"),
            Number<Row>("from platform", row => Amount(row.Totals.AmountOf(LedgerItem.SidePayment))),
            Number<Row>("gain", row => Amount(row.Totals.Gain)),
        ];
        if (_market.Weights.Distinct().Count() > 1)
            columns.Insert(1, Number<Row>("weight", row => $"{row.Weight}"));
        Table(
            ByGain("Retailers"),
            [.. rows.OrderByDescending(row => row.Totals.Gain)],
            FewRows,
            [.. columns]);
    }

    private void PrintStoresAndProducts(List<Row> rows)
    {
        ChainSummary.PrintStores(ByGain("Stores"), rows.GroupBy(row => row.Spec.Store, row => row.Totals));
        ChainSummary.PrintProducts(
            ByGain("Products"), rows.GroupBy(row => row.Spec.Product, row => row.Totals));
    }

    private void PrintDeviations(List<Row> deviants)
    {
        if (deviants.Count == 0)
            Heading("Everyone told the truth and kept their contracts");
        Table(
            "Who lied or broke the rules: "
                + $"{deviants.Count(row => row.Totals.GainOverTruth > 0):N0} of {deviants.Count:N0} gained by it",
            [.. deviants.OrderByDescending(row => row.Totals.GainOverTruth)],
            FewRows,
            Text<Row>("retailer", row => row.Spec.Id.Name),
            Text<Row>("strategy", row => row.Spec.Strategy.Kind.Name),
            IsOneRound
                ? Text<Row>("what it did", row => Deviation(row.Totals.LastDeviation!))
                : Number<Row>("rounds", row => RoundsOfDeviation(row.Totals)),
            Number<Row>("against truth", row => Signed(row.Totals.GainOverTruth)));
        if (deviants.Count > 0 && _market.Scenario.CarriesOver)
            Line(OneRoundAtATime);
        if (deviants.Exists(row => row.Totals.RoundsSuspended > 0))
            Line("That counts the trade that they lost while suspended.");

        static string RoundsOfDeviation(Measures own) =>
            own.Absences > 0 ? $"{own.Deviations} (sat out {own.Absences})" : $"{own.Deviations}";
    }

    private void PrintViolations(List<Row> offenders) => Table(
        "Violations that the platform saw"
            + (_all.FalseAlarms > 0 ? $", {_all.FalseAlarms:N0} of them false alarms" : ""),
        [.. offenders.OrderByDescending(row => row.Totals.Fines)],
        FewRows,
        Text<Row>("retailer", row => row.Spec.Id.Name),
        Text<Row>("violation", row => string.Join(", ", row.Totals.Breaches.Select(breach => breach.Kind.Name()))),
        Number<Row>("units", row => $"{row.Totals.UnitsInBreach}"),
        Number<Row>("forced cover", row => Amount(-row.Totals.AmountOf(LedgerItem.ForcedCover))),
        Number<Row>("fine", row => Amount(row.Totals.Fines)));

    private void PrintLearners()
    {
        Table(
            "What the learners would play next",
            run.Learners,
            FewRows,
            Text<LearnerOdds>("retailer", learner => learner.Spec.Id.Name),
            Text<LearnerOdds>("method", learner => learner.Spec.Strategy.Kind.Name),
            Text<LearnerOdds>("likeliest", learner => string.Join(", ", Likeliest(learner))),
            Number<LearnerOdds>("since round", learner => $"{learner.LastSwitch.Next()}"),
            Text<LearnerOdds>("against the truth", Verdict));

        static IEnumerable<string> Likeliest(LearnerOdds learner) => learner.Arms
            .Where((arm, rank) => rank == 0 || arm.Odds >= 0.1)
            .Select(arm => $"{arm.Strategy} {arm.Odds:0%}");

        // Its favourite is no finding if it is new, or if the learner would do better with another.
        string Verdict(LearnerOdds learner)
        {
            var (favourite, best) = (learner.Arms[0], learner.Arms.MaxBy(arm => arm.OverTruth)!);
            var effect = favourite.Strategy == StrategyChoice.Truth ? "it is the truth"
                : favourite.EverMattered ? $"{Signed((decimal)favourite.OverTruth)} a round"
                : "it changed nothing";
            return best.OverTruth > favourite.OverTruth ? $"{effect}; not settled, as {best.Strategy} did better"
                : learner.LastSwitch.Value > _all.Rounds * 3 / 4 ? $"{effect}; not settled"
                : effect;
        }
    }

    private void PrintStatement(RetailerId retailer, Measures own)
    {
        var items = Books.AllItems.Where(own.Has).ToList();
        var utility = items.Sum(own.AmountOf);
        (string, decimal)[] sums = _market.Scenario.CarriesOver
            ? [("profit", utility), ("without transfers", own.WithoutTransfers.Profit)]
            : [("utility", utility), ("staying out would give", utility - own.Gain), ("gain", own.Gain)];
        PrintFigures($"Statement of {retailer}",
        [
            .. items.Select(item => (Label(item), Amount(own.AmountOf(item)))),
            .. sums.Select(sum => (sum.Item1, Amount(sum.Item2))),
        ]);

        string Label(LedgerItem item) =>
            own.UnitsOf(item) > 0 ? $"{item.Name()} ({Count(own.UnitsOf(item), "unit")})" : item.Name();
    }

    private static void PrintTotals(Measures all) => PrintFigures("Totals",
    [
        ("units shipped", $"{all.UnitsShipped}"),
        ("waste avoided, in units", $"{all.Excess - all.UnitsOf(LedgerItem.Salvage)} of {all.Excess}"),
        ("shortage avoided, in units", $"{all.Need - all.UnitsOf(LedgerItem.ShortagePenalty)} of {all.Need}"),
        ("surplus, by the reports", Amount(all.Surplus)),
        ("retailers' gains" + WithSubsidy(all), Amount(all.Gain)),
        ("fines", Amount(all.Fines)),
        .. all.AuditCosts > 0
            ? [($"cost of {Count(all.Audits, "audit")}", Amount(all.AuditCosts))]
            : Array.Empty<(string, string)>(),
        ("platform's balance", Amount(all.PlatformBalance)),
    ]);

    private string ByGain(string who) => $"{who}, by gain over staying out{WithSubsidy(_all)}";

    private static string WithSubsidy(Measures all) => all.Subsidy > 0 ? ", the platform's subsidy included" : "";

    private sealed record Row(RetailerSpec Spec, Weight Weight, Measures Totals);
}
