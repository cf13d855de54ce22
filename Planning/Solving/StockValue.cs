namespace ActorMarket.Planning;

/// <summary>
/// What one store can expect to earn from one product, as units are sent or received. It is concave: each further unit
/// is worth less to a receiver, and more to a sender.
/// </summary>
internal sealed class StockValue
{
    private readonly long _position;
    private readonly double _salvage;
    private readonly double _margin;
    private readonly DemandLaw _sending;
    private readonly DemandLaw _receiving;
    private readonly double _soldWithoutSending;
    private readonly double _soldWithoutReceiving;
    private readonly double _chanceOfEarlyShortage;

    /// <param name="store">Its place in the network.</param>
    public StockValue(RetailerSpec spec, int store, Units onHand, HorizonDemand demand)
    {
        (Spec, Store, OnHand, Demand) = (spec, store, onHand, demand);
        _position = (onHand + spec.Transfer.Incoming).Count;
        _salvage = spec.Salvage.AsDouble();

        // A store would rather keep a unit than sell it for less than it is worth unsold.
        _margin = Math.Max(0, (spec.Price + spec.Penalty - spec.Salvage).AsDouble());

        // What a store cannot meet while the goods are on the road is lost.
        _sending = demand.Early.Plus(demand.Later);
        _receiving = demand.Early.Mean == 0 ? _sending : demand.Early.UpTo(_position).Plus(demand.Later);
        (_soldWithoutSending, _soldWithoutReceiving) = (_sending.Sold(_position), _receiving.Sold(_position));
        _chanceOfEarlyShortage = demand.Early.ChanceAbove(_position);

        Pack = spec.Transfer.Pack.Count;
        Least = Math.Max(1, (spec.Transfer.MinTransfer.Count + Pack - 1) / Pack) * Pack;
        Spare = onHand.Over(spec.Transfer.Keep).Count / Pack * Pack;
        Size = Lane.Room(spec.Transfer.UnitSize);
    }

    public RetailerSpec Spec { get; }

    public int Store { get; }

    public Units OnHand { get; }

    public HorizonDemand Demand { get; }

    public long Pack { get; }

    /// <summary>The fewest units that it may send on a lane, in whole packs.</summary>
    public long Least { get; }

    /// <summary>The most that it may send in all, in whole packs.</summary>
    public long Spare { get; }

    /// <summary>A unit's room.</summary>
    public double Size { get; }

    public double Margin => _margin;

    public double MeanDemand => _sending.Mean;

    public double Shortage => Math.Max(0, MeanDemand - _soldWithoutSending);

    public double Excess => _position - _soldWithoutSending;

    /// <summary>How many horizons its stock would last.</summary>
    public double Cover => _position / Math.Max(1e-6, MeanDemand);

    /// <summary>What a change adds to its earnings.</summary>
    /// <param name="change">Units received; negative for units sent.</param>
    public double Worth(long change) =>
        _salvage * change + _margin * (change < 0
            ? _sending.Sold(_position + change) - _soldWithoutSending
            : _receiving.Sold(_position + change) - _soldWithoutReceiving);

    /// <summary>What one more unit would add, after it has received some.</summary>
    public double GainAfter(long received) => _salvage + _margin * _receiving.ChanceAbove(_position + received);

    /// <summary>What one more unit would cost it, after it has sent some.</summary>
    public double LossAfter(long sent) => _salvage + _margin * _sending.ChanceAbove(_position - sent - 1);

    /// <summary>How many further units would each add as much as the next.</summary>
    public long LevelGains(long received) => _receiving.LevelAbove(_position + received);

    /// <summary>How many further units would each cost as much as the next.</summary>
    public long LevelLosses(long sent) => _sending.LevelBelow(_position - sent);

    /// <summary>That some customer finds the shelf empty, after a change.</summary>
    public double ChanceOfRunningOut(long change) =>
        change <= 0
            ? _sending.ChanceAbove(_position + change)
            : _receiving.ChanceAbove(_position + change)
                + _chanceOfEarlyShortage * (1 - Demand.Later.ChanceAbove(change));
}
