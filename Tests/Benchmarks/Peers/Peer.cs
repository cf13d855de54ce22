using System.Globalization;
using System.Runtime.InteropServices;
using ActorMarket.Mechanisms;

namespace ActorMarket.Benchmarks;

/// <summary>Other solvers, as programs that time one solve of a problem and print its optimum.</summary>
internal sealed class Peer : IDisposable
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Peers");

    private static readonly Lazy<string> LemonProgram = new(() =>
    {
        using var shell = new Installed("");
        shell.RunOther(
            "g++",
            "-O3",
            "-march=native",
            "-std=c++17",
            "-w",
            Path.Combine(Folder, "lemon_solve.cpp"),
            "-o",
            Path.Combine(Folder, "lemon_solve"));
        return Path.Combine(Folder, "lemon_solve");
    });

    private readonly Installed _shell = new("");
    private readonly string _file;
    private readonly Int128 _optimum;
    private readonly string _runs;

    /// <param name="optimum">Ours, which each peer must match exactly.</param>
    public Peer(TransportProblem problem, Int128 optimum)
    {
        (_file, _optimum, _runs) = (_shell.NewFolder(), optimum, problem.Nodes > 1500 ? "1" : "5");
        using var file = File.Create(_file);
        file.Write(MemoryMarshal.AsBytes<long>([problem.Sellers, problem.Buyers]));
        file.Write(MemoryMarshal.AsBytes(problem.Quantities));
        for (var seller = 0; seller < problem.Sellers; seller++)
            file.Write(MemoryMarshal.AsBytes(problem.Row(seller)));
    }

    /// <summary>Debian's python3-pot.</summary>
    public double Pot() =>
        Seconds(_shell.RunOther("/usr/bin/python3", Path.Combine(Folder, "pot_solve.py"), _file, _runs), "POT");

    /// <summary>Debian's liblemon-dev.</summary>
    public double Lemon() => Seconds(_shell.RunOther(LemonProgram.Value, _file, _runs), "LEMON");

    public void Dispose() => _shell.Dispose();

    private double Seconds(string output, string name)
    {
        var words = output.Trim().Split(' ');
        Measure.Agree(_optimum, Int128.Parse(words[1], CultureInfo.InvariantCulture), $"the optimum, against {name}'s");
        return double.Parse(words[0], CultureInfo.InvariantCulture);
    }
}
