using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class EvolveCommand : StudyVerb
{
    private readonly Option<int?> _draws =
        Flags.Draws("To fit the shares, and as many fresh ones to judge them; by default up to 20,000.");

    public EvolveCommand() : base(
        "evolve",
        "Find which strategies survive in each role, by replicator dynamics.",
        "evolve examples/star.yaml",
        "evolve examples/star.yaml --mechanism wvt-floor --strategy truthful --strategy shade-salvage") =>
            TakesScenario(Strategies, _draws, Episode);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        var menu = MenuOf(given, world);
        if (menu.Count < 2)
            throw new InputException(
                new Location(Strategies.Name),
                "give at least two strategies, such as --strategy truthful --strategy withhold.");
        return Then(control =>
        {
            var episode = given.GetValue(Episode) ?? Sampling.UsualEpisode(world.Whole);
            var draws = given.GetValue(_draws) ?? Evolution.UsualDraws(world, menu.Count, episode);
            var found = Evolution.RunEpisodes(world, menu, draws, episode, control);
            return new Findings(found, Answer(found), () => Print(world, found))
            {
                Seed = world.Scenario.Seed,
                Caveat = Doubt(found),
                Save = folder => StudyFigures.Of(found).Save(folder.File, "evolution"),
                CouldTrade = found.CouldTrade,
            };
        });
    }

    private static string Answer(Evolution found)
    {
        if (found.Status == EquilibriumStatus.Refuted)
            return $"No equilibrium was found: where the search ended, "
                + $"a retailer gains {Figure(found.Regret)} by switching.";
        var lead = found.Status == EquilibriumStatus.Confirmed ? "In equilibrium" : "Where the search ended";
        var truth = StrategyChoice.Truth.ToString();
        var lies = RowsOf(found).FindAll(row => row.Share is { Share: > 0 } share && share.Strategy != truth);
        if (lies.Count == 0)
            return $"{lead}, every role tells the truth.{Tempted(found)}";
        var (role, most) = lies.MaxBy(row => row.Share.Share)!;
        var others = lies.DistinctBy(row => row.Role).Count() - 1;
        return $"{lead}, {NameOf(role)} {(role.Members.Count == 1 ? "plays" : "play")} {most.Strategy} "
            + $"{Percent(most.Share)} of the time."
            + (others > 0
                ? $" {Count(others, "other role")} also {(others == 1 ? "departs" : "depart")} from the truth."
                : "")
            + Tempted(found);
    }

    private static string Tempted(Evolution found) => found.Tempted is [var most, ..]
        ? $" But {most.Id} is not quite like the rest of its role, and gains {Figure(most.Gain)} by {most.Strategy}."
        : "";

    private static string? Doubt(Evolution found) => found.Status switch
    {
        EquilibriumStatus.Refuted =>
            "These shares are no equilibrium. The populations may circle, or need more --draws.",
        EquilibriumStatus.Unconfirmed =>
            "The draws are too few to show that the regret is near zero. Try more --draws.",
        _ => null,
    };

    private static void Print(World world, Evolution found)
    {
        Line(
            $"Under {world.Scenario.Mechanism.Kind.Name}, each set of like retailers is a role, with a population that "
                + "starts from equal shares.");
        Caveats.OfEpisodes(found.Episode, found.WarmUp);
        var rows = RowsOf(found).FindAll(row => row.Share.Share > 0 || row.Share.ShareHigh > 0);
        Table(
            "The strategies that survive, with 95% intervals",
            rows,
            2 * FewRows,
            Text<Row>("role", row => NameOf(row.Role)),
            Text<Row>("strategy", row => row.Share.Strategy),
            Number<Row>("share", row => Percent(row.Share.Share)),
            Number<Row>("interval", row =>
                double.IsNaN(row.Share.ShareLow)
                    ? "?"
                    : $"{Percent(row.Share.ShareLow)} to {Percent(row.Share.ShareHigh)}"),
            Number<Row>("gain", row => PlusMinus(row.Share.Payoff, 1)));
        Line(
            $"\nRegret {Figure(found.Regret)}, and at most {Figure(found.RegretBound)} at 95%. That is on "
                + $"{Caveats.DrawsOf(found.Draws, found.IndependentDraws)} that the search had not seen,\n"
                + "in which each retailer picks its strategy independently. "
                + "Gains include any subsidy from the platform.");
        if (found.Tempted.Count > 0 && !world.Scenario.HasLottery)
            Line("Ties go by id, which sets like retailers apart. With --set ties=lottery they would be alike.");
        if (RowsOf(found).Exists(row => row.Share.SameAs is not null))
            Line("A strategy that gained a role just the same as another in every draw is counted as that one.");
        if (found.Status != EquilibriumStatus.Refuted && rows.Exists(row => double.IsNaN(row.Share.ShareLow)))
            Line("?: the share may be far off, as the sample is too small, or two strategies seldom differed in it.");
        Caveats.OfMissingIntervals(rows.Select(row => row.Share.Payoff));
    }

    private static List<Row> RowsOf(Evolution found) =>
    [
        .. found.Roles.SelectMany(role =>
            role.Equilibrium.OrderByDescending(share => share.Share).Select(share => new Row(role, share))),
    ];

    private static string NameOf(Role role) => role.Members.Count <= 3
        ? string.Join(", ", role.Members)
        : $"{role.Members[0]} and {role.Members.Count - 1:N0} like it";

    private sealed record Row(Role Role, StrategyShare Share);
}
