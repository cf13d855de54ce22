using System.IO.Compression;
using System.Xml.Linq;

namespace ActorMarket.Tests;

public sealed class InstallTests : SlowTest
{
    // What is committed, built as the README says, and run where neither the checkout nor the clone can help it.
    [Fact]
    public async Task The_tool_installs_from_a_clone_and_runs_a_cluster_elsewhere()
    {
        await Shell($"git clone --quiet {new Uri(Repository.Root).AbsoluteUri} clone");
        await Shell("cd clone && dotnet pack --disable-build-servers && git diff --exit-code && mv packages ..");
        await Shell("rm -rf clone && dotnet tool install --tool-path tools --source packages ActorMarket");
        Assert.Equal(11, Directory.GetFiles(Scratch["packages"], "*.nupkg").Length);
        AssertLabNeedsItsExactSiblings();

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

        var server = Start(
            ["serve", Scratch["examples/classroom.yaml"], "--port", "0", "--json"], program: Scratch["tools/actormarket"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var url = (string)System.Text.Json.Nodes.JsonNode.Parse((await server.FirstLine)!)!["url"]!;
        Assert.Contains("createMap", await http.GetStringAsync($"{url}assets/map.js"));
    }

    // Simulation among them, so that a program which references only the lab still has Simulator and ScenarioFile.
    private void AssertLabNeedsItsExactSiblings()
    {
        var version = typeof(Money).Assembly.GetName().Version!.ToString(3);
        using var package = ZipFile.OpenRead(Scratch[$"packages/ActorMarket.Lab.{version}.nupkg"]);
        var siblings = XDocument.Load(package.GetEntry("ActorMarket.Lab.nuspec")!.Open()).Descendants()
            .Select(element => (Id: (string?)element.Attribute("id"), Version: (string?)element.Attribute("version")))
            .Where(dependency => dependency.Id?.StartsWith("ActorMarket", StringComparison.Ordinal) == true)
            .ToList();
        Assert.Contains(siblings, sibling => sibling.Id == "ActorMarket.Simulation");
        Assert.All(siblings, sibling => Assert.Equal($"[{version}]", sibling.Version));
    }
}
