using System.CommandLine;
using System.Globalization;
using ActorMarket.Planning;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

/// <summary>The flags of a plan for the periods after a history's last.</summary>
internal static class NextFlags
{
    private const string LastCount = "last-count";
    private const string LastPeriod = "last-period";
    private const string MovingAverage = "moving-average";
    private const int UsualWindow = 4;
    private const double MostEffort = 1000;

    private static readonly Option<bool> Next = new("--next")
    {
        Description = "Take the scenario as a chain to plan for, from its latest stock and a forecast.",
    };

    private static readonly Option<string?> Stock = new("--stock")
    {
        HelpName = $"FILE|{LastCount}",
        Description = "With --next: your own count, or the history's last without taking later sales off it.",
    };

    private static readonly Option<string?> Demand = new("--forecast")
    {
        HelpName = $"FILE|{MovingAverage}|{LastPeriod}",
        Description =
            "With --next: your own forecast, or a rule. By default, it learns from all of a product's stores.",
    };

    private static readonly Option<int?> Window = Flags.Count(
        "--window",
        $"With --next: forecast by a moving average of N periods; {UsualWindow} for {MovingAverage}.",
        10_000);

    private static readonly Option<int?> PastPeriods = Flags.Count(
        "--backtest", "With --next: also plan each of the last N periods, and say what those plans earned.", 10_000);

    private static readonly Option<double?> Effort = new("--effort")
    {
        HelpName = "X",
        Description = "With --next: search X times as long as usual, where there are trucks, packs or minima.",
        CustomParser = result =>
        {
            if (double.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var times)
                && times is > 0 and <= MostEffort)
                return times;
            result.AddError($"--effort takes a number above 0 and up to {MostEffort}, such as 0.1 or 5.");
            return null;
        },
    };

    /// <summary>Those that say how the chain is read.</summary>
    public static IReadOnlyList<Option> OfReading { get; } = [Next, Stock, Demand];

    public static IReadOnlyList<Option> All { get; } = [.. OfReading, Window, PastPeriods, Effort];

    /// <summary>Whether --next is asked for. A flag that would have no effect is refused.</summary>
    public static bool AreGiven(ParseResult given)
    {
        if (!given.GetValue(Next))
        {
            Refuse(given, "needs --next.", [.. All.Skip(1)]);
            return false;
        }
        Refuse(given, "cannot be used with --next.", Flags.Round, Flags.Statement);
        if (given.GetValue(Demand) is not (null or MovingAverage))
            Refuse(given, $"is only for the forecast {MovingAverage}.", Window);
        return true;
    }

    /// <param name="warn">Is told each warning as it comes. The chain keeps them too.</param>
    public static Chain Load(ParseResult given, Action<string> warn)
    {
        var (stock, forecast) = (given.GetValue(Stock), given.GetValue(Demand));
        var options = new ChainOptions
        {
            Stock = stock == LastCount ? null : stock,
            TakesLastCount = stock == LastCount,
            Forecast = forecast is MovingAverage or LastPeriod ? null : forecast,
            Loading = given.Overriding() with { Warn = warn },
        };
        var path = given.GetRequiredValue(Flags.Scenario);
        return given.GetValue(Flags.Named) is { } name
            ? ChainFile.Parse(File.ReadAllText(path), name, options)
            : ChainFile.Load(path, options);
    }

    public static PlanOptions Planning(ParseResult given, Chain chain) =>
        Backtest.Fault(chain, given.GetValue(PastPeriods) ?? 0) is { } fault
            ? throw new InputException(new Location(PastPeriods.Name), fault)
            : new PlanOptions
            {
                Window = given.GetValue(Window)
                    ?? given.GetValue(Demand) switch { MovingAverage => UsualWindow, LastPeriod => 1, _ => null },
                Backtest = given.GetValue(PastPeriods),
                Effort = given.GetValue(Effort) ?? 1,
            };

    private static void Refuse(ParseResult given, string cause, params Option[] flags)
    {
        if (Array.Find(flags, flag => given.GetResult(flag) is { Implicit: false }) is { } idle)
            throw new InputException(new Location(idle.Name), cause);
    }
}
