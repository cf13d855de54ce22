using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>Studies of the star, in this program and in earlier releases.</summary>
internal static class AgainstRelease
{
    private const int Pairs = 3;

    public static void Compare()
    {
        if (Named("ACTORMARKET_RELEASE", "0.1.0") is not { } release)
            return;
        using var program = OnTheStar();
        string[] command = ["compare", program.Scenario];
        var (then, now) =
            MedianPair(Pairs, () => program.MeasureOther(release, command), () => program.Measure(command));
        AtLeast(
            4,
            then.Seconds / now.Seconds,
            $"`compare` of the star: {Time(now.Seconds)}, against {Time(then.Seconds)} in the release");
    }

    public static void Studies()
    {
        using var program = OnTheStar();
        var everyone = string.Join(',', Enumerable.Range(1, 10).Select(number => $"r{number}"));
        var (ring, compare) = MedianPair(
            Pairs,
            () => program.Measure("deviate", program.Scenario, "--ring", everyone),
            () => program.Measure("compare", program.Scenario));
        AtMost(
            1,
            ring.Seconds / compare.Seconds,
            $"a ring of ten: {Time(ring.Seconds)}, and `compare` {Time(compare.Seconds)}");

        if (Named("ACTORMARKET_LAST_RELEASE", "0.4.0") is not { } release)
            return;
        foreach (var study in (string[])["trial", "evolve"])
        {
            var (now, then) = MedianPair(
                Pairs,
                () => program.Measure(study, program.Scenario),
                () => program.MeasureOther(release, study, program.Scenario));
            AtMost(
                2,
                now.Seconds / then.Seconds,
                $"`{study}`: {Time(now.Seconds)}, and {Time(then.Seconds)} in the release");
        }
    }

    /// <summary>
    /// The published release that a variable names. Without one, it says that the benchmark is skipped.
    /// </summary>
    public static string? Named(string variable, string version)
    {
        var release = Environment.GetEnvironmentVariable(variable);
        if (release is null)
            Console.WriteLine($"  skipped: {variable} does not name a published {version}");
        return release;
    }

    private static Installed OnTheStar() => new(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "star.yaml")));
}
