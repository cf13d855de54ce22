using System.Globalization;
using Value = ActorMarket.Simulation.V1.Retailer.Types.Value;

namespace ActorMarket.Simulation;

/// <summary>Some of a retailer's <see cref="RetailerFields"/>, to and from <c>wire.proto</c>.</summary>
internal static class RetailerCodec
{
    public static V1.Retailer Encode(RetailerSpec spec, Func<RetailerField, bool> isSent)
    {
        var sent = new V1.Retailer { Id = spec.Id.Name, Product = spec.Product };
        if (spec.Line is { } line)
            sent.Store = line.Store;
        foreach (var (number, field) in RetailerFields.All.Index())
        {
            if (!isSent(field) || field.ValueIn(spec) is not { } own || own.Equals(field.ValueIn(RetailerFields.Blank)))
                continue;
            sent.Values.Add(Encode(own));
            sent.Values[^1].Field = number;
        }
        return sent;
    }

    /// <param name="known">What was sent of it before.</param>
    /// <param name="options">The strategies that it may name, and whether they may start code.</param>
    public static RetailerSpec Decode(V1.Retailer sent, RetailerSpec known, LoadOptions options) =>
        sent.Values.Aggregate(
            known with { Id = new(sent.Id), Line = sent.HasStore ? new(sent.Store, sent.Product) : null },
            (spec, value) => RetailerFields.All[value.Field].With(spec, Decode(value, options)));

    private static Value Encode(object value) => value switch
    {
        Money amount => new() { Whole = amount.Ticks },
        Units units => new() { Whole = units.Count },
        double number => new() { Real = number },
        decimal number => new() { Decimal = number.ToString(CultureInfo.InvariantCulture) },
        FixedQuantity known => new() { Whole = known.Units.Count },
        SeriesQuantity series => new() { Series = new() { Values = { series.Values.Select(units => units.Count) } } },
        AmountByRound price =>
            new() { Amounts = new() { Values = { price.Highest.Ticks, price.Series.Select(each => each.Ticks) } } },
        _ => new() { Yaml = ScenarioWriter.Value(value) },
    };

    private static object Decode(Value value, LoadOptions options) => value switch
    {
        { HasWhole: true } when RetailerFields.All[value.Field].ValueType == typeof(Money) => new Money(value.Whole),
        { HasWhole: true } when RetailerFields.All[value.Field].ValueType == typeof(Units) => new Units(value.Whole),
        { HasWhole: true } => new FixedQuantity(new Units(value.Whole)),
        { HasReal: true } => value.Real,
        { HasDecimal: true } => decimal.Parse(value.Decimal, CultureInfo.InvariantCulture),
        { Series.Values: { } series } => new SeriesQuantity(series.Select(count => new Units(count)).ToValueArray()),
        { Amounts.Values: { } all } => new AmountByRound(new(all[0]), [.. all.Skip(1).Select(each => new Money(each))]),
        _ => ValueReader.Read(
            RetailerFields.All[value.Field],
            new Field(RetailerFields.All[value.Field].Key, Yaml.Parse(value.Yaml, new("the submitted scenario"))),
            new ReadingContext("", options) { CarriesOver = true }),
    };
}
