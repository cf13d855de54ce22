using System.Text.RegularExpressions;

namespace ActorMarket.Benchmarks;

/// <summary>A made-up chain's sales in a scratch folder, and the ways to have them worked on.</summary>
internal sealed partial class Chain : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private readonly string _folder;

    public Chain(int stores = 50, int products = 200, int weeks = 52)
    {
        (_folder, Rows) = (Program.NewFolder(), stores * products * weeks);
        Program.RunOther(Python, Script("make_chain.py"), _folder, $"{stores}", $"{products}", $"{weeks}");
    }

    public Installed Program { get; } = new("");

    public int Rows { get; }

    public string Scenario => Path.Combine(_folder, "scenario.yaml");

    public static string SurplusIn(Usage run) => Surplus().Match(run.Output).Groups[1].Value;

    public static string DigestIn(Usage run) => Digest().Match(run.Output).Groups[1].Value;

    public Usage Run(params string[] flags) => Program.Measure(["run", Scenario, .. flags]);

    public Usage Check() => Program.Measure("check", Scenario);

    /// <summary>What an analyst would write instead. It finds the plans alone, and prints their surplus.</summary>
    public Usage RunScript() => Program.MeasureOther(Python, Script("plan_chain.py"), _folder);

    /// <summary>The whole run as data frames, with the time that Python takes to start.</summary>
    public Usage RunFromPython() => Program.MeasureOther(
        "/usr/bin/env",
        $"ACTORMARKET_PROGRAM={Installed.Program}",
        $"PYTHONPATH={Script("")}",
        Python,
        "-c",
        "import sys, actormarket; print(len(actormarket.run(sys.argv[1]).retailers))",
        Scenario);

    /// <summary>Without the time that Python and pandas take to start.</summary>
    public double SecondsInPandas()
    {
        var words = Program.RunOther(Python, Script("read_table.py"), Path.Combine(_folder, "sales.csv")).Split(' ');
        Measure.Agree(Rows, int.Parse(words[1], provider: null), "the rows that pandas read");
        return double.Parse(words[0], provider: null);
    }

    public void Dispose() => Program.Dispose();

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "Peers", name);

    [GeneratedRegex(@"surplus, by the reports +(\S+)")]
    private static partial Regex Surplus();

    [GeneratedRegex(@"Digest (\w+)")]
    private static partial Regex Digest();
}
