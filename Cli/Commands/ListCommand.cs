using System.CommandLine;
using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Cli;

internal sealed class ListCommand : Verb
{
    public ListCommand()
        : base("list", "List the mechanisms and strategies, with their parameters.", "list", "list --json") =>
            Add(Flags.Json);

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var mechanisms = MechanismKind.BuiltIn
            .Select(kind => new Entry(kind.Name, kind.Summary, kind.Parameters, Promises(kind.Guarantees)))
            .ToList();
        var strategies =
            StrategyKind.BuiltIn.Select(kind => new Entry(kind.Name, kind.Summary, kind.Parameters, [])).ToList();
        if (given.GetValue(Flags.Json))
        {
            Screen.PrintJson(new { mechanisms, strategies });
            return Task.CompletedTask;
        }
        Print("Mechanisms", mechanisms);
        Print("Strategies", strategies);
        return Task.CompletedTask;
    }

    private static void Print(string title, List<Entry> entries) => Screen.Table(
        title,
        entries,
        mostRows: int.MaxValue,
        Screen.Text<Entry>("name", entry => entry.Name),
        Screen.Text<Entry>("what it does, and its parameters", entry =>
            string.Join('\n', entry.Parameters.Select(Describe).Prepend(Describe(entry)))));

    private static List<string> Promises(Guarantees guarantees) =>
        [
            .. Enum.GetValues<Guarantees>()
                .Where(one => one != Guarantees.None && guarantees.HasFlag(one))
                .Select(Names.Name),
        ];

    private static string Describe(Entry entry) =>
        entry.Summary + (entry.Guarantees.Count > 0 ? $"\nIt is {string.Join(", ", entry.Guarantees)}." : "");

    private static string Describe(Parameter parameter) =>
        $"· {parameter.Name}: {parameter.Meaning}{(parameter.Default is { } usual ? $" (default {usual})" : "")}";

    private sealed record Entry(
        string Name, string Summary, IReadOnlyList<Parameter> Parameters, IReadOnlyList<string> Guarantees);
}
