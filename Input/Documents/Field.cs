using System.Globalization;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>A named value, read as a checked type or refused with its place and the reason.</summary>
internal sealed record Field(string Name, Node Node)
{
    public InputException Error(string cause) => Node.Error($"'{Name}' {cause}");

    public Mapping Mapping() => Node as Mapping ?? throw Error("must be a set of keys, such as {key: value}.");

    public IEnumerable<Field> Items() =>
        (Node as Sequence ?? throw Error("must be a list.")).Items.Select(item => new Field(Name, item));

    /// <summary>The items of a list, where one value needs no list.</summary>
    public IEnumerable<Field> OneOrMore() => Node is Sequence ? Items() : [this];

    public string Text() => (Node as Scalar ?? throw Error("must be a single value.")).Text;

    /// <summary>A retailer's or a place's name. Accents compare equal however they were typed.</summary>
    public string Identifier(int longest = Limits.NameLength)
    {
        var name = Text().Trim();
        return ScenarioChecks.NameFault(name, longest) is { } fault ? throw Error(fault) : name.Normalize();
    }

    public decimal Number(Bounds bounds)
    {
        if (Node is Number known)
            return bounds.Fault(known.Value) is { } excess ? throw Error(excess) : known.Value;
        var scalar = Node as Scalar ?? throw Error("must be a number.");
        var plain = scalar.ToPlainNumber?.Invoke(scalar) ?? scalar.Text;
        if (!decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            // Too large for a decimal, it is still a number, and the bounds will say so.
            var isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var huge);
            if (!isNumber || double.IsNaN(huge))
                throw Error($"must be a number, not {Quote(scalar.Text)}.");
            number = decimal.CreateSaturating(huge);
        }
        return bounds.Fault(number, scalar.Text) is { } fault ? throw Error(fault) : number;
    }

    public decimal Number(decimal min, decimal max) => Number(new Bounds(min, max));

    public long Whole(long min, long max) => (long)Number(new Bounds(min, max, IsWhole: true));

    public int Count(int max) => (int)Whole(1, max);

    public Units Units() => new((long)Number(Bounds.Units));

    public Money Money() => Shared.Money.Of(Number(Bounds.Amount));

    public double Fraction() => (double)Number(Bounds.Fraction);

    public bool Flag() => Text().ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "Y" or "1" => true,
        "FALSE" or "NO" or "N" or "0" => false,
        _ => throw Error($"must be true or false, not {Quote(Text())}."),
    };

    public T OneOf<T>(string what, IEnumerable<T> choices, Func<T, string> nameOf)
    {
        var given = Text().Trim();
        foreach (var choice in choices)
        {
            if (string.Equals(nameOf(choice), given, StringComparison.OrdinalIgnoreCase))
                return choice;
        }
        throw Node.Error(Unknown(what, given, choices.Select(nameOf)));
    }

    public T OneOf<T>() where T : struct, Enum => OneOf(Name, Enum.GetValues<T>(), Names.Name);
}
