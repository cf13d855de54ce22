// ReleasedPlugin.dll is this file, compiled against release 0.1.0. Never compile it again.
using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Retailers;
using ActorMarket.Shared;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ReleasedPlugin;

public sealed class CountingLiar : Strategy
{
    public override Report Report(Situation situation) =>
        situation.WithStock(situation.Type.Stock.Count + (long)situation.Memory.Sum());

    public override ValueArray<double> Learn(Situation situation, RoundResult result) => [situation.Memory.Sum() + 1];
}

public sealed class VcgWithFee(Money fee) : IMechanism
{
    public static MechanismKind Kind { get; } = new(
        "vcg-with-fee", "", [new("fee", ParameterKind.Money, 3, "")], given => new VcgWithFee(given.Money("fee")));

    public Clearing Clear(Market market, ValueArray<Report?> reports, TransportSolver solver)
    {
        var clearing = new Vcg().Clear(market, reports, solver);
        return clearing with { Payments = [.. clearing.Payments.Select(payment => payment + fee)] };
    }
}

public static class Host
{
    public static async Task<string> Play(string path)
    {
        try
        {
            var loaded = ScenarioFile.Load(path, new LoadOptions { Settings = [Setting.Parse("rounds=2")] });
            var world = new World(loaded.Scenario with { Seed = new Seed(5) });
            var digest = Digest.Start;
            await foreach (var round in Simulator.Run(world, new RunOptions { Solver = TransportSolver.OrTools }))
                digest = digest.Then(round);
            return $"{digest} {BestResponses.Find(world, new StudyControl()).Max(found => found.Regret)}";
        }
        catch (InputException error)
        {
            return error.Cause;
        }
    }
}
