using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ActorMarket.Cli;

/// <summary>The usual help, followed by examples.</summary>
internal sealed class ExampleHelp(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        Console.WriteLine("Examples:");
        foreach (var example in (command as Verb)?.Examples
            ?? command.Subcommands.OfType<Verb>().Select(verb => verb.Examples[0]))
            Console.WriteLine($"  actormarket {example}");
        return Verb.Done;
    }
}
