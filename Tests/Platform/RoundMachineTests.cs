using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;

namespace ActorMarket.Tests;

public sealed class RoundMachineTests
{
    internal const int Seller = 0, Buyer = 1;

    private static readonly Rulebook Rules =
        Markets.Parse(Markets.TwoShops).Whole.Rulebook(TransportSolver.Incremental);

    private readonly RoundMachine _machine = new(Rules);
    private RoundState _state;

    public RoundMachineTests() => _state = _machine.OpenNext(RoundState.Start).State;

    [Fact]
    public void Only_the_first_report_counts_and_each_refusal_has_its_reason()
    {
        Assert.Null(Submit(Seller, stock: 110));
        var filed = _state;
        Assert.Null(Submit(Seller, stock: 110));
        Assert.Equal(Refusal.Changed, Submit(Seller, stock: 120));
        Assert.Equal(Refusal.UnknownSender, Submit(id: 2, stock: 110));
        Assert.Equal(Refusal.Early, Submit(Buyer, stock: 90, round: 2));
        Assert.Same(filed, _state);

        Assert.Equal(Refusal.Invalid, Submit(Buyer, stock: -1));
        Assert.Equal(Absence.Invalid, FilingOf(Buyer, _state).Absence);
        Assert.Equal(Phase.Clearing, _state.Phase);
    }

    [Fact]
    public void A_report_after_the_deadline_or_for_a_past_round_is_late()
    {
        _state = _machine.PassDeadline(_state).State;
        Assert.Equal(Refusal.Late, Submit(Buyer, stock: 90));

        _state = _machine.OpenNext(_machine.Adopt(_state, _machine.Clear(_state)).State).State;
        Assert.Equal((2, Phase.Reporting), (_state.Round.Value, _state.Phase));
        Assert.Equal(Refusal.Late, Submit(Buyer, stock: 90, round: 1));
    }

    [Fact]
    public void Two_reports_in_one_batch_are_still_one_report()
    {
        var decision = _machine.Receive(_state, new PlatformMessages([Message(Seller, 110), Message(Seller, 120)]));
        Assert.Equal([new ReportRefused(RoundNumber.First, Seller, Refusal.Changed)], decision.Answers);
        Assert.Equal(110, FilingOf(Seller, decision.State).Report!.Stock.Count);
    }

    [Fact]
    public void The_order_in_which_reports_arrive_changes_nothing()
    {
        var machine = new RoundMachine(Markets.Parse("""
            network: {topology: complete, cost: 10}
            retailers: {count: 9, stock: 100, demand: 100, price: 50, penalty: 10, salvage: 5}
            """).Whole.Rulebook(TransportSolver.Incremental));
        var reports = Enumerable.Range(1, 9).Select(i => Message(i - 1, i % 3 == 0 ? 90 : 110)).ToList();

        var clearings = Enumerable.Range(0, 30)
            .Select(seed => new Seed(seed).Stream("order"))
            .Select(random => machine.Clear(
                reports.OrderBy(_ => random.NextDouble()).Aggregate(
                    machine.OpenNext(RoundState.Start).State,
                    (state, message) => machine.Receive(state, new PlatformMessages([message])).State)));
        Assert.Equal(3, Assert.Single(clearings.Distinct()).Clearing.Shipments.Count);
    }

    [Fact]
    public void A_round_is_cleared_and_settled_once_however_often_it_is_asked()
    {
        Submit(Seller, 110);
        Submit(Buyer, 90);
        var cleared = _machine.Clear(_state);
        var performing = _machine.Adopt(_state, cleared).State;
        Assert.Empty(_machine.Adopt(performing, cleared).Events);

        var performed = new PlatformMessages(
            [.. performing.Awaited.Select(id => new ContractPerformed(RoundNumber.First, id, Observation.Nothing))]);
        var settled = _machine.Receive(performing, performed);
        Assert.IsType<RoundSettled>(settled.Events[^1]);
        Assert.Empty(_machine.Receive(settled.State, performed).Events);
    }

    internal static ReportSubmitted Message(int from, int stock, int round = 1) =>
        new(new RoundNumber(round), from, new Filing(new Report(new Units(stock), Money.Of(5), Money.Of(20))));

    private static Filing FilingOf(int retailer, RoundState state) => state.Filings.InMarketOrder(2)[retailer]!;

    private Refusal? Submit(int id, int stock, int round = 1)
    {
        var decision = _machine.Receive(_state, new PlatformMessages([Message(id, stock, round)]));
        _state = decision.State;
        return decision.Answers.Cast<ReportRefused>().SingleOrDefault()?.Reason;
    }
}
