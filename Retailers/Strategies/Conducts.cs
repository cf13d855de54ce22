namespace ActorMarket.Retailers;

/// <summary>A <see cref="Conduct"/> as a strategy's parameters.</summary>
internal static class Conducts
{
    private const string Hide = "hide";
    private const string Refuse = "refuse";

    public static ValueArray<Parameter> Parameters { get; } =
    [
        new(Hide, ParameterKind.Flag, null, "whether it hides its own units, and sells the delivered ones"),
        new(Refuse, ParameterKind.Flag, null, "whether it ships nothing and accepts nothing"),
    ];

    public static Conduct In(Arguments given) =>
        given.Find<bool>(Refuse) ? Conduct.Refuse : given.Find<bool>(Hide) ? Conduct.HideStock : Conduct.Comply;

    public static Arguments With(this Arguments given, Conduct conduct) =>
        conduct == Conduct.Comply ? given : given.WithValue(conduct == Conduct.Refuse ? Refuse : Hide, true);
}
