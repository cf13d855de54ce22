using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using Akka.Actor;
using Akka.TestKit.Xunit2;

namespace ActorMarket.Tests;

public sealed class StoredRunTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose()
    {
        Microsoft.Data.Sqlite.SqliteConnection.ClearPool(new($"Data Source={_scratch["journal.db"]}"));
        _scratch.Dispose();
    }

    [Fact]
    public async Task A_run_stopped_again_and_again_ends_as_an_undisturbed_one_and_its_strategies_remember()
    {
        var run = Store("rounds: 70\noverrides: {seller: {strategy: stateful}, buyer: {strategy: stateful}}");
        foreach (var stopAfter in (int[])[1, 25, 50])
            await run.Play().Take(stopAfter).LastAsync();

        Assert.Equal(await Simulator.Run(run.World).ToListAsync(), await run.Play().ToListAsync());
        Assert.Equal(70, run.Verify(sample: 2).Rounds);
    }

    [Fact]
    public async Task Recovery_reads_nothing_from_before_the_last_snapshot()
    {
        var run = Store("rounds: 60");
        await run.Play().Take(50).LastAsync();
        var done = run.Journal.Markets.Single().NewReader().Rounds().Count();
        Assert.True(run.Journal.Store.Execute("UPDATE journal SET message = x'00' WHERE sequence_number < 100") > 50);

        await using var host = new InProcessHost(run.World.Scenario, new() { Journal = run.Journal }, default, default);
        var rest = await host.Play(run.Journal.Groups.Single(), done, default).ToListAsync();
        Assert.Equal(Enumerable.Range(done + 1, 60 - done), rest.Select(record => record.Round.Value));
    }

    [Fact]
    public void Of_two_platforms_on_one_journal_only_the_first_to_write_is_heard()
    {
        var run = Store("");
        using var kit = new TestKit(
            Hocon.Start(Hocon.Load(null, JournalStore.AkkaConfig, TestKit.DefaultConfig), run.Journal.Store.AkkaSetup));
        var wait = TimeSpan.FromMinutes(1);
        var rivals = new[] { kit.CreateTestProbe(), kit.CreateTestProbe() }
            .Select(probe => (Probe: probe, Actor: kit.Sys.ActorOf(Props.Create<PlatformActor>(
                run.World.Whole.Rulebook(TransportSolver.Incremental),
                probe.Ref,
                probe.Ref,
                new PlatformTiming(wait, null, wait),
                run.Journal.Markets.Single().PlatformId)))).ToList();
        foreach (var (probe, actor) in rivals)
        {
            // An answer shows that it has recovered.
            actor.Tell(new PlatformMessages([RoundMachineTests.Message(from: -1, 1)]), probe);
            probe.ExpectMsg<RetailerMessages>(wait);
        }

        rivals[0].Actor.Tell(new PlayThrough(RoundNumber.First));
        Assert.IsType<Invitation>(rivals[0].Probe.ExpectMsg<RetailerMessages>(wait).Messages[0]);
        rivals[1].Actor.Tell(new PlayThrough(RoundNumber.First));
        Assert.True(Outage.MayPass(rivals[1].Probe.ExpectMsg<JournalFailed>(wait).Cause));
        Assert.Single(run.Journal.Markets.Single().NewReader().Events());
    }

    [Theory]
    [InlineData("UPDATE journal SET message = substr(message, 1, 9) WHERE sequence_number = 4", 4, "cannot be decoded")]
    [InlineData(
        "UPDATE journal SET message = CAST(replace(message, 'buyer', 'buyes') AS BLOB) WHERE sequence_number = 4",
        4,
        "checksum is wrong")]
    [InlineData("UPDATE journal SET manifest = 'record.v9' WHERE sequence_number = 2", 2, "unknown to this release")]
    [InlineData("DELETE FROM journal WHERE sequence_number = 5", 5, "it is missing")]
    [InlineData("DELETE FROM journal WHERE sequence_number > 7", 8, "the journal ends after round 1")]
    [InlineData(
        "UPDATE journal SET message = (SELECT message FROM journal WHERE sequence_number = 7) "
            + "WHERE sequence_number = 8",
        8,
        "out of turn")]
    public async Task Verify_names_the_first_damaged_record(string damage, long record, string cause)
    {
        var run = await Finished();
        run.Journal.Store.Execute(damage);
        var error = Assert.Throws<JournalException>(() => run.Verify(sample: 2));
        Assert.Equal(record, error.Record);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public async Task Verify_sees_through_a_forgery_with_a_right_checksum()
    {
        var run = await Finished();
        var events = run.Journal.Markets.Single().NewReader().Events().ToList();
        var (cleared, settled) = ((MarketCleared)events[3], (RoundSettled)events[6]);
        var paid = settled.Statements[0];

        AssertCaught(
            4,
            cleared with
            {
                Clearing = cleared.Clearing with { Payments = cleared.Clearing.Payments.With(1, Money.Of(-226)) },
            },
            "the payment of buyer is stored as -226, but should be -225");
        AssertCaught(
            4,
            cleared with { Clearing = cleared.Clearing with { Shipments = [] } },
            "there are 0 shipments, but should be 1");
        var paidTwice = paid.Books;
        paidTwice[LedgerItem.GoodsSold] = new(paid.Lines[0].Units, paid.Lines[0].Amount + paid.Lines[0].Amount);
        AssertCaught(
            7,
            settled with { Statements = settled.Statements.With(0, new(paid.Filing, paid.Observation, [], paidTwice)) },
            "the ledger leaves the platform -725");
        AssertCaught(
            7,
            settled with
            {
                Statements =
                    settled.Statements.With(0, paid with { Violations = [new(ViolationKind.Unsold, new Units(1))] }),
            },
            "the statement of seller");

        void AssertCaught(int record, RoundEvent forged, string cause)
        {
            Overwrite(record, forged);
            Assert.StartsWith(
                $"journal record {record}: round 1: {cause}",
                Assert.Throws<JournalException>(() => run.Verify(sample: 2)).Message);
            Overwrite(record, events[record - 1]);
        }

        void Overwrite(int record, RoundEvent happened) =>
            run.Journal.Store.Execute(
                $"UPDATE journal SET message = x'{Convert.ToHexString(JournalCodec.Encode(happened))}' "
                    + $"WHERE sequence_number = {record}");
    }

    [Fact]
    public async Task In_a_large_market_OR_Tools_checks_the_stated_sample()
    {
        var run =
            StoredRun.Create(_scratch.Folder, new World(Markets.Example("thousand").Scenario with { Rounds = 1 }));
        await run.Play().LastAsync();
        var found = run.Verify(sample: 2);
        Assert.Equal(2, found.PaymentsByOrTools);
        Assert.InRange(found.Payments, 950, 1000);
    }

    [Fact]
    public async Task Amounts_beyond_the_range_of_OR_Tools_are_proved_by_duals()
    {
        var run = StoredRun.Create(_scratch.Folder, Markets.Parse("""
            rounds: 3
            network: {topology: line, cost: 0.0001}
            defaults: {stock: {uniform: {min: 0, max: 9}}, demand: 4, price: 100000000, penalty: 0, salvage: 0.0003}
            retailers: [{id: a, count: 15, weight: 1.000001}, {id: b, count: 15, weight: 0.999999}]
            """));
        await run.Play().LastAsync();
        Assert.Throws<OverflowException>(() => Simulator.Clear(run.World, TransportSolver.OrTools));

        var found = run.Verify();
        Assert.InRange(found.PaymentsByDuals, 60, 90);
        Assert.Equal(0, found.PaymentsByOrTools);

        var (index, happened) =
            run.Journal.Markets.Single().NewReader().Events().Index().First(each => each.Item is MarketCleared);
        var clearing = ((MarketCleared)happened).Clearing;
        var forged = clearing with { Payments = clearing.Payments.With(0, clearing.Payments[0] + new Money(1)) };
        run.Journal.Store.Execute(
            "UPDATE journal SET message = @p0 WHERE sequence_number = @p1",
            JournalCodec.Encode(new MarketCleared(happened.Round, forged)),
            index + 1);
        Assert.Contains("the payment of a1", Assert.Throws<JournalException>(() => run.Verify()).Message);
    }

    [Fact]
    public async Task A_run_measures_its_rounds_phases_and_journal()
    {
        ConcurrentDictionary<string, double> largest = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == RunMetrics.MeterName)
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value, tags));
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value, tags));
        listener.Start();

        await Finished();
        Assert.All(
            [
                "rounds", "phase.duration reporting", "phase.duration clearing", "phase.duration performing",
                "phase.duration notifying", "journal.duration read", "journal.duration write",
            ],
            name => Assert.True(largest[$"actormarket.{name}"] > 0));

        void Note(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags) =>
            largest.AddOrUpdate(
                tags.IsEmpty ? instrument.Name : $"{instrument.Name} {tags[0].Value}",
                value,
                (_, before) => Math.Max(before, value));
    }

    [Fact]
    public void A_changed_scenario_or_a_later_format_is_refused()
    {
        Store("");
        File.AppendAllText(_scratch["scenario.yaml"], "# changed");
        Assert.Contains(
            "has changed since the run began",
            Assert.Throws<InvalidDataException>(() => StoredRun.Open(_scratch.Folder)).Message);
        _scratch.Write("run.json", """{"format": 4}""");
        Assert.Contains(
            "Update ActorMarket",
            Assert.Throws<InputException>(() => StoredRun.Open(_scratch.Folder)).Message);
    }

    private StoredRun Store(string settings) =>
        StoredRun.Create(_scratch.Folder, Markets.Parse(Markets.TwoShops + settings, Stateful.Loading));

    private async Task<StoredRun> Finished()
    {
        var run = Store("rounds: 2");
        await run.Play().LastAsync();
        Assert.True(run.Verify(sample: 2).Finished);
        return run;
    }
}
