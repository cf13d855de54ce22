using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorMarket.Retailers;

/// <summary>
/// The JSON lines of docs/strategies.md. A key left out of an answer means the honest choice, so {} always does.
/// </summary>
internal static class ProgramProtocol
{
    public static JsonObject Question(InventoryReview review) => new JsonObject
    {
        ["ask"] = "order",
        ["round"] = review.Round.Value,
        ["id"] = review.Id.Name,
        ["shelf"] = Of(review.Shelf),
        ["usual_order"] = review.UsualOrder.Count,
        ["limit"] = review.Limit.Count,
        ["lead_time"] = review.LeadTime,
        ["shelf_life"] = review.ShelfLife,
        ["price"] = review.Price.Amount,
        ["penalty"] = review.Penalty.Amount,
        ["salvage"] = review.Salvage.Amount,
        ["purchase_cost"] = review.PurchaseCost.Amount,
        ["holding_cost"] = review.HoldingCost.Amount,
        ["disposal_cost"] = review.DisposalCost.Amount,
        ["random"] = review.Random().NextDouble(),
        ["memory"] = new JsonArray([.. review.Memory.Select(number => (JsonNode)number)]),
    }.WithTerms(review.Enforcement);

    public static JsonObject Question(string ask, Situation situation)
    {
        var question = Figures(ask, situation).WithTerms(situation.Enforcement);
        if (situation.Shelf is { } shelf)
            question["shelf"] = Of(shelf);
        return question;
    }

    public static JsonObject Question(Situation situation, Contract contract)
    {
        var question = Question("perform", situation);
        question["contract"] = new JsonObject
        {
            ["ship"] = contract.ToShip.Count,
            ["accept"] = contract.ToAccept.Count,
            ["payment"] = contract.Payment.Amount,
        };
        return question;
    }

    public static JsonObject Question(Situation situation, RoundResult result)
    {
        var question = Question("learn", situation);
        var figures = question["result"] = new JsonObject
        {
            ["gain"] = result.Gain.Amount,
            ["utility"] = result.Utility.Amount,
            ["payment"] = result.Payment.Amount,
            ["fine"] = result.Fine.Amount,
            ["shipped"] = result.Statement.Observation.Shipped.Count,
            ["accepted"] = result.Statement.Observation.Accepted.Count,
            ["covered"] = result.Covered.Count,
            ["unsold"] = result.Unsold.Count,
        };
        if (result.Stock is { } stock)
        {
            figures["ordered"] = stock.Ordered.Count;
            figures["opening"] = stock.Opening.Count;
            figures["sold"] = stock.Sold.Count;
            figures["lost"] = stock.Lost.Count;
            figures["expired"] = stock.Expired.Count;
            figures["carried"] = stock.Carried.Count;
            figures["profit"] = stock.Profit.Amount;
        }
        return question;
    }

    /// <summary>Null where the answer leaves it to 'replenish'.</summary>
    public static Units? ReadOrder(string line) =>
        Read(line, ["order"], "an order: a whole number", answer =>
            (decimal?)answer?["order"] is { } order ? Whole(order) : (Units?)null);

    public static Report? ReadReport(string line, RetailerType truth) =>
        Read(
            line,
            ["stock", "salvage", "purchase_cost"],
            "any of stock (a whole number), salvage and purchase_cost and no other key, or null",
            answer =>
                answer is null ? null : new Report(
                    (decimal?)answer["stock"] is { } stock ? Whole(stock) : truth.Stock,
                    (decimal?)answer["salvage"] is { } salvage ? Money.Of(salvage) : truth.Salvage,
                    (decimal?)answer["purchase_cost"] is { } cost ? Money.Of(cost) : truth.PurchaseCost));

    public static Conduct ReadConduct(string line) =>
        Read(line, ["conduct"], "a conduct: comply, refuse or hide-stock", answer =>
            (string?)answer?["conduct"] is { } name
                ? Enum.GetValues<Conduct>().Single(conduct => conduct.Name() == name)
                : Conduct.Comply);

    public static ValueArray<double> ReadMemory(string line, ValueArray<double> unchanged) =>
        Read(line, ["memory"], "a memory: a list of numbers", answer =>
            answer?["memory"]?.AsArray().Select(number => (double?)number ?? throw new FormatException()).ToValueArray()
                ?? unchanged);

    private static JsonObject Figures(string ask, Situation situation) => new()
    {
        ["ask"] = ask,
        ["round"] = situation.Round.Value,
        ["id"] = situation.Facts.Id.Name,
        ["stock"] = situation.Type.Stock.Count,
        ["salvage"] = situation.Type.Salvage.Amount,
        ["purchase_cost"] = situation.Type.PurchaseCost.Amount,
        ["demand"] = situation.Facts.Demand.Count,
        ["price"] = situation.Facts.Price.Amount,
        ["penalty"] = situation.Facts.Penalty.Amount,
        ["weight"] = situation.Facts.Weight.Value,
        ["commission"] = situation.Facts.Commission.Amount,
        ["outside_price"] = situation.Enforcement.OutsidePrice.Amount,
        ["fine"] = situation.Enforcement.Fine is { } fine ? fine.Amount : (JsonNode)"deterrent",
        ["audit_probability"] = situation.Enforcement.AuditProbability,
        ["random"] = situation.Random().NextDouble(),
        ["memory"] = new JsonArray([.. situation.Memory.Select(number => (JsonNode)number)]),
    };

    // Only those that the scenario has, so that other scenarios' questions are as they always were.
    private static JsonObject WithTerms(this JsonObject question, Enforcement terms)
    {
        if (terms.FineCap is { } cap)
            question["fine_cap"] = cap.Amount;
        if (terms.AuditMisses + terms.AuditFalseAlarms > 0)
            (question["audit_misses"], question["audit_false_alarms"]) = (terms.AuditMisses, terms.AuditFalseAlarms);
        if (terms.Sanctions.Count == 0)
            return question;
        (question["standing"], question["clean_rounds"]) = (terms.StandingName, terms.Standing.CleanRounds);
        question["sanctions"] = new JsonArray([.. terms.Sanctions.Select(Of)]);
        return question;
    }

    private static JsonObject Of(Sanction step) => new()
    {
        ["name"] = step.Name,
        ["rounds"] = step.Rounds,
        ["fine"] = step.Fine?.Amount,
        ["audit_probability"] = step.AuditProbability,
        ["suspend"] = step.Suspend,
    };

    private static JsonObject Of(Shelf shelf) => new()
    {
        ["by_age"] = new JsonArray([.. shelf.ByAge.Select(units => (JsonNode)units.Count)]),
        ["on_order"] = new JsonArray([.. shelf.OnOrder.Select(units => (JsonNode)units.Count)]),
    };

    private static Units Whole(decimal units) =>
        decimal.IsInteger(units) ? new Units((long)units) : throw new FormatException();

    private static T Read<T>(string line, string[] keys, string wanted, Func<JsonObject?, T> read)
    {
        try
        {
            var answer = JsonNode.Parse(line)?.AsObject();
            return answer?.All(entry => keys.Contains(entry.Key)) == false ? throw new FormatException() : read(answer);
        }
        catch (Exception error) when (
            error is JsonException or InvalidOperationException or FormatException or OverflowException
                or ArgumentException)
        {
            throw new InvalidDataException(
                $"the program answered '{(line.Length > 80 ? line[..80] + "…" : line)}', "
                    + $"but should give one line of JSON with {wanted}");
        }
    }
}
