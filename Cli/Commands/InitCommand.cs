using System.CommandLine;
using ActorMarket.Input;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class InitCommand : Verb
{
    private const string SchemaFile = "scenario.schema.json";

    private static readonly Resources BuiltIn = new(typeof(InitCommand).Assembly);

    private readonly Argument<string> _path = new("path")
    {
        Description = "The scenario to write, or a folder for it.",
        DefaultValueFactory = _ => "scenario.yaml",
    };

    private readonly Option<bool> _examples =
        new("--examples") { Description = "Also write the examples that the docs and the help use." };

    private readonly Option<string[]> _from = new("--from")
    {
        Description = "Write the scenario for these files of yours: sales, stock, products, stores or lanes.",
        HelpName = "FILE...",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _encoding = new("--encoding")
    {
        Description = "With --from: the encoding of those files that are not UTF-8, such as windows-1252.",
        HelpName = "NAME",
    };

    public InitCommand() : base(
        "init",
        "Write a commented scenario to start from, and a JSON Schema for editors.",
        "init",
        "init --examples",
        "init stores.yaml --from examples/exports/till.csv examples/exports/stock.csv")
    {
        Add(_path);
        Add(_from);
        Add(_encoding);
        Add(_examples);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var path = given.GetRequiredValue(_path);
        path = Path.GetExtension(path) is ".yaml" or ".yml" ? path : Path.Combine(path, "scenario.yaml");
        var folder = Path.GetDirectoryName(path) ?? "";
        var encoding = given.GetValue(_encoding);
        var draft = given.GetValue(_from) is [_, ..] exports ? ScenarioDraft.For(exports, path, encoding) : null;
        if (draft is null && encoding is not null)
            throw new InputException(new Location(_encoding.Name), "needs --from.");
        List<(string Path, string Text)> files =
        [
            (path, draft ?? BuiltIn.Text("starter.yaml")),
            (Path.Combine(folder, SchemaFile), ScenarioSchema.Json()),
            .. BuiltIn.Under("examples")
                .Where(_ => given.GetValue(_examples))
                .Select(name => (Path.Combine(folder, name), BuiltIn.Text(name))),
        ];

        // A file that is already just as it would be written is no obstacle, so init can be run again.
        if (files.Find(file =>
            Path.Exists(file.Path)
                && (!File.Exists(file.Path) || File.ReadAllText(file.Path) != file.Text)).Path is { } taken)
            throw new InputException(
                new Location(taken), "this file exists, and is left as it is. Give another path, or move it.");
        foreach (var (name, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(name))!);
            File.WriteAllText(name, text);
        }
        var examples = files.Count > 2 ? $", and {Path.Combine(folder, "examples")}" : "";
        Screen.Line($"Wrote {path} and {SchemaFile}{examples}.");
        var isReady = draft is null || Review(draft, path);
        Screen.Line(isReady ? $"Next: actormarket run {path}" : $"Correct that, and then: actormarket check {path}");
        if (draft is not null && CanPlan(path))
            Screen.Line($"To plan transfers: actormarket clear {path} --next");
        return Task.CompletedTask;
    }

    private static bool CanPlan(string path)
    {
        try
        {
            ChainFile.Load(path);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Shows what the draft assumed, and whether it can be read as it stands.
    private static bool Review(string draft, string path)
    {
        Screen.Line("Please look at these lines:");
        foreach (var (number, line) in ScenarioDraft.Marked(draft))
            Screen.Line($"{number,4}  {line.Trim()}");
        try
        {
            ScenarioFile.Load(path, new LoadOptions { Warn = Flags.WarnOnce });
            return true;
        }
        catch (InputException error)
        {
            Screen.Line($"It cannot be run yet: {error.Message}");
            return false;
        }
    }
}
