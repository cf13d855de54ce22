using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>
/// A strategy whose every report depends on every earlier result, so that a lesson lost or learnt twice shows.
/// </summary>
internal sealed class Stateful : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new("stateful", "", [], _ => new Stateful());

    public static LoadOptions Loading { get; } = new() { Strategies = [.. StrategyKind.BuiltIn, Kind] };

    public override Report Report(Situation situation) =>
        situation.WithStock(situation.Type.Stock.Count + (long)situation.Memory.Sum() % 17);

    public override ValueArray<double> Learn(Situation situation, RoundResult result) =>
        [situation.Memory.Sum() + 1 + Math.Abs(result.Gain.Ticks % 5)];
}
