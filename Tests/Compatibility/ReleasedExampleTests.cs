using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>The examples of release 0.1.0, with the digests that it gave them.</summary>
public sealed class ReleasedExampleTests
{
    private static readonly string Folder = Repository.Path("Tests/Fixtures/examples-0.1.0");

    private static readonly Dictionary<string, string> Digests = File.ReadLines(Path.Combine(Folder, "digests.txt"))
        .Select(line => line.Split(' '))
        .ToDictionary(words => words[1], words => words[0]);

    public static TheoryData<string> Examples => [.. Digests.Keys];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_keeps_its_digest(string file)
    {
        var rounds = Simulator.Run(ScenarioFile.Load(Path.Combine(Folder, file)));
        var digest = await rounds.AggregateAsync(Digest.Start, (sofar, round) => sofar.Then(round));
        Assert.Equal(Digests[file], digest.Hex);
    }
}
