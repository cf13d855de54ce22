using System.Collections.Immutable;

namespace ActorMarket.Mechanisms;

/// <summary>
/// What every group of a region's traders could make by trading among themselves. A coalition is a bit mask of nodes.
/// </summary>
internal sealed class CoalitionGame
{
    /// <summary>Each one more doubles the work: this is 4,096 solves.</summary>
    public const int MostPlayers = 12;

    private static readonly ImmutableArray<int>[] MembersOf =
    [
        .. Enumerable.Range(0, 1 << MostPlayers).Select(coalition =>
            Enumerable.Range(0, MostPlayers).Where(player => (coalition >> player & 1) == 1).ToImmutableArray()),
    ];

    private readonly long[] _worth;

    /// <param name="problem">With every weight 1.</param>
    public CoalitionGame(TransportProblem problem, TransportSolver solver)
    {
        Players = problem.Nodes <= MostPlayers
            ? problem.Nodes
            : throw new ArgumentException(
                $"Coalitions can be counted for at most {MostPlayers} traders.", nameof(problem));
        _worth = new long[1 << Players];
        solver.SolveSubsets(problem, (coalition, optimum) =>
            _worth[coalition] = new WeightedMoney(optimum).Per(Weight.One).Ticks);
    }

    public int Players { get; }

    public int Everyone => (1 << Players) - 1;

    /// <summary>A coalition's surplus, in ticks.</summary>
    public long this[int coalition] => _worth[coalition];

    public static ImmutableArray<int> Members(int coalition) => MembersOf[coalition];

    /// <summary>Writes each coalition's total of its members' amounts.</summary>
    public static void AddUp(ReadOnlySpan<long> amounts, Span<long> totals)
    {
        totals[0] = 0;
        for (var player = 0; player < amounts.Length; player++)
        {
            var amount = amounts[player];
            var joined = totals.Slice(1 << player, 1 << player);
            for (var earlier = 0; earlier < joined.Length; earlier++)
                joined[earlier] = totals[earlier] + amount;
        }
    }

    /// <summary>
    /// Single players, and the coalitions short of everyone that need each of their members. One that is worth as much
    /// without a member never has the strongest complaint.
    /// </summary>
    public List<int> EssentialCoalitions()
    {
        List<int> essential = [];
        for (var coalition = 1; coalition < Everyone; coalition++)
        {
            var unproved = coalition;
            while (unproved != 0 && _worth[coalition ^ (unproved & -unproved)] < _worth[coalition])
                unproved &= unproved - 1;
            if (unproved == 0 || int.IsPow2(coalition))
                essential.Add(coalition);
        }
        return essential;
    }

    /// <summary>The most by which any coalition could better the given gains on its own; 0 if none could.</summary>
    public Money MaxExcess(IReadOnlyList<Money> gains)
    {
        Span<long> held = stackalloc long[_worth.Length];
        AddUp([.. gains.Select(gain => gain.Ticks)], held);
        long most = 0;
        for (var coalition = 1; coalition <= Everyone; coalition++)
            most = Math.Max(most, _worth[coalition] - held[coalition]);
        return new Money(most);
    }
}
