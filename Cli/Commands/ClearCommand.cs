using System.CommandLine;
using ActorMarket.Input;
using ActorMarket.Planning;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class ClearCommand : Verb
{
    private readonly Option<string[]> _headings = new("--heading")
    {
        Description =
            $"With --out: put this column in {TransferFiles.ImportFile}, under your ERP's heading. Repeat it for each.",
        HelpName = "COLUMN=HEADING",
    };

    public ClearCommand()
        : base(
            "clear",
            "Play one round without actors; or, with --next, plan the transfers for the coming period.",
            "clear examples/two-shops.yaml",
            "clear examples/own-data/scenario.yaml --round 3",
            "clear examples/next-week/scenario.yaml --next --out runs/transfers",
            "clear examples/market.yaml --solver ortools --json")
    {
        TakesScenario(
            [
                Flags.Round,
                .. NextFlags.All,
                Flags.Out,
                Flags.Force,
                _headings,
                Flags.Solver,
                Flags.Statement,
                Flags.Json,
            ]);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation) =>
        NextFlags.AreGiven(given) ? PlanNext(given, cancellation) : ClearRound(given);

    private async Task ClearRound(ParseResult given)
    {
        var (import, world) = (ImportColumns(given), given.LoadWorld());
        var round = given.RoundOf(world) ?? RoundNumber.First;
        using var presenter = new RunPresenter(world, given);
        using var folder = OutFolder.Claim(given, Name);
        var outcome = Simulator.Clear(world, given.GetRequiredValue(Flags.Solver), round);
        if (outcome.Clearing.Shipments.Count == 0 && world.Scenario.Rounds > 1)
            Progress.Note($"Nothing moves in round {round} of {world.Scenario.Rounds:N0}. --round takes another.");
        if (folder is not null)
            await TransferFiles.Write(folder.File, RoundTransfers.Of(world, outcome), world.Scenario, import);
        presenter.Add(outcome);
        presenter.Show(Digest.Start.Then(outcome));
        TellOf(folder, given);
    }

    private async Task PlanNext(ParseResult given, CancellationToken cancellation)
    {
        // The warnings are among the plan's cautions.
        var (import, chain) = (ImportColumns(given), NextFlags.Load(given, warn: _ => { }));
        var options = NextFlags.Planning(given, chain);
        using var folder = OutFolder.Claim(given, Name);
        TransferPlan plan;
        using (var progress = new Progress())
            plan = await Task.Run(
                () => TransferPlanner.Plan(chain, options with { Progress = progress.Report }, cancellation),
                CancellationToken.None);

        if (folder is not null)
        {
            await TransferFiles.Write(folder.File, plan, chain.Scenario, import);
            File.WriteAllText(
                folder.File("scenario.yaml"), ScenarioWriter.ToYaml(RoundTransfers.AsMarket(chain, plan)));
        }
        if (given.GetValue(Flags.Json))
        {
            foreach (var caution in plan.Cautions)
                Progress.Note(Phrases.Printable($"caution: {caution}"));
            Screen.PrintJson(new { Next = TransferFiles.AsJson(plan) });
        }
        else
            TransferSummary.Print(plan);
        TellOf(folder, given);
    }

    private List<Renamed> ImportColumns(ParseResult given)
    {
        var (at, pairs) = (new Location(_headings.Name), given.GetValue(_headings) ?? []);
        if (pairs.Length > 0 && given.GetValue(Flags.Out) is null)
            throw new InputException(at, "needs --out.");
        return [.. pairs.Select(pair => Heading(pair, at))];
    }

    private static Renamed Heading(string pair, Location at)
    {
        if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } heading])
            throw new InputException(at, $"takes COLUMN=HEADING, such as units=Quantity, not {Phrases.Quote(pair)}.");
        var column = new Field("column", new Scalar(at, name));
        return new Renamed(column.OneOf("column", TransferFiles.ColumnNames, known => known), heading);
    }

    private static void TellOf(OutputFolder? folder, ParseResult given)
    {
        if (folder is not null && !given.GetValue(Flags.Json))
            Screen.Line($"\nEvery transfer is in {folder.Path}. To print, open {folder.File(TransferFiles.PageFile)}.");
    }
}
