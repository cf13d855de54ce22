using ActorMarket.Retailers;

namespace ActorMarket.Input;

/// <summary>Reads the value of a retailer's field, by the type that the field declares.</summary>
internal static class ValueReader
{
    public static readonly (string Name, string[] Keys)[] ReplenishmentRules =
    [
        ("order-up-to", ["level"]),
        ("reorder-point", ["point", "level"]),
        ("forecast", ["window", "safety"]),
        ("deliveries", ["series"]),
    ];

    public static object Read(RetailerField declared, Field given, ReadingContext context) =>
        declared.ValueType switch
        {
            _ when declared.NeedsCarryOver && !context.CarriesOver => throw given.Error(InventoryChecks.NeedsCarryOver),
            _ when declared.Key == "stock" && context.CarriesOver && given.Node is Mapping drawn
                && drawn["series"] is not null => throw given.Error(InventoryChecks.StockSeries),
            _ when declared.Key == "demand" && context.IsForPlan && given.Node is not Mapping
                && given.Number(Bounds.MeanUnits) is var mean && mean % 1 != 0 => new PoissonQuantity(mean),
            var type when type == typeof(Quantity) => ReadQuantity(given),
            var type when type == typeof(Replenishment) => ReadReplenishment(given),
            var type when type == typeof(IssueOrder) => given.OneOf<IssueOrder>(),
            var type when type == typeof(AmountByRound) => ReadAmounts(given),
            var type when type == typeof(StrategyChoice) => ChoiceReader.Strategy(given, context),
            _ => Of(declared, given.Number(declared.Bounds)),
        };

    /// <summary>A number as the value of a field that is one.</summary>
    public static object Of(RetailerField declared, decimal number) =>
        declared.ValueType switch
        {
            var type when type == typeof(Money) => Money.Of(number),
            var type when type == typeof(Units) => new Units((long)number),
            var type when type == typeof(int) => (int)number,
            var type when type == typeof(decimal) => number,
            var type when type == typeof(double) => (double)number,
            var type => throw new NotSupportedException($"'{declared.Key}' is a {type.Name}, which has no reader."),
        };

    private static AmountByRound ReadAmounts(Field field)
    {
        if (field.Node is not Mapping changing)
            return new AmountByRound(field.Money(), []);
        var series = Series(changing.Allowing("series").Require("series"), each => each.Money());
        return new AmountByRound(series.Max(), series);
    }

    private static Quantity ReadQuantity(Field field)
    {
        if (field.Node is not Mapping drawn)
            return new FixedQuantity(field.Units());
        if (drawn.Allowing("normal", "uniform", "poisson", "gamma", "series").Entries.Count != 1)
            throw field.Error(
                "takes one of: a number, {normal: {mean: M, sd: S}}, {uniform: {min: A, max: B}}, "
                    + "{poisson: {mean: M}}, {gamma: {mean: M, sd: S}}, {series: [A, B, …]}.");
        if (drawn["series"] is { } series)
            return new SeriesQuantity(Series(series, each => each.Units()));
        if (drawn["uniform"]?.Mapping().Allowing("min", "max") is { } uniform)
        {
            var min = uniform.Require("min").Units();
            var max = uniform.Require("max").Number(Bounds.Units with { Min = min.Count });
            return new UniformQuantity(min, new Units((long)max));
        }
        if (drawn["poisson"]?.Mapping().Allowing("mean") is { } poisson)
            return new PoissonQuantity(poisson.Require("mean").Number(Bounds.MeanUnits));
        var moments = drawn.Require(drawn.Entries[0].Key.Text).Mapping().Allowing("mean", "sd");
        var mean = moments.Require("mean").Number(Bounds.MeanUnits);
        var sd = moments.Require("sd").Number(Bounds.MeanUnits);
        return drawn["gamma"] is null ? new NormalQuantity(mean, sd) : new GammaQuantity(mean, sd);
    }

    private static Replenishment ReadReplenishment(Field field)
    {
        var given = ChoiceReader.Expand(field);
        var rule = given.Require("name").OneOf("rule of replenishment", ReplenishmentRules, each => each.Name);
        given.Allowing(["name", .. rule.Keys]);
        var usual = new ForecastLevel();
        return rule.Name switch
        {
            "order-up-to" => new OrderUpTo(given.Require("level").Units()),
            "reorder-point" => Reorder(given.Require("point"), given.Require("level").Units()),
            "forecast" => new ForecastLevel(
                (int?)given["window"]?.Number(Bounds.RoundsOnShelf) ?? usual.Window,
                given["safety"]?.Number(Bounds.SafetyStock) ?? usual.Safety),
            _ => new ListedDeliveries(given["series"] is { } series ? Series(series, each => each.Units()) : []),
        };

        static ReorderPoint Reorder(Field point, Units level) => point.Units() <= level
            ? new ReorderPoint(point.Units(), level)
            : throw point.Error($"is {point.Units()}, which is above the 'level' of {level} that it orders up to.");
    }

    private static ValueArray<T> Series<T>(Field field, Func<Field, T> read)
    {
        var values = field.Items().Select(read).ToValueArray();
        return values.Count > 0 ? values : throw field.Error("must have a value for each round.");
    }
}
