using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>What it costs for the platform to remember, and to search for a policy against that.</summary>
internal static class Sanctions
{
    private const int Pairs = 3;

    public static void Run()
    {
        using var chain = new Chain();
        var (with, without) = MedianPair(Pairs, () => chain.Run(Rules(watchedFor: 3)), () => chain.Run());
        AtMost(
            1.1,
            with.Seconds / without.Seconds,
            $"a chain's year: {Time(with.Seconds)}, against {Time(without.Seconds)}");

        using var room = new Installed(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "classroom.yaml")));
        foreach (var watchedFor in (int[])[3, 100])
        {
            string[] command =
                ["deviate", room.Scenario, "--retailer", "shop6", "--set", "enforcement.fine=40", .. Rules(watchedFor)];
            var (policy, rounds) = MedianPair(
                Pairs,
                () => room.Measure([.. command, "--episode", "200"]),
                () => room.Measure([.. command, "--draws", "200"]));
            AtMost(
                2,
                policy.Seconds / rounds.Seconds,
                $"`deviate --episode 200` with {watchedFor + 3} standings: {Time(policy.Seconds)}, "
                    + $"against {Time(rounds.Seconds)} for 200 single rounds");
        }
    }

    // False alarms keep some of a truthful chain on every step.
    private static string[] Rules(int watchedFor) =>
    [
        "--set", "enforcement.audit_probability=0.2",
        "--set", "enforcement.audit_false_alarms=0.05",
        "--set", "enforcement.fine_cap=100",
        "--set", $"enforcement.sanctions=[{{name: watched, rounds: {watchedFor}, audit_probability: 0.6}}, "
            + "{name: suspended, rounds: 2, suspend: true}]",
    ];
}
