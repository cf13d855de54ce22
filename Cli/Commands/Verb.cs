using System.CommandLine;
using ActorMarket.Simulation.Input;
using Serilog;

namespace ActorMarket.Cli;

/// <summary>A command of the program. It turns every failure into one message and an exit code.</summary>
internal abstract class Verb : Command
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    protected Verb(string name, string description, params string[] examples) : base(name, description)
    {
        Examples = examples;
        Add(Flags.LogLevel);
        SetAction(Guarded);
    }

    public IReadOnlyList<string> Examples { get; }

    public static int Refuse(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        foreach (var error in parsed.Errors)
            Console.Error.WriteLine($"error: {Phrases.Printable(error.Message)}");
        var choices = command is Verb
            ? command.Options.Where(option => !option.Hidden).Select(option => option.Name)
            : command.Subcommands.Select(verb => verb.Name);
        Console.Error.WriteLine(
            $"Valid {(command is Verb ? "options" : "commands")}: {string.Join(", ", choices)}. "
                + $"See 'actormarket {(command is Verb ? command.Name + " " : "")}--help'.");
        return BadInput;
    }

    protected void Takes(params IEnumerable<Option> options)
    {
        foreach (var option in options)
            Add(option);
    }

    /// <summary>A scenario, the command's own options, and those that change the scenario.</summary>
    protected void TakesScenario(params IEnumerable<Option> options)
    {
        Add(Flags.Scenario);
        Takes([.. options, Flags.Mechanism, Flags.Set, Flags.Seed, Flags.AllowCode, Flags.Named]);
    }

    protected abstract Task Execute(ParseResult given, CancellationToken cancellation);

    private static string OutOfMemory() =>
        $"error: out of memory. This needs more than the {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB "
            + "that it may use. Memory grows with stores times products, and with the square of the retailers in one "
            + "region. Split the scenario by product or by region, or allow it more.";

    private async Task<int> Guarded(ParseResult given, CancellationToken cancellation)
    {
        Screen.ReserveStandardOutput();
        Logging.Start(given.GetValue(Flags.LogLevel));
        try
        {
            await Execute(given, cancellation);
            return Done;
        }
        catch (Exception error)
        {
            var cause = error is AggregateException several ? several.GetBaseException() : error;
            Log.Debug(cause, "The command failed");
            Console.Error.WriteLine(Logging.Timestamp + cause switch
            {
                OperationCanceledException => "error: interrupted.",
                OutOfMemoryException => OutOfMemory(),
                OverflowException => $"error: overflow: {cause.Message}",
                _ => $"error: {cause.Message}",
            });
            return cause is InputException or OverflowException ? BadInput : Failed;
        }
        finally
        {
            Logging.Close();
        }
    }
}
