using System.Globalization;
using Parquet;
using Parquet.Schema;
using Parquet.Serialization;

namespace ActorMarket.Simulation.Input;

/// <summary>The rows of a Parquet file. Its column names are line 1, as they would be in a CSV file.</summary>
internal static class ParquetFile
{
    public static List<RawRow> Rows(byte[] bytes, string path)
    {
        try
        {
            // The library has only asynchronous methods. On a pool thread they cannot wait for the caller's.
            return Task.Run(() => Read(bytes, path)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library throws many kinds of exception for a damaged file.
            throw new InputException(
                new Location(path),
                $"this is not a Parquet file that can be read: {Phrases.Printable(error.Message).TrimEnd('.')}. "
                    + "If it is whole, save it with the encodings of Parquet's version 1, or as CSV.");
        }
    }

    private static async Task<List<RawRow>> Read(byte[] bytes, string path)
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(bytes));
        var names = reader.Schema.Fields.OfType<DataField>().Select(field => field.Name).ToArray();
        if (reader.RowGroups.Sum(group => (double)group.RowCount) * reader.Schema.DataFields.Length > Limits.Cells)
            throw new InputException(
                new Location(path), $"the file has more than the limit of {Phrases.Grouped(Limits.Cells)} cells.");

        List<RawRow> rows = [new(1, names)];
        for (var group = 0; group < reader.RowGroupCount; group++)
        {
            var read = await ParquetSerializer.DeserializeUntypedAsync(new MemoryStream(bytes), null, group);
            foreach (var record in read.Data)
            {
                var values = Array.ConvertAll(names, name => record.GetValueOrDefault(name));
                rows.Add(new RawRow(
                    rows.Count + 1,
                    Array.ConvertAll(values, Text),
                    Array.ConvertAll(values, value => value is float or double or decimal)));
            }
        }
        return rows;
    }

    private static string Text(object? value) => value switch
    {
        // pandas writes a missing number as NaN.
        null or double.NaN or float.NaN => "",
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        DateTime time => PeriodSpelling.Written(time),
        DateOnly day => PeriodSpelling.Written(day.ToDateTime(TimeOnly.MinValue)),
        byte[] text => System.Text.Encoding.UTF8.GetString(text),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };
}
