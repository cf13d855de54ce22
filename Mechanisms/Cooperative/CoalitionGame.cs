using System.Numerics;
using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Mechanisms;

/// <summary>
/// What every group of a region's traders could make by trading among themselves. A coalition is a bit mask of nodes.
/// </summary>
internal sealed class CoalitionGame
{
    /// <summary>Each one more doubles the work: this is 4,096 solves.</summary>
    public const int MostPlayers = 12;

    private readonly long[] _worth;

    /// <param name="problem">With every weight 1.</param>
    public CoalitionGame(TransportProblem problem, TransportSolver solver)
    {
        Players = problem.Nodes <= MostPlayers
            ? problem.Nodes
            : throw new ArgumentException(
                $"Coalitions can be counted for at most {MostPlayers} traders.", nameof(problem));
        _worth = new long[1 << Players];
        var (part, solution) = (new TransportProblem(), new TransportSolution());
        for (var coalition = 1; coalition <= Everyone; coalition++)
        {
            var (sellers, buyers) = (coalition & ((1 << problem.Sellers) - 1), coalition >> problem.Sellers);
            if (sellers == 0 || buyers == 0)
                continue;
            Restrict(problem, sellers, buyers, part);
            solver.Plan(part, solution);
            _worth[coalition] = new WeightedMoney(solution.Objective).Per(Weight.One).Ticks;
        }
    }

    public int Players { get; }

    public int Everyone => (1 << Players) - 1;

    /// <summary>A coalition's surplus, in ticks.</summary>
    public long this[int coalition] => _worth[coalition];

    public static IEnumerable<int> Members(int coalition)
    {
        for (; coalition != 0; coalition &= coalition - 1)
            yield return BitOperations.TrailingZeroCount(coalition);
    }

    /// <summary>The most by which any coalition could better the given gains on its own; 0 if none could.</summary>
    public Money MaxExcess(IReadOnlyList<Money> gains)
    {
        var held = new long[_worth.Length];
        for (var coalition = 1; coalition <= Everyone; coalition++)
            held[coalition] =
                held[coalition & (coalition - 1)] + gains[BitOperations.TrailingZeroCount(coalition)].Ticks;
        return new Money(_worth.Zip(held, (worth, got) => worth - got).Max());
    }

    private static void Restrict(TransportProblem whole, int sellers, int buyers, TransportProblem part)
    {
        part.Resize(int.PopCount(sellers), int.PopCount(buyers));
        var node = 0;
        foreach (var member in Members(sellers | (buyers << whole.Sellers)))
            part.Quantities[node++] = whole.Quantities[member];
        var row = 0;
        foreach (var seller in Members(sellers))
        {
            var column = 0;
            foreach (var buyer in Members(buyers))
                part.Row(row)[column++] = whole.Row(seller)[buyer];
            row++;
        }
    }
}
