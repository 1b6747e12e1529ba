using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ArgoQc.Formats;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Cli.Terminal;

/// <summary>Prints a result that is not a table of rows.</summary>
internal static class Results
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DictionaryKeyPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        WriteIndented = true,
        NewLine = "\n",
    };

    public static void WriteJson<T>(T result) => Console.WriteLine(JsonSerializer.Serialize(result, Options));

    /// <param name="rows">Each has the same fields.</param>
    public static void WriteCsv(List<List<KeyValuePair<string, JsonNode?>>> rows)
    {
        var columns = new ColumnSet<Dictionary<string, JsonNode?>>();
        foreach (var (name, _) in rows[0])
        {
            columns = columns.Text(name, row => row[name]?.ToString());
        }

        var output = ResultFile.Output;
        columns.WriteAll(OutputFormat.Csv, rows.Select(row => row.ToDictionary()), output);
    }

    /// <summary>One fact on one line, behind its label.</summary>
    public static void WriteFact(string label, string text) => Console.WriteLine($"{label,-12}{PlainText.OneLine(text)}");
}
