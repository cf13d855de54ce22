namespace ActorMarket.Tests.Slow;

public sealed class InstallTests : SlowTest
{
    // What is committed, built as the README says, and run where neither the checkout nor the clone can help it.
    [Fact]
    public async Task The_tool_installs_from_a_clone_and_runs_a_cluster_elsewhere()
    {
        await Shell($"git clone --quiet {new Uri(Repository.Root).AbsoluteUri} clone");
        await Shell("cd clone && dotnet pack --disable-build-servers && git diff --exit-code && mv packages ..");
        await Shell("rm -rf clone && dotnet tool install --tool-path tools --source packages ActorMarket");
        Assert.Equal(7, Directory.GetFiles(Scratch["packages"], "*.nupkg").Length);

        var installed = await Shell("""
            PATH=$PWD/tools:$PATH
            actormarket init --examples
            actormarket run examples/market.yaml --nodes 3 --out runs/market
            actormarket verify runs/market
            actormarket report runs/market
            actormarket deter examples/two-shops.yaml --out runs/deterrence
            """);
        Assert.Contains((await Terminal.Run("run", "examples/market.yaml", "--json")).Digest, installed.Output);
        Assert.True(File.Exists(Scratch["runs/deterrence/deterrence.png"]));
    }
}
