using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Lab;

/// <summary>What each group of one region's retailers could make alone, in one draw.</summary>
internal sealed class RegionGame
{
    private readonly CoalitionGame _game;
    private readonly int[] _traders;

    public RegionGame(Draw draw, ValueArray<int> members)
    {
        using var region = Region.Rent(draw.Terms.Market, draw.Truths, members, new LaneRule(Weighted: false));
        _game = new CoalitionGame(region.Problem, TransportSolver.Incremental);
        _traders = [.. Enumerable.Range(0, _game.Players).Select(node => region[node].Index)];
    }

    /// <summary>Whether no group would rather trade alone, allowing each member a tick of rounding.</summary>
    public bool Accepts(Money[] gains) =>
        _game.MaxExcess([.. _traders.Select(trader => gains[trader])]).Ticks <= _game.Players;
}
