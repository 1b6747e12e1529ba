using System.Buffers;

namespace ArgoQc.Formats.Rows;

internal sealed class CsvRowWriter : TextRowWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public CsvRowWriter(IReadOnlyList<Column> columns, Stream output)
        : base(columns, output)
    {
        foreach (var column in columns)
        {
            Add(column.Name);
        }

        EndRow();
    }

    /// <summary>Text as it stands in a cell.</summary>
    public static string Escape(string text)
    {
        text = Defuse(text);

        // A line that starts with a bare # is a comment to many readers, ours among them.
        var needsQuotes = text.StartsWith('#') || text.AsSpan().ContainsAny(NeedQuotes);
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    public override void EndRow()
    {
        Put("\n"u8);
        base.EndRow();
    }

    protected override void Cell(int column, string? text)
    {
        Put(column == 0 ? [] : ","u8);
        Put(Escape(text ?? ""));
    }

    protected override void NumberCell(int column, ReadOnlySpan<byte> digits)
    {
        Put(column == 0 ? [] : ","u8);
        Put(digits);
    }

    /// <summary>
    /// A spreadsheet would run text that starts like a formula, unless it is a number. The apostrophe makes it text there.
    /// </summary>
    private static string Defuse(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !(text[0] == '-' && double.TryParse(text, out var number) && double.IsFinite(number))
            ? $"'{text}"
            : text;
}
