using ActorMarket.Simulation;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>
/// Every command on a small chain, and on one ten times as large in each of stores, products and periods.
/// </summary>
internal static class EveryCommand
{
    private const int Stores = 10;
    private const int Products = 4;
    private const int Weeks = 12;

    private static readonly string[][] Commands =
    [
        ["check"], ["run"], ["clear", "--next"], ["deviate"], ["trial"], ["deter"], ["evolve"], ["calibrate"],
        ["compare"], ["order", "--set", "defaults.purchase_cost=2"], ["sweep", "--mechanisms", "wvt,vcg"],
    ];

    public static void Run()
    {
        using var small = new Chain(Stores, Products, Weeks);
        using var stores = new Chain(10 * Stores, Products, Weeks);
        using var products = new Chain(Stores, 10 * Products, Weeks);
        using var periods = new Chain(Stores, Products, 10 * Weeks);

        foreach (var command in Commands)
            Print(command[0], chain => chain.Program.Measure([command[0], chain.Scenario, .. command[1..]]).Seconds);
        Print("run --out", chain => chain.Run("--out", FolderOf(chain)).Seconds);
        Print("verify", chain => chain.Program.Measure("verify", FolderOf(chain)).Seconds);
        Print("report", chain => chain.Program.Measure("report", FolderOf(chain)).Seconds);
        Print("run from Python", chain => chain.RunFromPython().Seconds);
        Print("run in the library", chain => Warm(() => Play(chain), runs: 3));

        void Print(string what, Func<Chain, double> seconds)
        {
            var least = seconds(small);
            Console.WriteLine(
                $"  {what,-20}{Time(least),10}; ten times the stores {seconds(stores) / least,5:0.0}×, "
                    + $"the products {seconds(products) / least,5:0.0}×, "
                    + $"the periods {seconds(periods) / least,5:0.0}×");
        }
    }

    private static string FolderOf(Chain chain) => Path.ChangeExtension(chain.Scenario, "run");

    private static void Play(Chain chain)
    {
        var world = ScenarioFile.Load(chain.Scenario);
        Agree(world.Scenario.Rounds, Simulator.Run(world).ToBlockingEnumerable().Count(), "the rounds played");
    }
}
