using ActorMarket.Planning;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>What <c>clear --next</c> shows: what the plan rests on, its best transfers, and its cautions.</summary>
internal static class TransferSummary
{
    public static void Print(TransferPlan plan)
    {
        Line(Phrases.Printable($"The plan for {plan.PeriodInWords}"));
        foreach (var sentence in plan.Basis)
            Line(Phrases.Printable(sentence));

        ScreenColumn<PlannedTransfer>[] product = plan.Transfers.Any(each => each.Product is not null)
            ? [Text<PlannedTransfer>("product", each => each.Product ?? "")]
            : [];
        Table(
            "Transfers, by value",
            [.. plan.Transfers.OrderByDescending(each => each.Value)],
            FewRows,
            [
                .. product,
                Text<PlannedTransfer>("from", each => each.From),
                Text<PlannedTransfer>("to", each => each.To),
                Number<PlannedTransfer>("units", each => $"{each.Units}"),
                Number<PlannedTransfer>("freight", each => Amount(each.Freight.Amount)),
                Number<PlannedTransfer>("value", each => Amount(each.Value.Amount)),
            ]);

        Line();
        foreach (var sentence in plan.Summary())
            Line(sentence);
        if (plan.Cautions.Count > 0)
            Heading("Check before acting");
        foreach (var caution in plan.Cautions)
            Line(Phrases.Printable($"- {caution}"));
    }
}
