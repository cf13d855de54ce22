namespace ActorMarket.Retailers;

/// <summary>
/// Takes a <see cref="Retailer"/>'s steps as the platform's messages call for them. Each message stands alone, so a
/// session can be started afresh in mid-round from its memory.
/// </summary>
/// <param name="dealtIn">Its situation as a round deals it.</param>
internal sealed class RetailerSession(Retailer retailer, Func<RoundNumber, Situation> dealtIn, StrategyMemory memory)
    : IDisposable
{
    private Situation? _situation;

    /// <summary>If an answer changes it, it must be stored before that answer is sent.</summary>
    public StrategyMemory Memory { get; private set; } = memory;

    public async ValueTask<ToPlatform> Answer(ToRetailer message)
    {
        var (round, own) = (message.Round, message.To);
        if (round <= Memory.Through && Memory.Shelf is not null)
            return new StatementReceived(round, own);
        if (_situation is not { } situation || situation.Round != round)
        {
            var dealt = dealtIn(round).At(message.Standing);
            if (dealt.Inventory is not null && round != Memory.Through.Next())
                throw new InvalidOperationException(
                    $"the shelf of {dealt.Facts.Id} after round {round.Value - 1} is missing");
            if (message is Invitation)
                Memory = await retailer.Order(dealt, Memory).ConfigureAwait(false);
            situation = _situation = dealt.Knowing(Memory);
        }

        switch (message)
        {
            case Invitation:
                return new ReportSubmitted(round, own, await retailer.File(situation).ConfigureAwait(false));
            case ContractIssued { Contract: var contract } issued:
                var conduct = await retailer.ChooseConduct(situation, contract).ConfigureAwait(false);
                var seen = Fulfilment.CarryOut(
                    situation.Type, situation.Facts, contract.ToShip, contract.ToAccept, conduct, issued.Audited);
                return new ContractPerformed(
                    round,
                    own,
                    Fulfilment.AsRecorded(seen, situation.Enforcement, situation.Seed, round, situation.Facts.Id));
            case StatementIssued { Statement: var statement }:
                (Memory, _situation) = (await retailer.Learn(situation, Memory, statement).ConfigureAwait(false), null);
                return new StatementReceived(round, own);
            default:
                throw new ArgumentOutOfRangeException(nameof(message));
        }
    }

    public void Dispose() => retailer.Dispose();
}
