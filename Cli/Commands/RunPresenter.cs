using System.CommandLine;
using ActorMarket.Cli.Output;
using ActorMarket.Cli.Terminal;
using ActorMarket.Simulation;

namespace ActorMarket.Cli.Commands;

/// <summary>Takes a run's rounds as they come, and then shows them as the flags ask: a summary, or JSON.</summary>
internal sealed class RunPresenter : IDisposable
{
    private readonly World _world;
    private readonly List<RetailerId> _statements;
    private readonly RunJson? _json;

    public RunPresenter(World world, ParseResult given)
    {
        (_world, Totals) = (world, new RunTotals(world));
        _statements = given.Retailers(Flags.Statement, world);
        _json = given.GetValue(Flags.Json) ? new RunJson() : null;
    }

    public RunTotals Totals { get; }

    public void Add(RoundOutcome outcome)
    {
        Totals.Add(outcome);
        _json?.Add(outcome);
    }

    public void Show(string? folder)
    {
        var warning = KnownManipulations.In(_world).ToList() is { Count: > 0 } known
            ? $"Open to manipulation: {string.Join("; ", known)}. See 'actormarket deviate'."
            : null;
        if (_json is null)
        {
            RunSummary.Print(_world, Totals, _statements, warning, folder);
            return;
        }
        if (warning is not null)
            Progress.Note(warning);
        _json.Print(Totals.Digest);
    }

    public void Dispose() => _json?.Dispose();
}
