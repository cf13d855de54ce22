using System.Text.RegularExpressions;
using ActorMarket.Input;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using static ActorMarket.Tests.Processes;

namespace ActorMarket.Tests;

public sealed class PostgresTests : SlowTest
{
    private static string Server => Postgres.Server;

    [NeedsFact(Postgres.Variable)]
    public async Task A_run_on_PostgreSQL_outlives_a_node_and_its_password_is_never_written()
    {
        var run = Start(
            ["run", LongRun, "--nodes", "3", "--out", Folder, "--json", "--log-level", "info"],
            new Dictionary<string, string> { ["ACTORMARKET_JOURNAL"] = Server });
        var nodes = await MidRun(run, 3, JournalStore.Parse(Server));
        var commandLines = nodes.ConvertAll(node => File.ReadAllText($"/proc/{node.Pid}/cmdline"));
        Signal("KILL", nodes[0].Pid);
        var finished = await run.Finish();
        await AssertUndisturbed(finished, "--journal", Server);

        var password = new Npgsql.NpgsqlConnectionStringBuilder(Server).Password!;
        Assert.All([finished.Errors, .. commandLines, .. Directory.GetFiles(Folder).Select(File.ReadAllText)], text =>
            Assert.DoesNotContain(password, text));
        var id = RunMetadata.Read(Path.Combine(Folder, "run.json")).Id;
        Assert.NotEqual(0, JournalStore.Parse(Server).Execute($"DELETE FROM snapshot WHERE {RunJournal.OfRun}", id));
        Assert.Contains("not in its folder", (await Terminal.Run("verify", Folder)).Errors);
    }

    // No container engine is needed: each service becomes a process, and each host name a loopback address.
    [NeedsFact(Postgres.Variable)]
    public async Task The_compose_files_commands_and_environment_work_as_plain_processes()
    {
        var path = Repository.Path("docker/compose.yaml");
        var services = ((Mapping)Yaml.Parse(File.ReadAllText(path), new Location(path))).Require("services").Mapping();
        (await StartService("certs").Finish()).Succeeded();
        foreach (var node in ((string[])["node1", "node2", "node3"]).Select(name => StartService(name)).ToList())
            await node.Until(
                () => node.ErrorsSoFar.Contains("is a member", StringComparison.Ordinal), "the node to join");

        (await StartService("node2", checkHealth: true).Finish()).Succeeded();
        var run = (await StartService("cli").Finish()).Succeeded();
        Assert.Contains((await Terminal.Run("run", "examples/market.yaml", "--json")).Digest, run.Output);

        Terminal StartService(string name, bool checkHealth = false)
        {
            var service = services.Require(name).Mapping();
            var environment = (service["environment"]?.Mapping().Entries ?? [])
                .ToDictionary(entry => entry.Key.Text, entry => Local(((Scalar)entry.Value).Text, name));

            // A health check starts with CMD and the program.
            var words = checkHealth
                ? service.Require("healthcheck").Mapping().Require("test").Items().Skip(2)
                : service.Require("command").Items();
            return Start(words.Select(word => Local(word.Text(), name)), environment);
        }

        string Local(string text, string service) => text switch
        {
            _ when text.StartsWith("Host=postgres;", StringComparison.Ordinal) => Server,
            _ when text.StartsWith("/examples/", StringComparison.Ordinal) => Repository.Path(text[1..]),
            ['/', .. var volume] => Scratch[volume],
            _ => Regex.Replace(text == "0.0.0.0" ? service : text, @"node(\d)", "127.77.0.$1"),
        };
    }
}
