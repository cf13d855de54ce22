using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using ActorMarket.Simulation;
using Akka.Actor;
using Akka.Remote;
using static ActorMarket.Tests.Processes;

namespace ActorMarket.Tests;

/// <summary>Nodes that would play a run otherwise than the rest never get to.</summary>
public sealed class MembershipTests : SlowTest
{
    private string[] Journal => ["--journal", Scratch["shared.db"]];

    [Fact]
    public async Task A_node_or_command_with_another_journal_or_release_is_refused_and_says_why()
    {
        var seed = await EndpointOf(Start(["node", "--port", "0", .. Journal]));
        JournalStore.Sqlite(Scratch["shared.db"]).Execute("VACUUM INTO @p0", Scratch["copy.db"]);
        string[] later = ["--hocon", Scratch.Write("later.conf", "akka.cluster.app-version = 9.9.9"), .. Journal];
        string[][] commands = [["node", "--port", "0", "--seeds", seed], ["run", LongRun, "--cluster", seed]];
        foreach (var command in commands)
        {
            await AssertRefused([.. command, "--journal", Scratch["other.db"]], "the same --journal");
            await AssertRefused([.. command, "--journal", Scratch["copy.db"]], "the same --journal");
            await AssertRefused([.. command, .. later], "runs 9.9.9");
        }
        Assert.Single((await Terminal.Run("status", "--cluster", seed, "--json")).Json["members"]!.AsArray());
    }

    // Like a node of a release before 0.3.0, this one joins without asking.
    [Fact]
    public async Task A_node_of_another_release_that_joins_anyway_is_downed()
    {
        var member = Start(["node", "--port", "0", .. Journal]);
        var seed = new WireSecurity().AddressOf(await EndpointOf(member));
        var older = new ClusterNode(new NodeSettings(
            null, new WireSecurity(), Port: 0, HoconFile: Scratch.Write("old.conf", $"{Release.Key} = 0.1.0")));
        _ = older.JoinSibling(seed);
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await Assert.ThrowsAsync<InvalidOperationException>(() => older.Serve(limit.Token));
        Assert.Contains("is refused: it runs 0.1.0", member.ErrorsSoFar);
    }

    [Fact]
    public async Task A_node_that_has_loaded_another_build_of_a_plug_in_stops_runs_and_sweeps()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        var plugin = Scratch["LowBall.dll"];
        File.Copy(Repository.Path($"examples/own-strategies/LowBall/bin/{configuration}/net10.0/LowBall.dll"), plugin);
        var node = await EndpointOf(Start(["node", "--port", "0", "--allow-code", .. Journal]));
        string[] job =
            ["examples/own-strategies/dotnet.yaml", "--set", $"plugins={plugin}", "--allow-code", "--cluster", node];
        (await Terminal.Run(["run", .. job, .. Journal])).Succeeded();
        (await Terminal.Run(["sweep", .. job])).Succeeded();

        GiveAnotherBuildId(plugin);
        await AssertRefused(["run", .. job, .. Journal], "LowBall.dll is not the same");
        await AssertRefused(["sweep", .. job], "LowBall.dll is not the same");
    }

    [Fact]
    public async Task A_node_without_a_journal_may_join_in_mid_run_and_hosts_none_of_it()
    {
        var seed = await EndpointOf(Start(["node", "--port", "0", .. Journal]));
        var run = Start(["run", LongRun, "--cluster", seed, "--out", Folder, "--json", .. Journal]);
        await MidRun(run, 1, JournalStore.Sqlite(Scratch["shared.db"]));

        // The nodes play on without the command, for a while.
        Signal("STOP", run.Process.Id);
        var worker = await EndpointOf(Start(["node", "--port", "0", "--seeds", seed]));
        var status = (await Terminal.Run("status", "--cluster", worker, "--json")).Json;
        Signal("CONT", run.Process.Id);
        await AssertUndisturbed(await run.Finish(), Journal);

        Assert.Equal(
            [(seed, "up", true), (worker, "up", false)],
            status["members"]!.AsArray()
                .Select(member => ((string)member!["address"]!, (string)member["status"]!, (bool)member["hosts_runs"]!))
                .OrderBy(member => !member.Item3));
        Assert.Equal(["platform", "retailers"], status["members"]![0]!["roles"]!.AsArray().GetValues<string>());
        var progress = Assert.Single(status["runs"]!.AsArray())!;
        Assert.Equal(RunMetadata.Read(Path.Combine(Folder, "run.json")).Id, (string?)progress["id"]);
        Assert.InRange((int)progress["round"]!, 1, (int)progress["rounds"]!);

        var again = await Terminal.Run(["run", "examples/market.yaml", "--cluster", worker, "--json", .. Journal]);
        Assert.Equal((await Terminal.Run("run", "examples/market.yaml", "--json")).Digest, again.Digest);
    }

    [Fact]
    public async Task A_cluster_without_a_journal_refuses_a_run_at_once() => await AssertRefused(
        ["run", LongRun, "--cluster", await EndpointOf(Start(["node", "--port", "0"])), .. Journal],
        "no node of the cluster has a journal");

    // Its own list names no other seed, so only the journal can tell it of the others.
    [Fact]
    public async Task A_first_seed_that_is_restarted_rejoins_its_cluster()
    {
        string[] first = ["node", "--port", $"{FreePort()}", .. Journal];
        var founder = Start(first);
        var seed = await EndpointOf(founder);
        var others = await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => EndpointOf(Start(["node", "--port", "0", "--seeds", seed, .. Journal]))));

        Signal("KILL", founder.Process.Id);
        await founder.Finish();
        await EndpointOf(Start(first));
        var members = (await Terminal.Run("status", "--cluster", seed, "--json")).Json["members"]!.AsArray();
        Assert.Equal(others.Append(seed).Order(), members.Select(member => (string)member!["address"]!).Order());
    }

    [Fact]
    public async Task A_node_is_refused_a_port_that_another_has()
    {
        var taken = await EndpointOf(Start(["node", "--port", "0"]));
        await AssertRefused(["node", "--port", taken.Split(':')[1]], $"{taken}: Address already in use");
    }

    [Fact]
    public async Task A_node_that_is_dropped_while_it_joins_stops()
    {
        var (wire, remote) = (new WireSecurity(), Hocon.BuiltIn("remote.conf"));
        using var seed = wire.Start(Hocon.Load(null, remote), []);
        using var joiner = wire.Start(Hocon.Load(null, Hocon.Settings(("akka.actor.provider", "cluster")), remote), []);
        var members = (IRemoteActorRefProvider)((ExtendedActorSystem)seed).Provider;
        members.Quarantine(((ExtendedActorSystem)joiner).Provider.DefaultAddress, AddressUidExtension.Uid(joiner));
        CausesErrors("has quarantined this system");

        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var admission = new Admission(joiner, journal: null, [members.DefaultAddress], _ => { });
        var stopped = await Assert.ThrowsAsync<InvalidOperationException>(() => admission.Join(limit.Token));
        Assert.Contains("was dropped while it joined", stopped.Message);
    }

    [Fact]
    public async Task A_node_that_wakes_to_find_a_new_cluster_on_its_journal_stops()
    {
        var node = Start(["node", "--port", "0", .. Journal]);
        await EndpointOf(node);
        CausesErrors("a new cluster has taken its journal");
        JournalStore.Sqlite(Scratch["shared.db"]).Execute("UPDATE cluster_lease SET cluster = 'new'");
        var stopped = await node.Finish();
        Assert.Equal(1, stopped.ExitCode);
        Assert.Contains("a new cluster has taken its journal", stopped.Errors);
    }

    [Fact]
    public async Task Status_fails_for_a_node_that_is_away_or_has_not_joined()
    {
        var (away, waiting) = ($"127.0.0.1:{FreePort()}", FreePort());
        var node = Start(["node", "--port", $"{waiting}", "--seeds", away]);
        await AssertRefused(["status", "--cluster", away, "--json"], "no node answers");
        await node.Until(() => node.ErrorsSoFar.Contains("Still waiting", StringComparison.Ordinal), "its warning");
        await AssertRefused(["status", "--cluster", $"127.0.0.1:{waiting}"], "is not a member");
    }

    private static async Task AssertRefused(string[] arguments, string cause)
    {
        var refused = await Terminal.Run(arguments);
        Assert.Contains(cause, refused.Errors);
        Assert.Equal(1, refused.ExitCode);
    }

    private static void GiveAnotherBuildId(string assembly)
    {
        var bytes = File.ReadAllBytes(assembly);
        using var image = new PEReader([.. bytes]);
        var metadata = image.GetMetadataReader();
        bytes[bytes.AsSpan().IndexOf(metadata.GetGuid(metadata.GetModuleDefinition().Mvid).ToByteArray())] ^= 1;
        File.Delete(assembly);
        File.WriteAllBytes(assembly, bytes);
    }
}
