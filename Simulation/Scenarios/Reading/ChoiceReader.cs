using ActorMarket.Mechanisms;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Simulation;

/// <summary>Reads a plug-in's name, alone or with its parameters: <c>withhold</c> or <c>{name: withhold, share: 0.3}</c>.</summary>
internal static class ChoiceReader
{
    public static MechanismChoice Mechanism(Field field, ReadingContext context)
    {
        var given = Expand(field);
        var kind = given["name"]?.OneOf("mechanism", context.Options.Mechanisms, kind => kind.Name) ?? Wvt.Kind;
        return new MechanismChoice(kind, ReadArguments(given, kind.Parameters, "name", "weights"));
    }

    public static StrategyChoice Strategy(Field field, ReadingContext context)
    {
        var given = Expand(field);
        var kind = given.Require("name").OneOf("strategy", context.Options.Strategies, kind => kind.Name);
        return new StrategyChoice(kind, ReadArguments(given, kind.Parameters, "name"));
    }

    // A table's cell can hold the long form as text.
    private static Mapping Expand(Field field) => field.Node switch
    {
        Scalar { Text: ['{', ..] } cell => new Field(field.Name, Yaml.Parse(cell.Text, cell.At)).Mapping(),
        Scalar name => new Mapping(name.At, [(new Scalar(name.At, "name"), name)]),
        _ => field.Mapping(),
    };

    private static Arguments ReadArguments(Mapping given, ValueArray<Parameter> parameters, params string[] otherKeys)
    {
        given.Allowing([.. otherKeys, .. parameters.Select(parameter => parameter.Name)]);
        return parameters.Aggregate(Arguments.DefaultsOf(parameters), (arguments, parameter) =>
            given[parameter.Name] is { } value ? arguments.With(parameter.Name, Read(value, parameter.Kind)) : arguments);
    }

    private static decimal Read(Field field, ParameterKind kind) => kind switch
    {
        ParameterKind.Units => field.Units().Count,
        ParameterKind.SignedUnits => field.Whole(-Units.MaxPerRetailer.Count, Units.MaxPerRetailer.Count),
        ParameterKind.Money => field.Money().Amount,
        ParameterKind.Fraction => field.Number(0, 1),
        ParameterKind.Factor => field.Number(0, 1000),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
