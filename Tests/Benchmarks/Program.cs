using ActorMarket.Benchmarks;

// Each benchmark times the things that it compares in one run, checks that their answers agree, and prints ratios.
var benchmarks = new OrderedDictionary<string, Action>
{
    ["chain"] = ChainsYear.Run,
    ["chain-wide"] = ChainsYear.Wide,
    ["chain-tenfold"] = ChainsYear.TenTimes,
    ["loading"] = ChainsYear.Loading,
    ["chain-nodes"] = ChainOnNodes.Run,
    ["carry-over"] = CarryOver.Run,
    ["sanctions"] = Sanctions.Run,
    ["plan"] = PlanSpeed.Run,
    ["backtests"] = PlanEarnings.Run,
    ["fixed-charge"] = PlanSearch.FixedCharges,
    ["trucks"] = PlanSearch.SharedTrucks,
    ["steps"] = StepsOfARound.Run,
    ["commands"] = EveryCommand.Run,
    ["studies"] = AgainstRelease.Studies,
    ["compare"] = AgainstRelease.Compare,
    ["ortools"] = AgainstOrTools.Run,
    ["peers"] = AgainstPeers.Solves,
    ["ties"] = AgainstPeers.Ties,
    ["large"] = AgainstPeers.TenThousand,
    ["walmart"] = AgainstPeers.WholeProcess,
    ["threads"] = Scaling.Threads,
    ["regions"] = Scaling.Regions,
    ["rounds"] = Scaling.Rounds,
    ["start"] = Scaling.Start,
    ["small"] = SmallMarkets.Run,
    ["deviate"] = AgainstOrTools.BestResponsesOfStores,
    ["cluster"] = OnACluster.Rounds10000,
    ["recovery"] = OnACluster.Recovery,
    ["seats"] = LiveSeats.Run,
    ["games"] = GamesFromPython.Run,
};

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"No benchmark is called '{unknown}'. Choose from: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}
Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription}");
foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"\n{name}");
    benchmarks[name]();
}
return 0;
