namespace ActorMarket.Simulation;

/// <summary>Messages to and from <c>wire.proto</c>.</summary>
internal static class MessageCodec
{
    public static V1.Envelope Encode(RetailerMessages batch) =>
        new() { MessageBatch = new() { Messages = { batch.Messages.Select(Encode) } } };

    public static V1.Envelope Encode(PlatformMessages batch) =>
        new() { MessageBatch = new() { Messages = { batch.Messages.Select(Encode) } } };

    public static RetailerMessages ForRetailers(V1.MessageBatch batch) =>
        new(batch.Messages.Select(DecodeWithStanding).OfType<ToRetailer>().ToValueArray());

    public static PlatformMessages ForPlatform(V1.MessageBatch batch) =>
        new(batch.Messages.Select(Decode).OfType<ToPlatform>().ToValueArray());

    private static V1.Message Encode(ToRetailer message) =>
        Address(message.Round, message.To, message.Standing, BodyOf(message));

    private static V1.Message BodyOf(ToRetailer message) => message switch
    {
        Invitation => new() { Invitation = new() },
        ReportRefused refused => new() { ReportRefused = (V1.Message.Types.Refusal)refused.Reason },
        StatementIssued issued => new() { StatementIssued = TradeCodec.Encode(issued.Statement) },
        ContractIssued { Contract: var contract } issued => new()
        {
            ContractIssued = new()
            {
                Outgoing = { contract.Outgoing.Select(Encode) },
                Incoming = { contract.Incoming.Select(Encode) },
                Payment = contract.Payment.Ticks,
                Audited = issued.Audited,
            },
        },
        _ => throw new ArgumentOutOfRangeException(nameof(message)),
    };

    private static V1.Message Encode(ToPlatform message) => Address(message.Round, message.From, default, message switch
    {
        ReportSubmitted submitted => new() { ReportSubmitted = TradeCodec.Encode(submitted.Filing) },
        ContractPerformed performed => new() { ContractPerformed = TradeCodec.Encode(performed.Observation) },
        StatementReceived => new() { StatementReceived = new() },
        _ => throw new ArgumentOutOfRangeException(nameof(message)),
    });

    private static V1.Message Address(RoundNumber round, int position, Standing standing, V1.Message message)
    {
        (message.Round, message.Position) = (round.Value, position);
        message.Standing = standing.IsGood ? null : TradeCodec.Encode(standing);
        return message;
    }

    private static object? DecodeWithStanding(V1.Message message) => (Decode(message), message.Standing) switch
    {
        (ToRetailer sent, { } standing) => sent with { Standing = TradeCodec.Decode(standing) },
        var (sent, _) => sent,
    };

    // Null for a kind of message that a later release added.
    private static object? Decode(V1.Message message)
    {
        var (round, own) = (new RoundNumber(message.Round), message.Position);
        return message switch
        {
            { Invitation: not null } => new Invitation(round, own),
            { ReportSubmitted: { } filing } => new ReportSubmitted(round, own, TradeCodec.Decode(filing)),
            { HasReportRefused: true } => new ReportRefused(round, own, (Refusal)message.ReportRefused),
            { ContractIssued: { } contract } => new ContractIssued(
                round,
                own,
                new Contract(
                    contract.Outgoing.Select(Decode).ToValueArray(),
                    contract.Incoming.Select(Decode).ToValueArray(),
                    new Money(contract.Payment)),
                contract.Audited),
            { ContractPerformed: { } seen } => new ContractPerformed(round, own, TradeCodec.Decode(seen)),
            { StatementIssued: { } statement } => new StatementIssued(round, own, TradeCodec.Decode(statement)),
            { StatementReceived: not null } => new StatementReceived(round, own),
            _ => null,
        };
    }

    private static V1.Contract.Types.Delivery Encode(Delivery lane) =>
        new()
        {
            Counterparty = lane.Counterparty.Name,
            Units = lane.Units.Count,
            Price = lane.Price.Ticks,
            Freight = lane.Freight.Ticks,
        };

    private static Delivery Decode(V1.Contract.Types.Delivery lane) =>
        new(new RetailerId(lane.Counterparty), new Units(lane.Units), new Money(lane.Price), new Money(lane.Freight));
}
