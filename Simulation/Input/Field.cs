using System.Globalization;
using System.Text;
using static ActorMarket.Simulation.Input.Phrases;

namespace ActorMarket.Simulation.Input;

/// <summary>A named value, read as a checked type or refused with its place and the reason.</summary>
internal sealed record Field(string Name, Node Node)
{
    public InputException Error(string cause) => Node.Error($"'{Name}' {cause}");

    public Mapping Mapping() => Node as Mapping ?? throw Error("must be a set of keys, such as {key: value}.");

    public IEnumerable<Field> Items() =>
        (Node as Sequence ?? throw Error("must be a list.")).Items.Select(item => new Field(Name, item));

    public string Text() => (Node as Scalar ?? throw Error("must be a single value.")).Text;

    /// <summary>A retailer's or a place's name. Accents compare equal however they were typed.</summary>
    public string Identifier()
    {
        var name = Text().Trim();
        if (name.Length is 0 or > Limits.NameLength)
            throw Error($"must have from 1 to {Limits.NameLength} characters.");
        if (name.Any(IsUnprintable)
            || name.EnumerateRunes().Any(rune => rune == Rune.ReplacementChar || rune.Value is 0xFFFE or 0xFFFF))
            throw Error($"has a character that cannot be shown: {Quote(name)}.");
        return name.Normalize();
    }

    public decimal Number(decimal min, decimal max)
    {
        var scalar = Node as Scalar ?? throw Error("must be a number.");
        var plain = scalar.ToPlainNumber?.Invoke(scalar) ?? scalar.Text;
        if (!decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            var isHuge = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var huge)
                && !double.IsNaN(huge);
            number = isHuge
                ? Math.Sign(huge) * decimal.MaxValue
                : throw Error($"must be a number, not {Quote(scalar.Text)}.");
        }
        return number < min
            ? throw Error(
                min == 0
                    ? $"cannot be negative, but is {Quote(scalar.Text)}."
                    : $"must be at least {Grouped(min)}, but is {Quote(scalar.Text)}.")
            : number > max ? throw Error($"is too large: {Quote(scalar.Text)} is over the limit of {Grouped(max)}.")
            : number;
    }

    public long Whole(long min, long max) =>
        Number(min, max) is var number && decimal.IsInteger(number)
            ? (long)number
            : throw Error($"must be a whole number, not {Quote(Text())}.");

    public int Count(int max) => (int)Whole(1, max);

    public Units Units() => new(Whole(0, Shared.Units.MaxPerRetailer.Count));

    public Money Money() => Shared.Money.Of(Number(0, Shared.Money.MaxPerUnit.Amount));

    public double Fraction() => (double)Number(0, 1);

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
