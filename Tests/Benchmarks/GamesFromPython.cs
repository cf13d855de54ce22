using System.Text.Json.Nodes;
using ActorMarket.Simulation;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>Whole rounds as Python gets them from 256 games of ten retailers, against POT finding only the plan.</summary>
internal static class GamesFromPython
{
    public static void Run()
    {
        var star = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "star.yaml"));
        using var program = new Installed(ScenarioFile.Parse(star, "star.yaml").Scenario with
        {
            Mechanism = new(Mechanisms.Vcg.Kind),
        });
        var script = Path.Combine(AppContext.BaseDirectory, "Peers", "step_games.py");
        var found = JsonNode.Parse(program.RunOther(
            "/usr/bin/env", $"ACTORMARKET_PROGRAM={Installed.Program}", "/usr/bin/python3", script, program.Scenario))!;

        foreach (var speed in found["speeds"]!.AsArray())
        {
            var (ours, pot) = ((double)speed!["ours"]!, (double)speed["pot"]!);
            AtLeast(
                5,
                pot / ours,
                $"rounds in the time of POT's plan, with {Phrases.Counted((int)speed["seats"]!, "seat")}, games of "
                    + $"{Phrases.Counted((int)speed["rounds"]!, "round")} and "
                    + $"{Phrases.Counted((int?)speed["threads"] ?? Environment.ProcessorCount, "thread")}: "
                    + $"{Time(ours)} against {Time(pot)}");
        }
        foreach (var used in found["memory"]!.AsArray())
        {
            var (early, late) = ((double)used!["early"]!, (double)used["late"]!);
            AtMost(
                1.1,
                late / early,
                $"memory of {used["of"]} late and early in a million rounds: {late:0} and {early:0} MB");
        }
    }
}
