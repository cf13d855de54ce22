using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>Many small markets: 50 stores with 200 products over 52 weeks, against a pandas and POT script.</summary>
internal static class ChainsYear
{
    private const int Pairs = 5;
    private const double Megabyte = 1 << 20;

    public static void Run()
    {
        using var chain = new Chain();
        var ours = AgainstTheScript(chain, Pairs, target: 1);
        AtMost(1, ours.Megabytes / 400, $"peak memory: {ours.Megabytes:N0} MB, against 400");
        Storing(chain);
    }

    public static void Wide()
    {
        using var chain = new Chain(stores: 200, products: 125);
        AgainstTheScript(chain, pairs: 3, target: 1.5);
    }

    public static void TenTimes()
    {
        using var usual = new Chain();
        using var large = new Chain(stores: 200, products: 500);
        var (small, tenfold) = (usual.Run(), AgainstTheScript(large, pairs: 1, target: 2));
        AtMost(1, tenfold.Megabytes / 800, $"peak memory: {tenfold.Megabytes:N0} MB, against 800");
        AtMost(
            10,
            tenfold.Megabytes / small.Megabytes,
            $"peak memory: {tenfold.Megabytes:N0} MB, against {small.Megabytes:N0} MB for a tenth of the rows");
    }

    /// <summary>A million rows against pandas, and against a tenth as many.</summary>
    public static void Loading()
    {
        using var tiny = new Chain(stores: 2, products: 1, weeks: 2);
        using var tenth = new Chain(stores: 10);
        using var chain = new Chain(stores: 100);
        var (small, ours) = (Load(tenth), Load(chain));
        var pandas = Median(Pairs, chain.SecondsInPandas);
        AtMost(2, ours.Seconds / pandas, $"{chain.Rows:N0} rows: {Time(ours.Seconds)}, and read_csv {Time(pandas)}");
        AtMost(11, ours.Seconds / small.Seconds, $"time, against {Time(small.Seconds)} for a tenth of the rows");
        AtMost(11, ours.Megabytes / small.Megabytes, $"{ours.Megabytes:N0} MB, against {small.Megabytes:N0} MB");

        // All that `check` does, less what it takes to start on a table of four rows.
        (double Seconds, double Megabytes) Load(Chain table) => (
            Median(Pairs, () => table.Check().Seconds - tiny.Check().Seconds),
            table.Check().Megabytes - tiny.Check().Megabytes);
    }

    private static string Shown(Usage run) =>
        $"{Time(run.Seconds)} ({Time(run.ProcessorSeconds)} of processor, {run.Megabytes:N0} MB)";

    private static Usage AgainstTheScript(Chain chain, int pairs, double target)
    {
        var (ours, script) = MedianPair(pairs, () => chain.Run(), chain.RunScript);
        Agree(Chain.SurplusIn(ours), script.Output.Trim(), "the surplus, against the script's");
        AtMost(
            target,
            ours.Seconds / script.Seconds,
            $"`run` of {chain.Rows:N0} rows: {Shown(ours)}, against {Shown(script)} for the script");
        return ours;
    }

    private static void Storing(Chain chain)
    {
        var folder = chain.Program.NewFolder();
        var (stored, unstored) = MedianPair(Pairs, () => chain.Run("--out", folder, "--force"), () => chain.Run());
        Agree(Chain.DigestIn(stored), Chain.DigestIn(unstored), "the digest");
        AtMost(
            1.6,
            stored.Seconds / unstored.Seconds,
            $"`run --out`: {Shown(stored)}, against {Shown(unstored)}");

        var (audit, again) = MedianPair(
            3, () => chain.Program.Measure("verify", folder), () => chain.Run("--out", folder, "--force"));
        AtMost(1, audit.Seconds / again.Seconds, $"`verify`: {Shown(audit)}, against {Shown(again)} for `run --out`");

        var sizes = new DirectoryInfo(folder).GetFiles().ToLookup(file => file.Extension == ".csv", f => f.Length);
        var (kept, tables) = (sizes[false].Sum() / Megabyte, sizes[true].Sum() / Megabyte);
        AtMost(1, kept / 100, $"on disk: {kept:N0} MB, against 100, and {tables:N0} MB of CSV files");

        var drawing = chain.Program.Measure("report", folder);
        var page = new FileInfo(Path.Combine(folder, "report.html")).Length / Megabyte;
        AtMost(1, page / 10, $"the report: {page:N1} MB, against 10, written in {Time(drawing.Seconds)}");
    }
}
