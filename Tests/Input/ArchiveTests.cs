using System.IO.Compression;
using ActorMarket.Input;

namespace ActorMarket.Tests;

public sealed class ArchiveTests : ExportFolder
{
    private const string Sales = "store,week,stock,demand\na,1,9,4\nb,1,1,6";

    [Fact]
    public void A_zip_file_reads_as_its_one_table()
    {
        Scratch.Write(
            "sales.zip", Zips.Of(("README.txt", "Notes"), ("x/sales.csv", Sales), ("__MACOSX/x/._sales.csv", "twin")));

        Assert.Equal(History(Sales), Load("history: sales.zip").Scenario);
    }

    [Theory]
    [InlineData("jan.csv", "feb.csv", 0, "this zip file holds jan.csv, feb.csv. Unpack it")]
    [InlineData("mimetype", "content.xml", 0, "Save it as xlsx or CSV")]
    [InlineData("jan.csv", "README", 10, "damaged or cut short")]
    public void Any_other_is_refused(string first, string second, int bytesLost, string cause)
    {
        Scratch.Write("sales.zip", Zips.Of((first, Sales), (second, Sales))[..^bytesLost]);

        Assert.Contains(cause, Refusal(() => Load("history: sales.zip")));
    }

    [Fact]
    public void No_room_is_made_for_a_file_over_the_limit()
    {
        using (var sparse = File.Create(Scratch["large.csv"]))
            sparse.SetLength(Limits.FileBytes + 1);
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(new byte[1 << 20]);
        byte[] manyParts = [.. Enumerable.Repeat(zipped.ToArray(), 257).SelectMany(part => part)];

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("over the limit of 256 MB", Refusal(() => UserFile.Bytes(Scratch["large.csv"])));
        Assert.Contains("more than the limit of 256 MB", Refusal(() => Archive.Unpacked(manyParts, "large.csv.gz")));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }
}
