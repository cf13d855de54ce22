using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation.V1;
using Google.Protobuf;

namespace ActorMarket.Simulation;

/// <summary>A run that a node has loaded.</summary>
internal sealed record HostedJob(string Id, World World, Cohorts Cohorts, TransportSolver Solver)
{
    /// <param name="withTypes">False for a node that hosts no retailers, and so has no need to know them.</param>
    public static Job Pack(string id, Scenario scenario, TransportSolver solver, bool withTypes)
    {
        var told = withTypes
            ? scenario
            : scenario with { Retailers = [.. scenario.Retailers.Select(RetailerFields.PublicPartOf)] };
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(ScenarioWriter.ToYaml(told)));
        return new Job { Id = id, Scenario = ByteString.CopyFrom(packed.ToArray()), Solver = solver.Name };
    }

    public static HostedJob Unpack(Job job, NodeSettings node)
    {
        if (node.Journal is null)
            throw new InvalidOperationException("a run needs every node to be started with --journal");
        using var text =
            new StreamReader(new GZipStream(new MemoryStream(job.Scenario.ToByteArray()), CompressionMode.Decompress));
        var world =
            ScenarioFile.Parse(text.ReadToEnd(), "the submitted scenario", node.Loading with { MayReadFiles = false });
        return new HostedJob(
            job.Id, world, new Cohorts(world.Roster), TransportSolver.All.Single(solver => solver.Name == job.Solver));
    }
}

/// <summary>
/// A node's jobs by id. The node's actor writes it; cohorts, which sharding starts with only their name, read it.
/// </summary>
internal sealed class HostedJobs : ConcurrentDictionary<string, HostedJob>;

/// <summary>Published within a node: stop working on this job.</summary>
internal sealed record JobEnded(string JobId);

/// <summary>Published within a node: this many retailers' actors have started here, or, if negative, stopped.</summary>
internal sealed record RetailersMoved(string JobId, int Count);

/// <summary>A cohort's name as a sharded entity.</summary>
internal sealed record CohortAddress(string JobId, int Cohort)
{
    public static CohortAddress Parse(string entityId) =>
        new(
            entityId[..entityId.LastIndexOf('-')],
            int.Parse(entityId.AsSpan(entityId.LastIndexOf('-') + 1), provider: null));

    public override string ToString() => $"{JobId}-{Cohort}";
}
