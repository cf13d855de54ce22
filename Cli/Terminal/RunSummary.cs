using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>A run on one screen, whatever its size: the largest of each thing, and a count of the rest.</summary>
internal sealed class RunSummary(World world)
{
    private readonly RunTotals _totals = new(world, Grouping.By(world.Scenario, spec => spec.Id.Name));
    private readonly List<LearnerOdds> _learners = LearnerOdds.In(world);

    private bool IsOneRound => _totals.All.Rounds == 1;

    public void Add(RoundOutcome outcome)
    {
        // What a learner would play next follows from all its rounds.
        if (outcome.Round.Value != _totals.All.Rounds + 1)
            _learners.Clear();
        _totals.Add(outcome);
        foreach (var learner in _learners)
            learner.Add(outcome);
    }

    public void Print(IEnumerable<RetailerId> statements)
    {
        var scenario = world.Scenario;
        var rows = scenario.Retailers.Select((spec, i) => new Row(spec, world.Weights[i], _totals.Groups[i])).ToList();
        Line(
            $"{Count(rows.Count, "retailer")}, {Count(_totals.All.Rounds, "round")}, "
                + $"{scenario.Mechanism.Kind.Name}, seed {scenario.Seed.Value}");
        PrintShipments();
        PrintRetailers(rows);
        PrintDeviations(rows.FindAll(row => row.Totals.Deviations > 0));
        PrintViolations(rows.FindAll(row => row.Totals.Violations > 0));
        PrintLearners();
        foreach (var id in statements)
            PrintStatement(id, rows[world.IndexOf(id)].Totals);
        PrintTotals(_totals.All);
    }

    private void PrintShipments()
    {
        if (_totals.Lanes.Count == 0)
            Heading("Nothing was shipped");
        Table(
            "Shipments",
            [.. _totals.Lanes.OrderByDescending(lane => lane.Units)],
            FewRows,
            Text<LaneTotals>("from", lane => world.Roster[lane.From].Name),
            Text<LaneTotals>("to", lane => world.Roster[lane.To].Name),
            Number<LaneTotals>("units", lane => $"{lane.Units}"),
            Number<LaneTotals>(IsOneRound ? "price" : "mean price", lane => Amount(lane.Paid / lane.Units)),
            Number<LaneTotals>("freight", lane => Amount(lane.Freight / lane.Units)));
    }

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
        if (world.Weights.Distinct().Count() > 1)
            columns.Insert(1, Number<Row>("weight", row => $"{row.Weight}"));
        Table(
            "Retailers, by gain over staying out" + WithSubsidy(_totals.All),
            [.. rows.OrderByDescending(row => row.Totals.Gain)],
            FewRows,
            [.. columns]);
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

        static string RoundsOfDeviation(Measures own) =>
            own.Absences > 0 ? $"{own.Deviations} (sat out {own.Absences})" : $"{own.Deviations}";
    }

    private static void PrintViolations(List<Row> offenders) => Table(
        "Violations that the platform saw",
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
            _learners,
            FewRows,
            Text<LearnerOdds>("retailer", learner => learner.Spec.Id.Name),
            Text<LearnerOdds>("method", learner => learner.Spec.Strategy.Kind.Name),
            Text<LearnerOdds>("likeliest", learner => string.Join(", ", Likeliest(learner))));

        static IEnumerable<string> Likeliest(LearnerOdds learner) => learner.Next
            .OrderByDescending(arm => arm.Odds)
            .Where((arm, rank) => rank == 0 || arm.Odds >= 0.1)
            .Select(arm => $"{arm.Strategy} {arm.Odds:0%}");
    }

    private static void PrintStatement(RetailerId retailer, Measures own)
    {
        var items = Enum.GetValues<LedgerItem>().Where(own.Has).ToList();
        var utility = items.Sum(own.AmountOf);
        PrintFigures($"Statement of {retailer}",
        [
            .. items.Select(item => (Label(item), Amount(own.AmountOf(item)))),
            ("utility", Amount(utility)),
            ("staying out would give", Amount(utility - own.Gain)),
            ("gain", Amount(own.Gain)),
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
        ("platform's balance", Amount(all.PlatformBalance)),
    ]);

    private static string WithSubsidy(Measures all) => all.Subsidy > 0 ? ", the platform's subsidy included" : "";

    private sealed record Row(RetailerSpec Spec, Weight Weight, Measures Totals);
}
