using System.Text;
using ActorMarket.Input;
using ActorMarket.Simulation.Input;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class DelimitedTextTests
{
    private static readonly Gen<(string Written, string Meant)> Cell = AnyOf(
        ("a", "a"), (" b ", "b"), ("Zoë", "Zoë"), ("12.5", "12.5"), ("\"c,d\"", "c,d"), ("12\" pizza", "12\" pizza"),
        ("\"e \"\"f\"\"\"", "e \"f\""), ("\"two\nlines\"", "two\nlines"), (" \"g\" ", "g"),
        (new string('x', 300), new string('x', 300)));

    [Fact]
    public void Each_row_has_the_cells_that_were_written_and_the_line_on_which_it_starts() =>
        Gen.Select(Cell.Array[1, 20].Array[1, 8], AnyOf("\n", "\r\n", "\r", "\n\n"))
            .Holds(300, inParallel: false, assert: file =>
        {
            var (text, expected) = ("x,y", new List<string> { "1: x|y" });
            foreach (var row in file.Item1)
            {
                text += file.Item2;
                var line = text.ReplaceLineEndings("\n").Count('\n') + 1;
                expected.Add($"{line}: {string.Join('|', row.Select(cell => cell.Meant))}");
                text += string.Join(',', row.Select(cell => cell.Written));
            }

            var source = new TableSource("t.csv", default);
            var rows = DelimitedText.Open(Encoding.UTF8.GetBytes(text), source, cells => cells.Length).Rows();
            Assert.Equal(expected, rows.Select(row => $"{row.Line}: {string.Join('|', row.Cells)}"));
        });

    [Fact]
    public void A_series_is_read_in_place_with_each_numbers_own_column()
    {
        const string Text = "name: 'x {series: [1, 2]}'\nstock: {series: [3, 4.5, 600]}";
        foreach (var text in (string[])[Text, Text.Replace("x {series: [1, 2]}", "x")])
        {
            var root = (Mapping)Yaml.Parse(text, new Location("s.yaml"));
            Assert.Contains($"'{root.Require("name").Text()}'", text);
            Assert.Equal(
                [("3", 18), ("4.5", 21), ("600", 26)],
                root.Require("stock").Mapping().Require("series").Items()
                    .Select(item => (item.Text(), item.Node.At.Column)));
        }
    }

    private static Gen<T> AnyOf<T>(params T[] items) => Gen.Int[0, items.Length - 1].Select(i => items[i]);
}
