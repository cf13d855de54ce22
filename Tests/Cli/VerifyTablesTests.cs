namespace ActorMarket.Tests;

/// <summary>The tables that people read are held to the journal.</summary>
public sealed class VerifyTablesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_table_that_was_cut_edited_or_added_to_is_named_and_resume_mends_it()
    {
        var (run, ledger) = (_scratch["run"], _scratch["run/ledger.csv"]);
        (await Terminal.Run("run", "examples/market.yaml", "--out", run)).Succeeded();
        var rows = await File.ReadAllLinesAsync(ledger);
        (string[] Rows, string Fault)[] changes =
        [
            (rows[..2], "ledger.csv ends after line 2"),
            ([.. rows[..9], "9" + rows[9], .. rows[10..]], "ledger.csv:10 is"),
            ([.. rows, rows[^1]], "that the journal does not"),
            ([.. rows.Select(row => row.Split(',')[0])], "ledger.csv:1 is"),
        ];

        foreach (var (changed, fault) in changes)
        {
            await File.WriteAllLinesAsync(ledger, changed);
            var refused = await Terminal.Run("verify", run);
            Assert.Equal(1, refused.ExitCode);
            Assert.Contains(fault, refused.Errors);
        }

        (await Terminal.Run("resume", run)).Succeeded();
        Assert.Contains("the rows of 6 CSV tables.", (await Terminal.Run("verify", run)).Succeeded().Output);
    }

    [Fact]
    public async Task A_table_with_an_earlier_releases_columns_and_other_line_ends_passes()
    {
        var (run, ledger) = (_scratch["run"], _scratch["run/ledger.csv"]);
        (await Terminal.Run("run", "examples/market.yaml", "--out", run)).Succeeded();
        var rows = (await File.ReadAllLinesAsync(ledger)).Select(row => string.Join(',', row.Split(',')[..6]) + "\r\n");
        await File.WriteAllTextAsync(ledger, string.Concat(rows));
        File.Delete(_scratch["run/rounds.csv"]);

        var verified = (await Terminal.Run("verify", run, "--ortools")).Succeeded();

        Assert.Contains("5 CSV tables. Missing from the folder: rounds.csv.", verified.Output);
    }
}
