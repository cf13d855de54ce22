using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Input;

/// <summary>
/// Reads a plug-in's name, alone or with its parameters: <c>withhold</c> or <c>{name: withhold, share: 0.3}</c>.
/// </summary>
internal static class ChoiceReader
{
    private const int LongestMenu = 100;

    public static MechanismChoice Mechanism(Field field, ReadingContext context)
    {
        var given = Expand(field);
        var kind = given["name"]?.OneOf("mechanism", context.Options.Mechanisms, kind => kind.Name) ?? Wvt.Kind;
        return new MechanismChoice(
            kind,
            ReadArguments(given.Allowing(["name", "weights", .. Names(kind.Parameters)]), kind.Parameters, context));
    }

    public static StrategyChoice Strategy(Field field, ReadingContext context)
    {
        var given = Expand(field);
        var name = given.Require("name");

        // It belongs to an assembly that was not loaded, and only its name is needed.
        if (context.Options.OutsideCode == OutsideCode.Skip
            && !context.Options.Strategies.Any(kind => kind.Name == name.Text()))
            return new StrategyChoice(Truthful.Kind with { Name = name.Identifier() });

        var kind = name.OneOf("strategy", context.Options.Strategies, kind => kind.Name);
        return new StrategyChoice(
            kind, ReadArguments(given.Allowing(["name", .. Names(kind.Parameters)]), kind.Parameters, context));
    }

    /// <summary>A table's cell, or a flag, can hold the long form as text.</summary>
    public static Mapping Expand(Field field) => field.Node switch
    {
        Scalar { Text: ['{', ..] } cell => new Field(field.Name, Yaml.Parse(cell.Text, cell.At)).Mapping(),
        Scalar name => Mapping.Of(name.At, ("name", name)),
        _ => field.Mapping(),
    };

    private static IEnumerable<string> Names(ValueArray<Parameter> parameters) =>
        parameters.Select(parameter => parameter.Name);

    private static Arguments ReadArguments(Mapping given, ValueArray<Parameter> parameters, ReadingContext context) =>
        parameters.Aggregate(Arguments.DefaultsOf(parameters), (arguments, parameter) =>
        {
            var field = parameter.Kind switch
            {
                ParameterKind.Command or ParameterKind.Schedule => given.Require(parameter.Name),
                ParameterKind.Folder => given[parameter.Name] ?? new Field(parameter.Name, new Scalar(given.At, ".")),
                _ => given[parameter.Name],
            };
            return field is null
                ? arguments
                : arguments.WithValue(parameter.Name, Read(field, parameter.Kind, context));
        });

    private static object Read(Field field, ParameterKind kind, ReadingContext context) => kind switch
    {
        ParameterKind.Money => field.Money().Amount,
        ParameterKind.Folder => context.FullPath(field),
        ParameterKind.Flag => field.Flag(),
        ParameterKind.Strategies => Listed(field).Select(item => Strategy(item, context)).ToValueArray(),
        ParameterKind.Schedule =>
            Listed(field, Limits.RoundsOfAnEpisode).Select(item => Strategy(item, context)).ToValueArray(),
        ParameterKind.Command => Command(field, context),
        ParameterKind.Units or ParameterKind.SignedUnits => decimal.Truncate(field.Number(Bounds.Of(kind)!.Value)),
        _ => field.Number(Bounds.Of(kind)!.Value),
    };

    private static ValueArray<string> Command(Field field, ReadingContext context)
    {
        Plugins.RequireConsent(field, context.Options);
        return Listed(field).Select(word => word.Text()).ToValueArray();
    }

    private static List<Field> Listed(Field field, int most = LongestMenu) =>
        field.Items().ToList() is [_, ..] items && items.Count <= most
            ? items
            : throw field.Error($"must list from 1 to {most:N0} items.");
}
