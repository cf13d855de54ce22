using System.CommandLine;
using ActorMarket.Cli.Output;
using ActorMarket.Cli.Terminal;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli.Commands;

/// <summary>Takes a run's rounds as they come, and then shows them as the flags ask: a summary, or JSON.</summary>
internal sealed class RunPresenter : IDisposable
{
    private readonly World _world;
    private readonly string[] _statements;
    private readonly RunJson? _json;

    public RunPresenter(World world, ParseResult given)
    {
        (_world, Totals) = (world, new RunTotals(world));
        _statements = given.GetValue(Flags.Statement) ?? [];
        if (_statements.FirstOrDefault(id => !world.Roster.Contains(new RetailerId(id))) is { } stranger)
            throw new InputException(new Location(Flags.Statement.Name), Phrases.Unknown("retailer", stranger, world.Roster.Select(id => id.Name)));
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
        if (_json is not null)
            _json.Print(Totals.Digest);
        else
            RunSummary.Print(_world, Totals, _statements, folder);
    }

    public void Dispose() => _json?.Dispose();
}
