using System.Reflection;

namespace ActorMarket.Tests;

/// <summary>An assembly that was compiled against release 0.1.0, with the results that it had there.</summary>
public sealed class ReleasedPluginTests
{
    private static readonly string Plugin = Repository.Path("Tests/Fixtures/plugin-0.1.0/ReleasedPlugin.dll");
    private static readonly string Market = Repository.Path("Tests/Fixtures/examples-0.1.0/market.yaml");

    [Fact]
    public async Task Its_strategy_and_its_mechanism_load_and_play()
    {
        var run = await Terminal.Run(
            "run", Market, "--json", "--allow-code", "--set", $"plugins={Plugin}",
            "--mechanism", "vcg-with-fee", "--set", "retailers.island.strategy=counting-liar");
        Assert.Equal("eb27c2e23a43a312149120ea7a867578e5fb03700cbaab1e27d1d1c2c1dd4352", run.Digest);
    }

    [Fact]
    public async Task Its_calls_to_the_library_still_bind()
    {
        var play = Assembly.LoadFrom(Plugin).GetType("ReleasedPlugin.Host")!.GetMethod("Play")!
            .CreateDelegate<Func<string, Task<string>>>();
        Assert.Equal("0f4be2a749e859b262b525876099f774ee907b2ae806678f8c0bdb63ae267cd4 13.0772", await play(Market));
        Assert.Equal("cannot be read: there is no such file.", await play("no-such.yaml"));
    }
}
