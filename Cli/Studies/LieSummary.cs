using ActorMarket.Lab;
using ActorMarket.Retailers;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>What <c>deviate</c> prints.</summary>
internal static class LieSummary
{
    public static string Answer(FoundLies found)
    {
        var liars = found.Singles.Count(lie => lie.Regret > Money.Zero);
        var about = found.Search.Lies == Lies.All ? "" : $" about {found.Search.Lies.Name()}";
        var scope = found.Market.Scenario.CarriesOver ? " within a round" : "";
        var alone = $"Under {found.Market.Scenario.Mechanism.Kind.Name}, "
            + $"{(liars == 0 ? "none" : $"{liars:N0}")} of {Count(found.Singles.Count, "retailer")} ";
        if (found.Pairs.Concat(found.Rings).MaxBy(lie => lie.Regret) is { Regret.Ticks: > 0 } ring)
            return $"{NameOf(ring)} gain at least {Amount(ring.Regret.Amount)} together. "
                + $"{alone}gained by a lie{about} alone.";
        if (found.Splits.MaxBy(split => split.Regret) is { Regret.Ticks: > 0 } split)
            return $"{split.Id} gains at least {Amount(split.Regret.Amount)} under two names. "
                + $"{alone}gained by a lie{about}.";
        return alone + (found.Singles.All(lie => lie.Exact)
            ? $"can gain by lying{about}{scope}. The search is exact."
            : $"gained by a lie{about} that the search tried. Others may pay: ≥ means at least.");
    }

    public static void Print(FoundLies found, bool keepsReplays)
    {
        PrintSingles(found);
        PrintJoint(found, found.Pairs, "pair");
        PrintJoint(found, found.Rings, "ring");
        if (found.Search.Splits)
            PrintSplits(found, found.Splits);
        if (found.AnyPays)
            Line(
                keepsReplays
                    ? "\nEach has a replay-*.yaml, which 'actormarket run' plays to the same gain."
                    : "\nWith --out DIR, each gets a scenario that 'actormarket run' plays to the same gain.");
    }

    private static string NameOf(JointLie lie) => lie.Moves.Count <= 4
        ? string.Join(" + ", lie.Members)
        : $"{lie.First} + {lie.Moves.Count - 1} others";

    private static void PrintSingles(FoundLies found)
    {
        var liars = found.Singles.Where(lie => lie.Regret > Money.Zero).OrderByDescending(lie => lie.Regret).ToList();
        Caveats.OfRounds(found.Searched, found.Market);
        Line("For one retailer it covers false reports. 'actormarket deter' also covers hiding stock and refusing.");
        Table(
            "Best lies",
            liars,
            2 * FewRows,
            [
                Text<BestResponse>("retailer", lie => lie.Id.Name),
                .. RoundColumn<BestResponse>(found, lie => lie.Round),
                Text<BestResponse>("lie", lie => Differences(lie.Truth, lie.Best)),
                Number<BestResponse>("truthful gain", lie => Amount(lie.TruthfulGain.Amount)),
                Number<BestResponse>("regret", lie => Regret(lie.Regret, lie.Exact)),
            ]);
    }

    private static void PrintJoint(FoundLies found, ValueArray<JointLie> all, string kind)
    {
        var paying = all.Where(lie => lie.Regret > Money.Zero).ToList();
        if (all.Count > 0 && paying.Count == 0)
            Heading($"No joint lie or breach was found to pay "
                + $"{(all.Count == 1 ? $"the {kind}" : $"any of {all.Count:N0} {kind}s")}");
        Table(
            $"Joint moves: {paying.Count:N0} of {Count(all.Count, kind)} can gain",
            paying,
            FewRows,
            [
                Text<JointLie>(kind, NameOf),
                .. RoundColumn<JointLie>(found, lie => lie.Round),
                Number<JointLie>("regret", lie => Regret(lie.Regret, exact: false)),
                Number<JointLie>("platform pays", lie => Amount(lie.FromPlatform.Amount)),
                Number<JointLie>("others pay", lie => Amount(lie.FromOthers.Amount)),
                Text<JointLie>("moves", lie => string.Join("; ", lie.Moves.Select(Words).OfType<string>())),
            ]);
        var hasAudits = found.Market.Scenario.Enforcement.AuditProbability is > 0 and < 1;
        if (hasAudits && paying.Exists(lie => lie.Moves.Any(move => move.Conduct == Conduct.HideStock)))
            Line("These are means over the audits. A replay shows one outcome, and --seed draws another.");

        static string? Words(MemberMove move)
        {
            string[] parts = [Differences(move.Truth, move.Report), Breach(move.Conduct)];
            return parts.All(string.IsNullOrEmpty)
                ? null
                : $"{move.Id}: {string.Join(", ", parts.Where(part => part != ""))}";
        }

        static string Breach(Conduct conduct) =>
            conduct switch { Conduct.HideStock => "hides stock", Conduct.Refuse => "refuses", _ => "" };
    }

    private static void PrintSplits(FoundLies found, ValueArray<Split> splits)
    {
        var paying = splits.Where(split => split.Regret > Money.Zero).OrderByDescending(split => split.Regret).ToList();
        if (splits.Count > 0 && paying.Count == 0)
            Heading($"No gain from a further name was found for any of {Count(splits.Count, "retailer")}");
        Table(
            $"Two names: {paying.Count:N0} of {Count(splits.Count, "retailer")} can gain by registering twice",
            paying,
            FewRows,
            [
                Text<Split>("retailer", split => split.Id.Name),
                .. RoundColumn<Split>(found, split => split.Round),
                Text<Split>("one name", split => Holdings(split.First)),
                Text<Split>("the other", split => Holdings(split.Second)),
                Number<Split>("names' gains", split => Amount(split.GainsOfNames.Amount)),
                Number<Split>("regret", split => Regret(split.Regret, exact: false)),
            ]);
        if (paying.Count > 0)
            Line("names' gains: as a run shows them. They include sales that the shop would make anyway.");
        if (splits.Count < found.Singles.Count)
            Line(
                $"\n{Count(found.Singles.Count - splits.Count, "retailer")} could not be tried under two names: "
                    + "the mechanism takes no larger a region.");
        Table(
            "Already like one shop under two names: they trade with each other at no freight",
            found.Suspects,
            FewRows,
            [
                Text<SuspectPair>("pair", pair => $"{pair.First} + {pair.Second}"),
                .. RoundColumn<SuspectPair>(found, pair => pair.Round),
                Number<SuspectPair>("gain over being one", pair => Amount(pair.Regret.Amount)),
            ]);

        static string Holdings(NameShare share) => $"stock {share.Stock}, demand {share.Demand}";
    }

    private static ScreenColumn<T>[] RoundColumn<T>(FoundLies found, Func<T, RoundNumber> roundOf) =>
        found.Searched.Rounds.Count > 1 ? [Number<T>("round", row => $"{roundOf(row)}")] : [];
}
