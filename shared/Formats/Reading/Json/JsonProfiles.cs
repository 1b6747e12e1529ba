using System.Text.Json;
using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Tables;

namespace ArgoQc.Formats.Reading.Json;

/// <summary>JSON from Argovis, or a table as JSON: ERDDAP's, or an object for each level.</summary>
internal static partial class JsonProfiles
{
    private const int MaxDepth = 16;
    private const string OtherShape = "JSON that is neither Argovis' profiles nor a table of levels";

    public static bool Matches(string start) => Opening().IsMatch(start);

    public static List<ParsedProfile> Read(TextFile text, ReadOptions options, List<string> warnings)
    {
        Limits.Check(text.Bytes.Length, Limits.MaxJsonBytes, "bytes of JSON");
        try
        {
            using var reader = text.OpenReader();
            var lenient =
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth };
            using var document = JsonDocument.Parse(Standard(reader.ReadToEnd()), lenient);
            return ReadRoot(document.RootElement, options, warnings);
        }
        catch (JsonException error) when (error.Message.Contains("maximum configured depth", StringComparison.Ordinal))
        {
            throw new UnreadableFileException(OtherShape, error);
        }
        catch (JsonException error)
        {
            var cause = $"line {error.LineNumber + 1}: cut-off or malformed JSON, at byte {error.BytePositionInLine + 1}";
            throw new UnreadableFileException(cause, error);
        }
        catch (InvalidOperationException error)
        {
            throw new UnreadableFileException(OtherShape, error);
        }
    }

    /// <summary>Null if the element is no object, or the field is absent or null.</summary>
    public static JsonElement? Field(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    public static IEnumerable<JsonElement> Items(this JsonElement? element) => element?.EnumerateArray() ?? Enumerable.Empty<JsonElement>();

    private static List<ParsedProfile> ReadRoot(JsonElement root, ReadOptions options, List<string> warnings)
    {
        if (root.Field("table") is { } table)
        {
            return ReadTable(ErddapRows(table), options, warnings);
        }

        if (root.Field("_id") is not null)
        {
            return ArgovisProfiles.Read([root], warnings);
        }

        if (root.ValueKind == JsonValueKind.Array)
        {
            if (root.GetArrayLength() == 0)
            {
                return [];
            }

            if (root[0].Field("_id") is not null)
            {
                return ArgovisProfiles.Read(root.EnumerateArray(), warnings);
            }

            if (root[0].ValueKind == JsonValueKind.Object)
            {
                return ReadTable(RecordRows(root), options, warnings);
            }
        }

        throw new UnreadableFileException(OtherShape);
    }

    /// <summary>Drops the fence of a pasted block, and turns the NaN and Infinity that Python writes into null.</summary>
    private static string Standard(string json)
    {
        json = Fence().Replace(json.Trim('\uFEFF', '\x1a', '\0'), "");
        return json.Contains("NaN", StringComparison.Ordinal) || json.Contains("Infinity", StringComparison.Ordinal)
            ? TextOrNonNumber().Replace(json, match => match.ValueSpan[0] == '"' ? match.Value : "null")
            : json;
    }

    [GeneratedRegex(@"\A(?>```\w*|//.*|/\*(?s:.*?)\*/|\s+)*(\{|\[\s*([\[\]{/]|\z))")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\A\s*```\w*|```\s*\z")]
    private static partial Regex Fence();

    [GeneratedRegex("""
        "(?>[^"\\]+|\\.)*"?|NaN|-?Infinity
        """)]
    private static partial Regex TextOrNonNumber();

    private static List<ParsedProfile> ReadTable(IEnumerable<string[]> cells, ReadOptions options, List<string> warnings)
    {
        var rows = cells.Select((row, index) => new Row(index + 1, row));
        var header = Header.Find([.. rows.Take(3)], options) ?? throw Header.NotFound(rows.Take(1), options);
        return TableProfiles.Read(header, rows, options, warnings);
    }

    private static IEnumerable<string[]> ErddapRows(JsonElement table)
    {
        JsonElement?[] top = [table.Field("columnNames"), table.Field("columnUnits")];
        var data = table.Field("rows").Items().Select(row => (JsonElement?)row);
        return top.Concat(data).Select(row => row.Items().Select(Cell).ToArray());
    }

    private static IEnumerable<string[]> RecordRows(JsonElement records)
    {
        var names = records.EnumerateArray()
            .Take(Header.SearchRows)
            .SelectMany(record => record.EnumerateObject())
            .Select(field => field.Name)
            .Distinct()
            .Take(Header.SearchRows)
            .ToArray();
        string[] Cells(JsonElement record) => Array.ConvertAll(names, name => record.Field(name) is { } value ? Cell(value) : "");

        return records.EnumerateArray().Select(Cells).Prepend(names);
    }

    private static string Cell(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? NumberText.Unambiguous(value.GetRawText()) : Row.Clean(value.ToString());
}
