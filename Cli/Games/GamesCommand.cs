using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class GamesCommand : Verb
{
    private readonly Option<string[]> _seats = new("--seat")
    {
        Description = "A retailer whose moves come from the client. Repeat it for more.",
        HelpName = "ID",
        Required = true,
    };

    private readonly Option<int?> _count =
        Flags.Count("--count", "Games to play side by side; 1 by default.", Games.MostRetailers);

    public GamesCommand() : base(
        "games",
        "Step many games for a learning agent, in a binary protocol on standard input and output.",
        "games examples/star.yaml --seat r1 --count 256 < /dev/null > greeting.bin") =>
            TakesScenario(_seats, _count, Flags.Rounds, Flags.Threads);

    protected override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var world = given.LoadWorld(given.GetValue(Flags.Rounds));
        var seats = given.GetRequiredValue(_seats).Select(name => Flags.Known(name, _seats, world)).ToList();
        var count = given.GetValue(_count) ?? 1;
        if (Games.FaultOf(world, seats, count) is { } fault)
            throw new InputException(new Location(Name), fault);
        if (!Console.IsInputRedirected || !Console.IsOutputRedirected)
            throw new InputException(
                new Location(Name), "this command talks to a program through pipes, and is of no use in a terminal.");

        foreach (var seat in world.Scenario.Retailers.Where(spec => seats.Contains(spec.Id)))
        {
            if (world.Scenario.CarriesOver && seat.Inventory.Replenish is null)
                Flags.WarnOnce($"{Phrases.Quote(seat.Id.Name)} has no 'replenish', which sets the scale of its action "
                    + $"'order'. So it can order at most {AgentAction.LeastReach} units in a round.");
        }

        var control = new StudyControl { Threads = given.GetValue(Flags.Threads) ?? Environment.ProcessorCount };
        using var games = new Games(world, seats, count, control);
        var protocol = new GamesProtocol(games, Console.OpenStandardInput(), Console.OpenStandardOutput());

        // A read of standard input cannot be cancelled, so Ctrl-C only stops the waiting.
        await Task.Run(protocol.Serve, cancellation).WaitAsync(cancellation);
    }
}
