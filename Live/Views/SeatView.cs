using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>All that one seat's page is sent. Of other retailers it has only trading partners' names, and
/// while it is suspended, what anyone may see.</summary>
internal static class SeatView
{
    public static object Of(RoomState room, Game game, Seat seat)
    {
        var (stage, position) = (Stage.Of(room, game), game.World.IndexOf(seat.Id));
        var situation = stage.Round == 0 ? null : game.SituationOf(seat.Id, new RoundNumber(stage.Round));
        var (open, totals) = (game.Open.GetValueOrDefault(seat.Id), game.Scores.OfRetailers[position].Played);
        var name = PlayerNames.Key(seat.Holder?.Name ?? "");
        var others = game.Scores.OfSeat(position).Where(score => PlayerNames.Key(score.Player.Name) != name).ToList();
        var gain = totals.Gain - others.Sum(score => score.Tally.Played.Gain);
        var profit = totals.WithTransfers.Profit + totals.WithTransfers.StockBuilt
            - others.Sum(score => score.Profit?.Amount ?? 0);
        var inventory = game.World.Scenario.Retailers[position].Inventory;
        return new
        {
            Stage = stage,
            room.Game,
            Shop = seat.Id,
            Name = seat.Holder?.Name ?? "",
            Rules = RulesInWords.Sentences(game.World.Scenario),
            Standing = Standing(game, position),
            Market = game.SanctionOf(position) is { Suspend: true } ? MarketView.Of(room, game) : null,
            Question = open is null ? null : new { open.Question.Ask, SecondsLeft = open.TimeLeft.TotalSeconds },
            Order = open?.Question is OrderQuestion { Review: var review } ? Ordering(review, inventory) : null,
            Facts = situation is null ? null : Facts(situation, game.World.Whole.MarketOf(seat.Id)),
            Report = situation is null ? null : Reported(AnswerTo(situation.Round, Ask.Report), situation),
            Contract = game.Contracts is { } round ? Contract(room, round, position) : null,
            Conduct = situation is null ? null : Conducted(AnswerTo(situation.Round, Ask.Perform)),
            Result = game.Scores.Last is { } last && IsOwn(last) ? Result(last.Round, last.Retailers[position]) : null,
            History = game.Scores.Recent.Where(IsOwn)
                .Select(round => Summary(round.Round, round.Retailers[position]))
                .ToList(),
            Gain = gain,
            TruthfulGain = gain - totals.GainOverTruth + others.Sum(score => score.Tally.Played.GainOverTruth),
            Profit = stage.CarriesOver ? profit : (decimal?)null,
        };

        // What someone else did in this seat is theirs, and may have been a lie.
        bool IsAnothers(Answer? answer) => answer is { Line: not null } && PlayerNames.Key(answer.Name) != name;

        bool IsOwn(RoundOutcome round) =>
            !room.Answers.MovesOf(seat.Id, round.Round).Any(move => IsAnothers(move.Answer));

        Answer? AnswerTo(RoundNumber round, Ask ask) =>
            room.Answers[round, ask, seat.Id] is var answer && IsAnothers(answer) ? null : answer;

        object Summary(RoundNumber round, RetailerOutcome own) => new
        {
            Round = round,
            own.Result.Gain,
            TruthfulGain = own.Result.Gain - own.GainOverTruth,
            own.Deviated,
            StoodIn = room.Answers.MovesOf(seat.Id, round).Any(move => move.Answer.Line is null),
            Stock = own.Result.Stock is { } stock
                ? new
                {
                    stock.Ordered,
                    stock.Sold,
                    stock.Lost,
                    stock.Expired,
                    stock.Carried,
                    stock.StockBuilt,
                    Profit = stock.ProfitWithStock,
                }
                : null,
        };

        object Result(RoundNumber round, RetailerOutcome own) => new
        {
            Summary = Summary(round, own),
            Lines = WithGoodsNetted(own.Result),
            StayingOut = own.Facts.StayingOut(own.Type.Stock, own.Type.Salvage),
            own.Result.Fine,
            own.Violations,
            Audited = own.IsAudited,
        };
    }

    private static object? Standing(Game game, int position)
    {
        var (steps, own) = (game.World.Scenario.Enforcement.Sanctions, game.LatestStandingOf(position));
        var words = own.IsGood ? "You are in good standing." : RulesInWords.Standing(own, steps);
        return steps.Count == 0 ? null : new { own.IsGood, Words = words };
    }

    // A lane's price can give its seller's report away, so the goods' line takes in the side payment.
    private static ValueArray<StatementLine> WithGoodsNetted(RoundResult result)
    {
        var books = result.Postings;
        var goods = books[LedgerItem.GoodsSold].IsEmpty ? LedgerItem.GoodsBought : LedgerItem.GoodsSold;
        if (books[goods].IsEmpty)
            return books.Lines;
        books[goods] = books[goods] with { Amount = books[goods].Amount - result.Payment };
        books[LedgerItem.SidePayment] = default;
        return books.Lines;
    }

    private static object Ordering(InventoryReview review, InventoryTerms terms) => new
    {
        Shelf = Shelved(review.Shelf, terms),
        Usual = review.UsualOrder,
        review.Limit,
        review.LeadTime,
        review.Price,
        review.Penalty,
        review.Salvage,
        review.PurchaseCost,
        review.HoldingCost,
        review.DisposalCost,
    };

    private static object Shelved(Shelf shelf, InventoryTerms terms) =>
        new { shelf.ByAge, shelf.OnOrder, Life = terms.ShelfLife, terms.Issue };

    private static Units ExpiringWithoutTrade(Situation situation) => situation.Shelf is { } shelf
        ? OpenShelf.Of(situation.Inventory!, situation.Type, situation.Round, situation.Facts, shelf, Units.Zero)
            .CloseWithoutTrade().Expired
        : Units.Zero;

    private static object Facts(Situation situation, ProductMarket own) => new
    {
        Shelf = situation.Shelf is { } shelf ? Shelved(shelf, situation.Inventory!) : null,
        Expiring = ExpiringWithoutTrade(situation),
        situation.Type.Stock,
        situation.Type.Salvage,
        situation.Facts.Demand,
        situation.Facts.Price,
        situation.Facts.Penalty,
        situation.Enforcement.OutsidePrice,
        situation.Enforcement.AuditProbability,

        // The deterrent fine follows from others' reports, so a seat is told the most that a unit can earn anyone.
        Fine = situation.Enforcement.Fine
            ?? EnforcementSettings.DeterrentOutsidePrice(own.Draws.TermsOf(situation.Round).Market.Retailers),
        FineVaries = situation.Enforcement.Fine is null,
        situation.Enforcement.FineCap,
    };

    private static object? Reported(Answer? answer, Situation situation) => answer is null
        ? null
        : new { answer.By, Said = answer.Line is { } line ? ProgramProtocol.ReadReport(line, situation.Type) : null };

    private static object? Conducted(Answer? answer) => answer is null
        ? null
        : new { answer.By, Chosen = answer.Line is { } line ? ProgramProtocol.ReadConduct(line) : (Conduct?)null };

    // A lane's price can give its seller's report away, so the amounts come only as one sum.
    private static object Contract(RoomState room, ClearedRound round, int position)
    {
        var (contract, totals) = (round.ContractOf(position), round.TotalsOf(position));
        return new
        {
            Ship = contract.Outgoing.Select(Lane),
            Accept = contract.Incoming.Select(Lane),
            Net = totals.Receivable - totals.Payable - totals.Freight - totals.Payment,
        };

        object Lane(Delivery lane)
        {
            var name = room.Seats.GetValueOrDefault(lane.Counterparty)?.Holder?.Name;
            return new { Shop = string.IsNullOrEmpty(name) ? lane.Counterparty.Name : name, lane.Units };
        }
    }
}
