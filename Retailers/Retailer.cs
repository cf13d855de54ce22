namespace ActorMarket.Retailers;

/// <summary>A strategy failed; <paramref name="Consequence"/> says what was done in its place.</summary>
internal sealed record StrategyFault(RoundNumber Round, RetailerId Retailer, string Cause, string Consequence);

/// <summary>A retailer's three moves in a round. A strategy that throws or hangs costs only this retailer, only this round.</summary>
internal sealed class Retailer(Strategy strategy, TimeSpan deadline, Action<StrategyFault> onFault)
{
    /// <summary>The most numbers that a strategy may remember.</summary>
    public const int MaxMemory = 4096;

    private readonly StrategyGuard? _guard = strategy is IInstant ? null : new StrategyGuard(deadline);

    public async ValueTask<Filing> File(Situation situation)
    {
        var (report, absence) = await Ask(situation, () => strategy.Report(situation), "it sits the round out").ConfigureAwait(false);
        return report is null ? new Filing(absence ?? Absence.Silent) : new Filing(report);
    }

    public async ValueTask<Observation> Perform(Situation situation, Contract contract, bool audited)
    {
        if (contract.Outgoing.Count + contract.Incoming.Count == 0)
            return Observation.Nothing;
        var (conduct, failure) = await Ask(situation, () => strategy.Perform(situation, contract), "it keeps its contract").ConfigureAwait(false);
        return Premises.CarryOut(situation, contract, failure is null ? conduct : Conduct.Comply, audited);
    }

    public async ValueTask<ValueArray<double>> Learn(Situation situation, Statement statement)
    {
        var (memory, failure) = await Ask(situation, Remember, "its memory stays as it was").ConfigureAwait(false);
        return failure is null ? memory : situation.Memory;

        ValueArray<double> Remember() =>
            strategy.Learn(situation, RoundResult.Of(situation, statement)) is { Count: <= MaxMemory } kept && kept.All(double.IsFinite)
                ? kept
                : throw new InvalidOperationException($"a memory is at most {MaxMemory} finite numbers");
    }

    private async ValueTask<(T? Answer, Absence? Failure)> Ask<T>(Situation situation, Func<T> question, string otherwise)
    {
        try
        {
            return (_guard is null ? question() : await _guard.Run(question).ConfigureAwait(false), null);
        }
        catch (Exception error)
        {
            onFault(new StrategyFault(situation.Round, situation.Facts.Id, error.Message, otherwise));
            return (default, error is TimeoutException ? Absence.TimedOut : Absence.Failed);
        }
    }
}
