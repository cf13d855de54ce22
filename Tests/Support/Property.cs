using ActorMarket.Mechanisms;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>
/// CsCheck with fixed seeds. Left to itself it seeds only its first case, so a test could pass today and fail tomorrow.
/// </summary>
internal static class Property
{
    private const int ShrinkingTries = 3000;

    public static IEnumerable<T> Cases<T>(this Gen<T> gen, int count) =>
        Enumerable.Range(0, count).Select(index => gen.Generate(SeedOf(index), null, out _));

    /// <summary>Fails with the smallest counterexample that CsCheck can shrink the first one to.</summary>
    public static void Holds<T>(this Gen<T> gen, int count, Action<T> assert, bool inParallel = true)
    {
        var threads = inParallel ? Environment.ProcessorCount : 1;
        var failed = gen.Cases(count).Index().AsParallel().AsOrdered().WithDegreeOfParallelism(threads)
            .Select(each => (each.Index, Error: Record.Exception(() => assert(each.Item))))
            .FirstOrDefault(each => each.Error is not null);
        if (failed.Error is null)
            return;
        gen.Sample(assert, seed: SeedOf(failed.Index).ToString(), iter: ShrinkingTries, threads: threads, print: Print);
        throw failed.Error;
    }

    private static PCG SeedOf(int index) => new(1, RandomSource.Mix((ulong)index));

    private static string Print<T>(T value) => value switch
    {
        Scenario scenario => ScenarioWriter.ToYaml(scenario),
        TransportProblem problem => Check.Print(
            (problem.Quantities.ToArray(), Enumerable.Range(0, problem.Sellers).Select(i => problem.Row(i).ToArray()))),
        _ => $"{value}",
    };
}
