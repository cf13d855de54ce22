using System.Reflection;
using System.Text.Json;
using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Input;

/// <summary>
/// Adds to the built-in strategies and mechanisms those of the assemblies under a scenario's 'plugins'.
/// </summary>
internal static class Plugins
{
    public static void RequireConsent(Field field, LoadOptions options)
    {
        if (options.OutsideCode == OutsideCode.Refuse)
            throw field.Error(
                "would start code from outside ActorMarket, with all your rights. If you trust it, pass --allow-code.");
    }

    public static (ValueArray<string> Paths, LoadOptions Options) Load(Field? field, ReadingContext context)
    {
        var (paths, options) = (new List<string>(), context.Options);
        foreach (var item in field is null ? [] : field.Node is Sequence ? field.Items() : [field])
        {
            RequireConsent(item, options);
            paths.Add(context.FullPath(item));
            if (options.OutsideCode == OutsideCode.Allow)
                options = Register(item, paths[^1], options);
        }
        return ([.. paths], options);
    }

    private static LoadOptions Register(Field field, string path, LoadOptions options)
    {
        List<StrategyKind> strategies;
        List<MechanismKind> mechanisms;
        try
        {
            var types = Assembly.LoadFrom(path).GetExportedTypes().Where(type => !type.IsAbstract).ToList();
            strategies = Kinds<Strategy, StrategyKind>(types, (name, create) => new(name, "", [], _ => create()));
            mechanisms = Kinds<IMechanism, MechanismKind>(types, (name, create) => new(name, "", [], _ => create()));
        }
        catch (Exception error)
            when (error is IOException or BadImageFormatException or TypeLoadException or TargetInvocationException)
        {
            throw field.Error(
                $"cannot be loaded from {Phrases.Printable(path)}: {error.GetBaseException().Message.Trim()}");
        }

        options = options with
        {
            Strategies = [.. options.Strategies, .. strategies],
            Mechanisms = [.. options.Mechanisms, .. mechanisms],
        };
        var names = options.Strategies.CountBy(kind => kind.Name).Concat(options.Mechanisms.CountBy(kind => kind.Name));
        if (strategies.Count + mechanisms.Count == 0)
            throw field.Error(
                "has no public Strategy or IMechanism with a static Kind or a constructor without parameters.");
        if (names.FirstOrDefault(name => name.Value > 1).Key is { } taken)
            throw field.Error($"defines '{taken}', a name that is already taken.");
        return options;
    }

    // A class declares a static Kind, as the built-in ones do; or it takes no parameters, and LowBall is called
    // low-ball.
    private static List<TKind> Kinds<TPlugin, TKind>(IEnumerable<Type> types, Func<string, Func<TPlugin>, TKind> named)
        where TKind : class =>
    [
        .. types.Where(typeof(TPlugin).IsAssignableFrom)
            .Select(type => type.GetProperty("Kind", BindingFlags.Public | BindingFlags.Static)?.GetValue(null) as TKind
                ?? (type.GetConstructor([]) is { } plain
                    ? named(JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name), () =>
                        (TPlugin)plain.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null))
                    : null))
            .OfType<TKind>(),
    ];
}
