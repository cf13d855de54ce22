using System.Collections.Concurrent;
using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>A round's reports, and what would come of changing some of them. Thread-safe.</summary>
internal sealed class Counterfactual(ProductMarket market, Draw draw, ValueArray<Report?> reports)
{
    private readonly WhatIf? _whatIf = market.Mechanism is PivotalMechanism pivotal
        ? new WhatIf(pivotal, draw.Terms.Market, reports)
        : null;

    private readonly ConcurrentDictionary<int, Counterfactual>? _parts = market.Products.Count > 1 ? [] : null;

    public ProductMarket Market => market;

    public Draw Draw => draw;

    public ValueArray<Report?> Reports => reports;

    public RoundNumber Round => draw.Terms.Round;

    /// <summary>The reports that the scenario's strategies make in some rounds of a run, in rising order.</summary>
    public static List<Counterfactual> AsReported(ProductMarket market, IEnumerable<RoundNumber> rounds, RunLog log)
    {
        using var retailers = new RetailerSet(market, log);
        return [.. retailers.AsInARun(rounds).Select(round => new Counterfactual(market, round.Draw, round.Reports))];
    }

    /// <summary>Adds what each deviation won or lost against telling the truth.</summary>
    public static RoundOutcome WithGainsOverTruth(ProductMarket market, RoundOutcome outcome)
    {
        var deviants = Enumerable.Range(0, outcome.Retailers.Count)
            .Where(i => outcome.Retailers[i].Deviated || outcome.Retailers[i].IsSuspended)
            .ToList();
        if (deviants.Count == 0)
            return outcome;

        var retailers = outcome.Retailers.ToArray();
        var terms = market.Draws.TermsWith(outcome.Round, [.. retailers.Select(retailer => retailer.Facts)]);
        var draw = new Draw(terms, [.. retailers.Select(retailer => retailer.Type)]);
        var otherwise = new Counterfactual(market, draw, [.. retailers.Select(retailer => retailer.Filing.Report)]);
        Parallel.ForEach(deviants, i =>
        {
            var (own, position) = otherwise.OwnMarketOf(retailers[i].Id);
            retailers[i] = retailers[i] with { GainOverTruth = retailers[i].Result.Gain - own.TruthfulGain(position) };
        });
        return outcome with { Retailers = new ValueArray<RetailerOutcome>(retailers) };
    }

    /// <summary>The same round in the smallest market that a retailer is in, and its position there.</summary>
    public (Counterfactual Round, int Position) OwnMarketOf(RetailerId retailer)
    {
        var own = market.Parts.Count == 1 ? this : _parts!.GetOrAdd(market.PartOf(retailer), InPart);
        return (own, own.Market.IndexOf(retailer));
    }

    public Situation SituationOf(int retailer) => market.Draws.SituationOf(retailer, draw);

    /// <summary>The quick way to try one retailer's reports, where the mechanism has one.</summary>
    public WhatIf.Probe? ProbeOf(int retailer) => _whatIf?.ProbeOf(retailer);

    public Money TruthfulGain(int retailer)
    {
        var truth = draw.Types[retailer].Truth;
        return ProbeOf(retailer)?.GainIfTrue(truth) ?? With(retailer, truth).AccountOf(retailer).Gain;
    }

    public PlayedRound AsItIs() => new(market, draw, reports);

    /// <summary>The round played again with one report changed, for that retailer's account alone.</summary>
    public PlayedRound With(int retailer, Report report) =>
        new(market, draw.For(retailer), reports.With(retailer, report));

    /// <summary>The same for several.</summary>
    public PlayedRound With(ValueArray<int> retailers, ValueArray<Report> changed) =>
        new(market, draw.For(retailers), ReportsWith(retailers, changed));

    public ValueArray<Report?> ReportsWith(ValueArray<int> retailers, ValueArray<Report> changed)
    {
        var all = reports.AsSpan().ToArray();
        for (var i = 0; i < retailers.Count; i++)
            all[retailers[i]] = changed[i];
        return new(all);
    }

    private Counterfactual InPart(int number)
    {
        var (part, members) = (market.Parts[number], market.Products[number]);
        var terms = part.Draws.TermsWith(Round, [.. members.Select(i => draw.Facts[i])]);
        var own = new Draw(terms, [.. members.Select(i => draw.Types[i])])
        {
            Shelves = [.. members.Select(draw.ShelfOf).OfType<OpenShelf>()],
        };
        return new Counterfactual(part, own, [.. members.Select(i => reports[i])]);
    }
}
