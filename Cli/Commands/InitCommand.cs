using System.CommandLine;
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

    public InitCommand()
        : base("init", "Write a commented starter scenario, and a JSON Schema for editors.", "init", "init --examples")
    {
        Add(_path);
        Add(_examples);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var path = given.GetRequiredValue(_path);
        path = Path.GetExtension(path) is ".yaml" or ".yml" ? path : Path.Combine(path, "scenario.yaml");
        var folder = Path.GetDirectoryName(path) ?? "";
        List<(string Path, string Text)> files =
        [
            (path, BuiltIn.Text("starter.yaml")),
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
        Screen.Line(
            $"Wrote {path} and {SchemaFile}{(files.Count > 2 ? $", and {Path.Combine(folder, "examples")}" : "")}. "
                + $"Next: actormarket run {path}");
        return Task.CompletedTask;
    }
}
