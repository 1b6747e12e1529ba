using System.Globalization;
using ArgoQc.Formats.Reading.Containers;
using ExcelDataReader;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>An Excel workbook. Every visible sheet with a table of levels is read.</summary>
internal static class Workbook
{
    private const long MaxCells = 20_000_000;

    // Excel's own limit. The parser makes up every row that a sheet leaves out.
    private const int MaxRows = 1 << 20;

    // Any number of cells may refer to one long text.
    private const long MaxCharacters = 100_000_000;

    /// <summary>Zip archives that are not workbooks have been unpacked before this is asked.</summary>
    public static bool Matches(ReadOnlySpan<byte> content) => Archive.IsZip(content) || content is [0xd0, 0xcf, 0x11, 0xe0, ..];

    public static List<ParsedProfile> Read(byte[] content, ReadOptions options, List<string> warnings)
    {
        var sheets = ReadSheets(content, options);
        var drafts = new List<ParsedProfile>();
        foreach (var (name, rows) in sheets)
        {
            try
            {
                if (Header.Find([.. rows.Take(Header.SearchRows)], options) is { } header)
                {
                    drafts.AddRange(TableProfiles.Read(header, rows, options, warnings));
                }
                else if (rows.Count > 0 && sheets.Count > 1)
                {
                    warnings.Add($"sheet {Row.Quote(name)} has no columns for pressure and temperature, and is left out");
                }
            }
            catch (UnreadableFileException error) when (!error.IsOverLimit)
            {
                throw new UnreadableFileException($"sheet {Row.Quote(name)}, {error.Message}", error);
            }
        }

        if (drafts.Count > 0)
        {
            return drafts;
        }

        if (sheets.Count == 0 && options.Sheet is { } wanted)
        {
            throw new UnreadableFileException($"it has no sheet {Row.Quote(wanted)}");
        }

        throw Header.NotFound(sheets.SelectMany(sheet => sheet.Rows.Take(Header.SearchRows)), options);
    }

    private static List<(string Name, List<Row> Rows)> ReadSheets(byte[] content, ReadOptions options)
    {
        try
        {
            // Finding the encoding also registers the code pages, which the parser needs from its first line.
            var fallback = TextFile.FindEncoding(options.Encoding ?? "windows-1252");
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(content), new() { FallbackEncoding = fallback });
            var sheets = new List<(string, List<Row>)>();
            long cells = 0;
            long characters = 0;
            do
            {
                var isWanted = options.Sheet?.Equals(reader.Name, StringComparison.OrdinalIgnoreCase) ?? reader.VisibleState == "visible";
                if (isWanted)
                {
                    Limits.Check(reader.RowCount, MaxRows, "rows in a sheet");
                    cells += (long)reader.RowCount * reader.FieldCount;
                    Limits.Check(cells, MaxCells, "cells");
                    sheets.Add((reader.Name, ReadRows(reader, ref characters)));
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not UnreadableFileException)
        {
            // The parser reports damage with whatever exception it runs into.
            throw new UnreadableFileException("a damaged or encrypted workbook, or another Office file", error);
        }
    }

    /// <summary>Empty rows are not kept.</summary>
    /// <param name="characters">Counts the text of the whole workbook.</param>
    private static List<Row> ReadRows(IExcelDataReader sheet, ref long characters)
    {
        var rows = new List<Row>();

        // A sheet without cells counts no rows, however many the parser would give.
        for (var line = 1; line <= sheet.RowCount && sheet.Read(); line++)
        {
            var cells = new string[sheet.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                var value = sheet.GetValue(column);
                if (value is string text)
                {
                    characters += text.Length;
                    Limits.Check(characters, MaxCharacters, "characters of text");
                }

                cells[column] = Text(value);
            }

            var row = new Row(line, cells);
            if (!row.IsEmpty)
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>Typed cells become text that can be read only one way.</summary>
    private static string Text(object? value) => value switch
    {
        null => "",
        double number => NumberText.Unambiguous(number.ToString(CultureInfo.InvariantCulture)),
        DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss"),
        DateTime time => DateText.Of(time),
        TimeSpan time => time.ToString(@"hh\:mm\:ss"),
        _ => Row.Clean($"{value}"),
    };
}
