using ActorMarket.Lab;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>What a study must say about the limits of its own findings.</summary>
internal static class Caveats
{
    public const string NothingMoves =
        "Nothing could move in the rounds played, so this says nothing about the market's rules. "
        + "Check the stocks, demands and lanes.";

    /// <summary>Printed under a table that has a "± ?".</summary>
    public static void OfMissingIntervals(IEnumerable<Estimate> shown)
    {
        if (shown.All(estimate => estimate.HasInterval))
            return;
        Line(
            $"\n± ?: the sample is too small for an interval that holds. That takes {Estimate.FewestSamples} "
                + $"independent draws, {Estimate.FewestExceptions} of which\ndiffer from the commonest value, "
                + "and more where audits are rare. A rare gain or loss may not have shown yet.");
    }

    /// <param name="warmUp">Null unless stock carries over.</param>
    public static void OfEpisodes(int episode, int? warmUp)
    {
        if (warmUp is { } rounds)
            Line(
                $"{Episodes(episode, rounds)}\nA gain is in profit, with stock counted at cost. "
                    + "A strategy that was not tried may do better.");
        else if (episode > 1)
            Line($"Each draw is {episode:N0} rounds in a row, and every memory starts empty.");
    }

    public static string Episodes(int episode, int warmUp, string unit = "draw") =>
        $"Stock carries over, so each {unit} is {Count(episode, "round")} in a row, after a warm-up of {warmUp:N0}.";

    /// <summary>For a study of lies or breaches; null where a round leaves nothing to the next.</summary>
    public static string? OfOneRound(Scenario scenario) =>
        scenario.CarriesOver ? OneRoundAtATime
        : scenario.Enforcement.HasSanctions
            ? "Each round is taken alone and in good standing, so sanctions play no part. "
                + "'deviate' and 'deter' count them with --episode."
        : null;

    public static string DrawsOf(int draws, int independent) => draws == independent
        ? Count(draws, "independent draw")
        : $"{Count(draws, "draw")}, {independent:N0} of them independent";

    public static string Periods(RoundRange range, Scenario scenario)
    {
        var (first, last) = (scenario.PeriodOf(new(range.First)), scenario.PeriodOf(new(range.Last)));
        if (range.Count == 1)
            return $"round {range.First}" + (first is null ? "" : $" (period {first})");
        return $"rounds {range.First} to {range.Last}" + (last is null ? "" : $" (periods {first} to {last})");
    }

    public static string Rounds(ValueArray<int> rising) => rising.Count switch
    {
        1 => $"round {rising[0]}",
        > 2 when rising[^1] - rising[0] < rising.Count => $"rounds {rising[0]} to {rising[^1]}",
        _ => $"rounds {Phrases.Some([.. rising.Select(round => $"{round}")], 20)}",
    };

    /// <summary>Says which rounds a finding is for, unless the scenario has but the one.</summary>
    public static void OfRounds(SearchedRounds searched, ProductMarket market)
    {
        if (market.Draws.Distinct != 1 || market.Scenario.Rounds > 1 || searched.Rounds[^1] != RoundNumber.First)
            Line(Searched(searched, market));
    }

    private static string Searched(SearchedRounds searched, ProductMarket market)
    {
        var (rounds, all) = (searched.Rounds, market.Scenario.Rounds);
        var list = Rounds([.. rounds.Select(round => round.Value)]);
        if (searched.WithTrade is { } trading)
            return trading == 0
                ? $"That is for {list} of {all:N0}. In none of them would truthful retailers trade."
                : $"That is for {list}, spread over the {trading:N0} of {all:N0} that have trade.";
        if (market.Draws.Distinct is null)
            return $"That is for {list} alone, drawn at random. --seed and --draws give others.";
        if (all > 1 && rounds.Count == all)
            return $"That is for all {all:N0} rounds.";
        return market.Scenario.HasChance
            ? $"That is for {list} alone. With learning or chance, other rounds can differ: --draws searches more."
            : $"That is for {list}.";
    }
}
