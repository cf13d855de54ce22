using ActorMarket.Shared.Messages;

namespace ActorMarket.Retailers;

/// <summary>A strategy's memory, and the last round that went into it.</summary>
internal sealed record Recollection(RoundNumber Through, ValueArray<double> Memory)
{
    public static Recollection None { get; } = new(default, []);
}

/// <summary>A letter for the platform, and a changed memory to be stored before it is sent.</summary>
internal sealed record RetailerReply(ToPlatform Letter, Recollection? Learnt = null);

/// <summary>A strategy failed; <paramref name="Consequence"/> says what was done in its place.</summary>
internal sealed record StrategyFault(RoundNumber Round, RetailerId Retailer, string Cause, string Consequence);

/// <summary>
/// A retailer's three moves in a round. A strategy that throws or hangs costs only this retailer, only this round.
/// </summary>
internal sealed class Retailer(Strategy strategy, TimeSpan deadline, Action<StrategyFault> onFault) : IDisposable
{
    /// <summary>The most numbers that a strategy may remember.</summary>
    public const int MaxMemory = 4096;

    private readonly StrategyGuard? _guard = strategy is IInstant { ReturnsAtOnce: true }
        ? null
        : new StrategyGuard(deadline);

    /// <summary>
    /// Answers the platform. Each letter stands alone, and a statement that comes again teaches nothing twice.
    /// </summary>
    public async ValueTask<RetailerReply> Answer(ToRetailer letter, Situation situation, Recollection known)
    {
        var (round, id) = (letter.Round, letter.To);
        situation = situation with { Memory = known.Memory };
        switch (letter)
        {
            case Invitation:
                return new(new ReportSubmitted(round, id, await File(situation).ConfigureAwait(false)));
            case ContractIssued issued:
                return new(new ContractPerformed(
                    round, id, await Perform(situation, issued.Contract, issued.Audited).ConfigureAwait(false)));
            case StatementIssued issued:
                var memory = round > known.Through
                    ? await Learn(situation, issued.Statement).ConfigureAwait(false)
                    : known.Memory;
                return new(
                    new StatementReceived(round, id), memory == known.Memory ? null : new Recollection(round, memory));
            default:
                throw new ArgumentOutOfRangeException(nameof(letter));
        }
    }

    public async ValueTask<Filing> File(Situation situation)
    {
        const string Otherwise = "it sits the round out";
        var (report, absence) = await Ask(situation, strategy.Report, Otherwise).ConfigureAwait(false);
        if (report is { IsValid: false })
            onFault(new StrategyFault(situation.Round, situation.Facts.Id, "a figure is out of range", Otherwise));
        return report is null ? new Filing(absence ?? Absence.Silent) : new Filing(report);
    }

    public async ValueTask<Observation> Perform(Situation situation, Contract contract, bool audited)
    {
        if (contract.Outgoing.Count + contract.Incoming.Count == 0)
            return Observation.Nothing;
        var (conduct, failure) = await Ask(
            situation, asked => strategy.Perform(asked, contract), "it keeps its contract").ConfigureAwait(false);
        return Premises.CarryOut(situation, contract, failure is null ? conduct : Conduct.Comply, audited);
    }

    public async ValueTask<ValueArray<double>> Learn(Situation situation, Statement statement)
    {
        var (memory, failure) = await Ask(situation, Remember, "its memory stays as it was").ConfigureAwait(false);
        return failure is null ? memory : situation.Memory;

        ValueArray<double> Remember(Situation asked) =>
            strategy.Learn(asked, RoundResult.Of(situation, statement)) is { Count: <= MaxMemory } kept
                && kept.All(double.IsFinite)
                ? kept
                : throw new InvalidOperationException($"a memory is at most {MaxMemory} finite numbers");
    }

    public void Dispose() => (strategy as IDisposable)?.Dispose();

    private async ValueTask<(T? Answer, Absence? Failure)> Ask<T>(
        Situation situation, Func<Situation, T> question, string otherwise)
    {
        try
        {
            return (
                _guard is null
                    ? question(situation)
                    : await _guard.Run(token => question(situation with { Deadline = token })).ConfigureAwait(false),
                null);
        }
        catch (Exception error)
        {
            onFault(new StrategyFault(situation.Round, situation.Facts.Id, error.Message, otherwise));
            return (default, error is TimeoutException ? Absence.TimedOut : Absence.Failed);
        }
    }
}
