using System.Globalization;
using ArgoQc.Formats.Reading.Vendors;
using CsvHelper;
using CsvHelper.Configuration;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>CSV and its kin. The delimiter is the one that makes a header of some line.</summary>
internal static class DelimitedText
{
    private const string Blanks = " ";
    private const int MaxTopCells = 100_000;

    private static readonly string[] Delimiters = [",", ";", "\t", "|", Blanks];

    public static List<ParsedProfile> Read(TextFile text, ReadOptions options, List<string> warnings)
    {
        text.CheckLineLengths();
        var tops = Array.ConvertAll(Delimiters, delimiter => Top(text, delimiter));
        if (Array.Find(tops, WodCasts.Matches) is [var first, ..])
        {
            return WodCasts.Read(Rows(text, first.Delimiter), options, warnings);
        }

        var (header, delimiter) = tops.Select((top, index) => (Header: Header.Find(top, options), Delimiter: Delimiters[index]))
            .MaxBy(found => (found.Header?.HasData, found.Delimiter != Blanks, found.Header?.RoleCount, found.Delimiter != ","));
        if (header is null)
        {
            // Any prose splits at blanks, so those rows would not show what is wrong.
            throw Header.NotFound(tops.SkipLast(1).SelectMany(top => top), options);
        }

        return TableProfiles.Read(header, Rows(text, delimiter), options, warnings);
    }

    /// <summary>With the wrong delimiter, quotes may seem to be broken, so the top ends there.</summary>
    private static List<Row> Top(TextFile text, string delimiter)
    {
        var top = new List<Row>();
        try
        {
            var cells = 0;
            var searched = 0;
            foreach (var row in Rows(text, delimiter))
            {
                cells += Math.Max(1, row.Cells.Length);
                searched += row.StartsLikeComment ? 0 : 1;
                if (cells >= MaxTopCells || searched > Header.SearchRows)
                {
                    break;
                }

                top.Add(row);
            }
        }
        catch (UnreadableFileException)
        {
            return top;
        }

        return top;
    }

    private static IEnumerable<Row> Rows(TextFile text, string delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            MaxFieldSize = Limits.MaxLineBytes,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == Blanks ? [] : [' '],
        };
        using var parser = new CsvParser(text.OpenReader(), configuration);
        for (var line = 1; Next(parser, line) is { } cells; line = parser.RawRow + 1)
        {
            cells = Array.ConvertAll(cells, Row.Clean);
            yield return new Row(line, delimiter == Blanks ? Words(cells) : cells) { Delimiter = delimiter };
        }
    }

    /// <summary>The mark before a line of headings is no column of its own.</summary>
    private static string[] Words(string[] cells)
    {
        var words = Array.FindAll(cells, cell => cell.Length > 0);
        return words is ["#" or "%" or ";", var first, .. var rest] ? [$"#{first}", .. rest] : words;
    }

    private static string[]? Next(CsvParser parser, int line)
    {
        try
        {
            if (!parser.Read())
            {
                return null;
            }

            // A quote that is never closed would swallow the rows after it without a word.
            if (parser.RawRow > line && int.IsOddInteger(parser.RawRecord.AsSpan().Count('"')))
            {
                throw Unclosed(line);
            }

            return parser.Record;
        }
        catch (CsvHelperException)
        {
            throw Unclosed(line);
        }
    }

    private static UnreadableFileException Unclosed(int line) => new($"line {line}: a quote is opened and never closed");
}
