namespace ActorMarket.Shared;

/// <summary>The checked values of a plug-in's <see cref="Parameter"/>s, defaults filled in.</summary>
public sealed record Arguments(ValueArray<(string Name, decimal Value)> Values)
{
    public static Arguments DefaultsOf(IEnumerable<Parameter> parameters) =>
        new([.. parameters.Where(p => p.Default is not null).Select(p => (p.Name, p.Default!.Value))]);

    public Arguments With(string name, decimal value) => new([.. Values.Where(v => v.Name != name), (name, value)]);

    public decimal Number(string name) =>
        OptionalNumber(name) ?? throw new ArgumentException($"'{name}' has no value and no default.", nameof(name));

    public Units Units(string name) => new((long)Number(name));

    public Money Money(string name) => Shared.Money.Of(Number(name));

    public Units? OptionalUnits(string name) => OptionalNumber(name) is null ? null : Units(name);

    public Money? OptionalMoney(string name) => OptionalNumber(name) is null ? null : Money(name);

    private decimal? OptionalNumber(string name) =>
        Values.Where(v => v.Name == name).Select(v => (decimal?)v.Value).FirstOrDefault();
}
