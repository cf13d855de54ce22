using ActorMarket.Cli.Terminal;
using ActorMarket.Simulation;

namespace ActorMarket.Cli.Reports;

/// <summary>
/// Some rounds of a run, added up by store, in the columns that the page draws. Each array has an entry for each store.
/// </summary>
internal sealed class RunView(int stores)
{
    private const int MostLanes = 4000;

    private static readonly LedgerItem[] Items = Enum.GetValues<LedgerItem>();

    private readonly decimal[][] _amounts = [.. Items.Select(_ => new decimal[stores])];
    private readonly long[][] _units = [.. Items.Select(_ => new long[stores])];
    private readonly decimal[] _gains = new decimal[stores];
    private readonly Dictionary<(int From, int To), long> _lanes = [];
    private readonly Dictionary<int, (int Rounds, decimal Earned, string Last)> _deviants = [];
    private readonly Dictionary<(int Store, ViolationKind Kind), long> _violations = [];
    private long _excess;
    private long _need;

    public void Add(RoundOutcome round, Func<RetailerId, int> storeOf)
    {
        foreach (var lane in round.Clearing.Shipments)
            _lanes[(storeOf(lane.From), storeOf(lane.To))] =
                _lanes.GetValueOrDefault((storeOf(lane.From), storeOf(lane.To))) + lane.Units.Count;
        foreach (var retailer in round.Retailers)
        {
            var store = storeOf(retailer.Id);
            _gains[store] += retailer.Result.Gain.Amount;
            (_excess, _need) = (_excess + retailer.Excess.Count, _need + retailer.Need.Count);
            foreach (var line in retailer.Result.Lines)
            {
                _amounts[(int)line.Item][store] += line.Amount.Amount;
                _units[(int)line.Item][store] += line.Units.Count;
            }
            foreach (var violation in retailer.Violations)
                _violations[(store, violation.Kind)] =
                    _violations.GetValueOrDefault((store, violation.Kind)) + violation.Units.Count;
            if (retailer.Deviated && _deviants.GetValueOrDefault(store) is var (rounds, earned, _))
                _deviants[store] = (rounds + 1, earned + retailer.GainOverTruth.Amount, RunSummary.Describe(retailer));
        }
    }

    public object ToData() => new
    {
        Excess = _excess,
        Need = _need,
        Gains = _gains.Select(Cents),
        Items = Items.ToDictionary(
            Names.Name,
            item => _units[(int)item].Any(count => count != 0) || _amounts[(int)item].Any(amount => amount != 0)
                ? new
                {
                    Units = _units[(int)item],
                    Amounts = _amounts[(int)item].Select(Cents),
                    Total = _amounts[(int)item].Sum(),
                }
                : null),
        LaneCount = _lanes.Count,
        Lanes = _lanes.OrderByDescending(lane => lane.Value)
            .Take(MostLanes)
            .Select(lane => new[] { lane.Key.From, lane.Key.To, lane.Value }),
        Deviants = _deviants.Select(deviant =>
            new object[] { deviant.Key, deviant.Value.Rounds, Cents(deviant.Value.Earned), deviant.Value.Last }),
        Violations = _violations.Select(breach => new object[] { breach.Key.Store, breach.Key.Kind, breach.Value }),
        Gain = _gains.Sum(),
    };

    private static double Cents(decimal amount) => (double)Math.Round(amount, 2, MidpointRounding.AwayFromZero);
}
