namespace ArgoQc.Formats.Reading.Tables;

/// <summary>A row of a table, whatever file it came from. Its cells are trimmed text.</summary>
/// <param name="Line">Where it starts in the file, from 1.</param>
internal sealed record Row(int Line, string[] Cells)
{
    private const int QuotedLength = 40;

    /// <summary>Empty for a column that the row or the table lacks.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell.Length == 0);

    /// <summary>With #, ODV's // or MATLAB's %. Spreadsheets start their errors with # too: #N/A, #DIV/0!, #NAME?.</summary>
    public bool StartsLikeComment => Cells switch
    {
        ["#N/A" or "#NV" or ['#', >= 'A' and <= 'Z', .., '!' or '?'], ..] => false,
        [['#', ..] or ['/', '/', ..] or ['%', _, ..], ..] => true,
        _ => Cells is ["%" or ";"],
    };

    /// <summary>What stood between its cells, for reading it as one line of text.</summary>
    public string Delimiter { get; init; } = " ";

    /// <summary>
    /// Also undoes what comes with pasted text: invisible characters, odd spaces and the full-width forms of East Asian keyboards.
    /// </summary>
    public static string Clean(string cell)
    {
        var plain = System.Text.Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(PlainForm));
        return plain.Trim().TrimEnd('\x1a', '\0');
    }

    /// <summary>The cells of a line in which blanks or tabs part them.</summary>
    public static string[] Words(string line) => Clean(line).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Text from the file as a message shows it.</summary>
    public static string Quote(string text) => text.Length > QuotedLength ? $"'{text[..QuotedLength]}…'" : $"'{text}'";

    public UnreadableFileException Error(string cause) => new($"line {Line}: {cause}");

    private static string PlainForm(char letter) => letter switch
    {
        '\uFEFF' or '\u200B' or '\u200E' or '\u200F' => "",
        >= '\uFF01' and <= '\uFF5E' => $"{(char)(letter - '\uFF01' + '!')}",
        _ when char.IsWhiteSpace(letter) => " ",
        _ => $"{letter}",
    };
}
