using System.Globalization;
using ArgoQc.Argo.Profiles;
using Microsoft.VisualBasic.FileIO;

namespace ArgoQc.Alerts;

/// <summary>Reads the grey list's format, also as a spreadsheet saves it.</summary>
public static class ExclusionText
{
    private static readonly string[] Headings = ["PLATFORM_CODE", "PARAMETER_NAME", "START_DATE", "END_DATE", "QUALITY_CODE"];
    private static readonly string[] DateFormats = [ExclusionList.DateFormat, "yyyy-MM-dd"];
    private static readonly Dictionary<string, Parameter> Parameters =
        Enum.GetValues<Parameter>().ToDictionary(FlagText.ToCode, StringComparer.OrdinalIgnoreCase);

    /// <summary>Lines above the headings, and rows of other parameters than the core ones, are passed over.</summary>
    /// <exception cref="InvalidDataException">A line is not of the format.</exception>
    public static ExclusionList Read(TextReader text)
    {
        List<Exclusion> rows = [];
        Layout? layout = null;
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            if (layout is null)
            {
                layout = ",;\t|".Select(delimiter => Layout.Of(line, delimiter)).FirstOrDefault(found => found is not null);
                continue;
            }

            var cells = layout.Cells(line);
            if (cells.Any(cell => cell.Length > 0) && !line.StartsWith('#') && Row(cells, number) is { } row)
            {
                rows.Add(row);
            }
        }

        return layout is null
            ? throw new InvalidDataException($"no line has the headings {string.Join(',', Headings)}")
            : new ExclusionList(rows);
    }

    private static Exclusion? Row(string[] cells, int line)
    {
        if (cells is not [[_, ..] platform, [_, ..] code, var start, var end, [var flag and >= '2' and <= '4']])
        {
            throw new InvalidDataException($"line {line} needs a float, a parameter, a start date and a flag from 2 to 4");
        }

        // A garbled core parameter must not pass for one of the others.
        if (!code.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            throw new InvalidDataException($"line {line} has a parameter that is no Argo name, such as PSAL");
        }

        if (!Parameters.TryGetValue(code, out var parameter))
        {
            return null;
        }

        return new Exclusion(platform, parameter, Day(start, line), end.Length == 0 ? null : Day(end, line), (Flag)flag);
    }

    private static DateOnly Day(string text, int line) =>
        DateOnly.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw new InvalidDataException($"line {line} has the date '{text}', which is not YYYYMMDD");

    /// <param name="Places">Of each of the <see cref="Headings"/>.</param>
    private sealed record Layout(char Delimiter, int[] Places)
    {
        public static Layout? Of(string line, char delimiter)
        {
            var cells = Split(line.TrimStart('#', '\uFEFF'), delimiter);
            var names = Array.ConvertAll(cells, name => name.ToUpperInvariant().Replace(' ', '_'));
            var places = Array.ConvertAll(Headings, heading => Array.IndexOf(names, heading));
            return places.Contains(-1) ? null : new Layout(delimiter, places);
        }

        public string[] Cells(string line)
        {
            var cells = Split(line, Delimiter);
            return Array.ConvertAll(Places, place => WithoutPoint(cells.ElementAtOrDefault(place) ?? ""));
        }

        /// <summary>pandas saves a column of numbers that has empty cells as 20200102.0.</summary>
        private static string WithoutPoint(string cell) =>
            cell is [.. var whole, '.', '0'] && whole.All(char.IsAsciiDigit) ? whole : cell;

        private static string[] Split(string line, char delimiter)
        {
            using var parser = new TextFieldParser(new StringReader(line)) { Delimiters = [$"{delimiter}"] };
            try
            {
                return parser.ReadFields() ?? [];
            }
            catch (MalformedLineException)
            {
                // Centres write comments with stray quotes.
                return line.Split(delimiter, StringSplitOptions.TrimEntries);
            }
        }
    }
}
