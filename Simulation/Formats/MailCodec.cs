using ActorMarket.Shared.Messages;

namespace ActorMarket.Simulation.Formats;

/// <summary>Letters to and from <c>wire.proto</c>.</summary>
internal static class MailCodec
{
    public static V1.Parcel Encode(RetailerMail mail) =>
        new() { Mail = new() { Letters = { mail.Letters.Select(Encode) } } };

    public static V1.Parcel Encode(PlatformMail mail) =>
        new() { Mail = new() { Letters = { mail.Letters.Select(Encode) } } };

    public static RetailerMail ForRetailers(V1.Mail mail) =>
        new(mail.Letters.Select(Decode).OfType<ToRetailer>().ToValueArray());

    public static PlatformMail ForPlatform(V1.Mail mail) =>
        new(mail.Letters.Select(Decode).OfType<ToPlatform>().ToValueArray());

    private static V1.Letter Encode(ToRetailer letter) => Address(letter.Round, letter.To, letter switch
    {
        Invitation => new() { Invitation = new() },
        ReportAnswered answered => new() { ReportAnswered = (V1.Letter.Types.Answer)answered.Answer },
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
        _ => throw new ArgumentOutOfRangeException(nameof(letter)),
    });

    private static V1.Letter Encode(ToPlatform letter) => Address(letter.Round, letter.From, letter switch
    {
        ReportSubmitted submitted => new() { ReportSubmitted = TradeCodec.Encode(submitted.Filing) },
        ContractPerformed performed => new() { ContractPerformed = TradeCodec.Encode(performed.Observation) },
        StatementReceived => new() { StatementReceived = new() },
        _ => throw new ArgumentOutOfRangeException(nameof(letter)),
    });

    private static V1.Letter Address(RoundNumber round, RetailerId retailer, V1.Letter letter)
    {
        (letter.Round, letter.Retailer) = (round.Value, retailer.Name);
        return letter;
    }

    // Null for a kind of letter that a later release added.
    private static object? Decode(V1.Letter letter)
    {
        var (round, id) = (new RoundNumber(letter.Round), new RetailerId(letter.Retailer));
        return letter switch
        {
            { Invitation: not null } => new Invitation(round, id),
            { ReportSubmitted: { } filing } => new ReportSubmitted(round, id, TradeCodec.Decode(filing)),
            { HasReportAnswered: true } => new ReportAnswered(round, id, (ReportAnswer)letter.ReportAnswered),
            { ContractIssued: { } contract } => new ContractIssued(
                round,
                id,
                new Contract(
                    contract.Outgoing.Select(Decode).ToValueArray(),
                    contract.Incoming.Select(Decode).ToValueArray(),
                    new Money(contract.Payment)),
                contract.Audited),
            { ContractPerformed: { } seen } => new ContractPerformed(round, id, TradeCodec.Decode(seen)),
            { StatementIssued: { } statement } => new StatementIssued(round, id, TradeCodec.Decode(statement)),
            { StatementReceived: not null } => new StatementReceived(round, id),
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
