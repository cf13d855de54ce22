namespace ActorMarket.Retailers;

/// <summary>A strategy failed; <paramref name="Consequence"/> says what was done in its place.</summary>
internal sealed record StrategyFault(RoundNumber Round, RetailerId Retailer, string Cause, string Consequence);

/// <summary>
/// The retailer's half of a round: it orders, reports, carries out its contract and learns. Its actor takes these steps
/// one message at a time, and all else in a row. A strategy that throws or hangs costs only this retailer, only this
/// round.
/// </summary>
/// <param name="mayLearn">If so, every round leaves a memory to store, so that a lost one shows.</param>
internal sealed class Retailer(Strategy strategy, bool mayLearn, StrategyLimits limits, Action<StrategyFault> onFault)
    : IDisposable
{
    private readonly StrategyGuard? _guard = strategy is INonBlocking { ReturnsAtOnce: true }
        ? null
        : new StrategyGuard(limits);

    private volatile bool _isDisposed;

    /// <summary>Whether it never keeps a caller waiting.</summary>
    public bool AnswersAtOnce => _guard is null && Seats is null;

    public bool MayLearn => mayLearn;

    /// <summary>Whether its strategy is asked what to order.</summary>
    public bool Orders { get; init; }

    /// <summary>In a live market, they are asked before its strategy.</summary>
    private ISeats? Seats { get; init; }

    /// <summary>A constructor that throws costs its retailer each round, like any failure of a strategy.</summary>
    public static Retailer Playing(
        StrategyChoice choice, StrategyLimits limits, Action<StrategyFault> onFault, ISeats? seats = null)
    {
        return new(Constructed(), choice.Kind.MayLearn, limits, onFault) { Orders = choice.MayOrder, Seats = seats };

        Strategy Constructed()
        {
            try
            {
                return choice.Create();
            }
            catch (Exception error)
            {
                return new FailedToConstruct(error);
            }
        }
    }

    /// <summary>
    /// What it knows once it has ordered. That is no more than before where it has no shelf, or 'replenish' orders.
    /// </summary>
    /// <param name="dealt">Its situation as the round deals it.</param>
    /// <exception cref="StrategyUnavailableException">
    /// This machine cannot run the strategy. So with every step.
    /// </exception>
    public async ValueTask<StrategyMemory> Order(Situation dealt, StrategyMemory known)
    {
        const string Otherwise = "it orders nothing";
        if ((Seats is null && !Orders) || known.NextOrder is not null || dealt.ShelfIn(known) is not { } shelf)
            return known;
        var situation = dealt with { Memory = known.Values };
        var review = new InventoryReview(situation, shelf);
        var order = Seats is null ? null : await Seats.Order(review).ConfigureAwait(false);
        if (order is null && Orders)
            (order, _) = await Ask(situation, shelf, Decide, Otherwise).ConfigureAwait(false);
        if (order < Units.Zero || order > review.Limit)
        {
            onFault(new(review.Round, review.Id, $"its order, {order}, is not from 0 to {review.Limit}", Otherwise));
            order = Units.Zero;
        }
        return order is null ? known : known with { NextOrder = order };

        static Units Decide(Strategy strategy, Situation asked, Shelf shelf) => strategy.Order(new(asked, shelf));
    }

    public async ValueTask<Filing> File(Situation situation)
    {
        const string Otherwise = "it sits the round out";
        if (situation.Enforcement.IsSuspended)
            return new Filing(Absence.Suspended);
        if (Seats is not null && await Seats.Report(situation).ConfigureAwait(false) is { } filed)
            return filed;
        var (report, absence) = await Ask(situation, situation.Type, Decide, Otherwise).ConfigureAwait(false);
        if (report is { IsValid: false })
            onFault(new StrategyFault(situation.Round, situation.Facts.Id, "a figure is out of range", Otherwise));
        return report is null ? new Filing(absence ?? Absence.Silent) : new Filing(report);

        static Report? Decide(Strategy strategy, Situation asked, RetailerType _) => strategy.Report(asked);
    }

    public async ValueTask<Conduct> ChooseConduct(Situation situation, Contract contract)
    {
        if (Seats is not null && await Seats.Perform(situation, contract).ConfigureAwait(false) is { } chosen)
            return chosen;
        if (contract.Outgoing.Count + contract.Incoming.Count == 0)
            return Conduct.Comply;
        var (conduct, failure) = await Ask(situation, contract, Decide, "it keeps its contract").ConfigureAwait(false);
        return failure is null ? conduct : Conduct.Comply;

        static Conduct Decide(Strategy strategy, Situation asked, Contract offer) => strategy.Perform(asked, offer);
    }

    /// <summary>What it takes into the next round. A statement that comes again teaches nothing twice.</summary>
    /// <param name="result">If the caller has worked it out already.</param>
    public async ValueTask<StrategyMemory> Learn(
        Situation situation, StrategyMemory known, Statement statement, RoundResult? result = null)
    {
        if (Seats is not null)
            await Seats.Learn(situation, result ??= situation.ResultOf(statement)).ConfigureAwait(false);
        if (situation.Round <= known.Through || !(mayLearn || situation.Open is not null))
            return known;
        result ??= situation.ResultOf(statement);
        var (values, failure) = mayLearn
            ? await Ask(situation, result, Remember, "its memory stays as it was").ConfigureAwait(false)
            : (known.Values, null);
        return new(situation.Round, failure is null ? values : known.Values) { Shelf = result.Stock?.Shelf };

        static ValueArray<double> Remember(Strategy strategy, Situation asked, RoundResult result)
        {
            var kept = strategy.Learn(asked, result);
            return StrategyMemory.FaultOf(kept) is { } fault ? throw new InvalidOperationException(fault) : kept;
        }
    }

    public void Dispose()
    {
        _isDisposed = true;
        (strategy as IDisposable)?.Dispose();
    }

    // The question is given all that it needs, so that a strategy which answers at once costs no closure.
    private async ValueTask<(T? Answer, Absence? Failure)> Ask<TGiven, T>(
        Situation situation,
        TGiven given,
        Func<Strategy, Situation, TGiven, T> question,
        string otherwise,
        bool isRepeat = false)
    {
        try
        {
            return _guard is null
                ? (question(strategy, situation, given), null)
                : (await Guarded(_guard, situation, given, question).ConfigureAwait(false), null);
        }
        catch (StrategyInterruptedException) when (!isRepeat)
        {
            return await Ask(situation, given, question, otherwise, isRepeat: true).ConfigureAwait(false);
        }
        catch (Exception error) when (error is StrategyUnavailableException or TaskSchedulerException)
        {
            var cause = error is TaskSchedulerException ? "this process may start no more threads" : error.Message;
            throw new StrategyUnavailableException($"the strategy of {situation.Facts.Id} cannot be run: {cause}");
        }
        catch (Exception error)
        {
            // A retailer that is stopped in mid-answer is asked again wherever it starts next.
            if (!_isDisposed)
                onFault(new StrategyFault(situation.Round, situation.Facts.Id, error.Message, otherwise));
            return (default, error is TimeoutException ? Absence.TimedOut : Absence.Failed);
        }
    }

    private Task<T> Guarded<TGiven, T>(
        StrategyGuard guard, Situation situation, TGiven given, Func<Strategy, Situation, TGiven, T> question) =>
        guard.Run(deadline => question(strategy, situation with { Deadline = deadline }, given));

    private sealed class FailedToConstruct(Exception cause) : Strategy, INonBlocking
    {
        public override Report Report(Situation situation) => throw cause;
    }
}
