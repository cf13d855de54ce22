namespace ActorMarket.Shared;

/// <summary>
/// The checked values of a plug-in's <see cref="Parameter"/>s, defaults filled in. Numbers are decimals.
/// </summary>
public sealed record Arguments(ValueArray<(string Name, object Value)> Values)
{
    public static Arguments DefaultsOf(IEnumerable<Parameter> parameters) =>
        new([.. parameters.Where(p => p.Default is not null).Select(p => (p.Name, (object)p.Default!.Value))]);

    public Arguments With(string name, decimal number) => WithValue(name, number);

    public decimal Number(string name) =>
        Find<decimal?>(name) ?? throw new ArgumentException($"'{name}' has no value and no default.", nameof(name));

    public Units Units(string name) => new((long)Number(name));

    public Money Money(string name) => Shared.Money.Of(Number(name));

    public Units? OptionalUnits(string name) => Find<decimal?>(name) is null ? null : Units(name);

    public Money? OptionalMoney(string name) => Find<decimal?>(name) is null ? null : Money(name);

    /// <summary>The value of a parameter of any kind, or the type's default if it has none.</summary>
    public T? Find<T>(string name) =>
        Values.Where(given => given.Name == name).Select(given => (T)given.Value).FirstOrDefault();

    // In one order however they were given, so that equal arguments compare equal.
    internal Arguments WithValue(string name, object value) => new(
        Values.Any(given => given.Name == name)
            ? [.. Values.Select(given => given.Name == name ? (name, value) : given)]
            : [.. Values, (name, value)]);
}
