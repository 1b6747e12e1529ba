using System.Text.Json;
using System.Text.Json.Serialization;
using ArgoQc.Formats;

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

    /// <summary>One fact on one line, behind its label.</summary>
    public static void WriteFact(string label, string text) => Console.WriteLine($"{label,-12}{PlainText.OneLine(text)}");
}
