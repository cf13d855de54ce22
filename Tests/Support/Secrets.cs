using System.Collections;
using System.Reflection;
using ActorMarket.Simulation;
using V1 = ActorMarket.Simulation.V1;

namespace ActorMarket.Tests;

/// <summary>A market for tests of privacy, and ways to look for its figures.</summary>
internal static class Secrets
{
    // Every private or reported figure is one that occurs nowhere else.
    public const string Scenario = """
        mechanism: vcg
        enforcement: {audit_probability: 1}
        network: {topology: complete, cost: 10}
        defaults: {demand: 7100000, price: 50, penalty: 10}
        retailers:
          - {id: a, stock: 7101101, salvage: 5.1001, purchase_cost: 21.1001, strategy: {name: fixed-report, stock: 7101102, salvage: 5.1002, purchase_cost: 21.1002}}
          - {id: b, stock: 7000701, salvage: 6.2001, purchase_cost: 22.2001, strategy: {name: fixed-report, stock: 7000702, salvage: 6.2002, purchase_cost: 22.2002}}
          - {id: c, stock: 7101051, salvage: 7.3001, purchase_cost: 23.3001, strategy: {name: fixed-report, stock: 7101052, salvage: 7.3002, purchase_cost: 23.3002}}
        """;

    public static World World { get; } = Markets.Parse(Scenario);

    public static List<object> TrueFigures { get; } =
        [.. World.Draws.Of(RoundNumber.First).Truths.SelectMany(truth => Figures(truth!))];

    public static List<object> ReportedFigures { get; } =
        [.. Markets.Clear(Scenario).Retailers.SelectMany(retailer => Figures(retailer.Filing.Report!))];

    public static List<object> FoundIn(string text, IEnumerable<object> figures) =>
        [.. figures.Where(figure => text.Contains(figure.ToString()!, StringComparison.Ordinal))];

    /// <summary>The figures that are in some Protobuf bytes, in either of its encodings of an integer.</summary>
    public static List<object> FoundIn(byte[] bytes, IEnumerable<object> figures)
    {
        return [.. figures.Where(figure => Holds(Integer(figure)) || Holds(2 * Integer(figure)))];

        static long Integer(object figure) => figure is Money amount ? amount.Ticks : ((Units)figure).Count;

        bool Holds(long integer)
        {
            var withTag = Google.Protobuf.MessageExtensions.ToByteArray(new V1.Observation { Shipped = integer });
            return bytes.AsSpan().IndexOf(withTag.AsSpan(1)) >= 0;
        }
    }

    public static object[] Figures(Report report) => [report.Stock, report.Salvage, report.PurchaseCost];

    /// <summary>A message, and everything within it.</summary>
    public static IEnumerable<object> Contents(object? value) => value switch
    {
        null or string => [],
        Books books => Contents(books.Lines),
        IEnumerable items => items.Cast<object>().SelectMany(Contents),
        _ when value.GetType().Namespace?.StartsWith("ActorMarket", StringComparison.Ordinal) == true => value.GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .SelectMany(field => Contents(field.GetValue(value)))
            .Concat(
                value.GetType()
                    .GetProperties()
                    .Where(property => property.DeclaringType != value.GetType())
                    .SelectMany(property => Contents(property.GetValue(value))))
            .Append(value),
        _ => [],
    };
}
