using System.IO.Compression;
using System.Text;
using Google.Protobuf;

namespace ActorMarket.Simulation;

/// <summary>A run as nodes are sent it: its public part for all, and each cohort's private part for its host.</summary>
internal static class JobCodec
{
    public static V1.Job PublicPart(Scenario scenario, RunOptions options, bool measure)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(ScenarioWriter.ToYaml(scenario.ForStoring() with { Retailers = [] })));
        return new()
        {
            Id = options.Journal!.RunId,
            Scenario = ByteString.CopyFrom(packed.ToArray()),
            Retailers = { scenario.Retailers.Select(spec => RetailerCodec.Encode(spec, field => field.IsPublic)) },
            Solver = options.Solver.Name,
            Code = { CodeFingerprints.OfPlugins(scenario.Plugins) },
            HasEveryMemory = options.Journal.HasEveryMemory,
            InStep = options.Journal.Groups.Count == 1,
            Measure = measure,
        };
    }

    /// <summary>A cohort's members go without their public fields, which its host has from the job.</summary>
    public static V1.CohortTypes PrivatePart(string jobId, int cohort, ValueArray<RetailerSpec> members) => new()
    {
        Job = jobId,
        Cohort = cohort,
        Members = { members.Select(spec => RetailerCodec.Encode(spec, field => !field.IsPublic)) },
        Code = { CodeFingerprints.OfPrograms(members) },
    };

    public static World Unpack(V1.Job job, LoadOptions options)
    {
        var unzipped = new GZipStream(new MemoryStream([.. job.Scenario]), CompressionMode.Decompress);
        using var text = new StreamReader(unzipped);
        var retailers = job.Retailers.Select(sent => RetailerCodec.Decode(sent, RetailerFields.Blank, options));
        options = options.OfSent() with { Retailers = [.. retailers] };
        return ScenarioFile.Parse(text.ReadToEnd(), "the submitted scenario", options);
    }
}
