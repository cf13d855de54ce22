using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>Holds the CSV files in a run's folder to its rounds, by writing them again and comparing.</summary>
internal sealed class TableAudit : IDisposable
{
    private readonly List<ComparedTable> _files = [];
    private readonly RunTables _tables;

    public TableAudit(string folder, Scenario scenario)
    {
        _tables = new RunTables(Compared, scenario);

        Stream Compared(string name)
        {
            if (!File.Exists(Path.Combine(folder, name)))
            {
                Missing.Add(name);
                return Stream.Null;
            }
            _files.Add(new ComparedTable(Path.Combine(folder, name)));
            return _files[^1];
        }
    }

    public int Tables => _files.Count;

    public List<string> Missing { get; } = [];

    public void Add(RoundOutcome round) => _tables.Add(round);

    /// <summary>The first difference, once every round is added; or null.</summary>
    public string? Fault(bool isFinished)
    {
        _tables.Flush();
        return _files.Select(file => file.Fault(isFinished)).FirstOrDefault(fault => fault is not null);
    }

    public void Dispose() => _tables.Dispose();
}
