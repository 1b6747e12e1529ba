using System.Globalization;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Numbers as people and spreadsheets write them, with either decimal mark and with marks between thousands.</summary>
internal static class NumberText
{
    private static readonly HashSet<string> MissingSpellings = new(
        ["", "nan", "-nan", "na", "n/a", "n.a.", "<na>", "#n/a", "#nv", "null", "\\n", "none", "nil", "nat", "nd", "n.d.", "missing",
            "-", "--", "---", "–", "—", "_", ".", "?", "inf", "-inf", "+inf", "infinity", "-infinity"],
        StringComparer.OrdinalIgnoreCase);

    public static bool IsMissing(string cell, ReadOptions options) =>
        MissingSpellings.Contains(cell) || (options.Missing.Count > 0 && options.Missing.Contains(cell, StringComparer.OrdinalIgnoreCase));

    /// <summary>The numbers by which instruments and programs mark a missing value, apart from Argo's own.</summary>
    public static bool IsSentinel(double value) =>
        Math.Abs(value) >= 1e20 || value is -99 or -99.9 or -99.99 or -999 or -999.9 or -999.99 or -999.999 or -9999 or -9999.9 or -9999.99
            or -99999 or -9.99e-29 or -1e10;

    public static bool LooksNumeric(string cell) => Parse(cell, marksThousands: null) is { } value && double.IsFinite(value);

    /// <summary>The one mark in a cell such as 1,234, which may stand between thousands or before decimals; else null.</summary>
    public static char? DoubtfulMark(string cell)
    {
        var digits = cell.AsSpan().TrimStart("+-−");
        return digits is [>= '1' and <= '9', .., '.' or ',', _, _, _] and { Length: <= 7 }
            && !digits[..^4].ContainsAnyExceptInRange('0', '9') && !digits[^3..].ContainsAnyExceptInRange('0', '9')
            ? digits[^4]
            : null;
    }

    /// <summary>For a number that is known to have a decimal point: one more zero shows that it marks no thousands.</summary>
    public static string Unambiguous(string number) => DoubtfulMark(number) is null ? number : number + "0";

    /// <summary>The decimal mark that a cell shows, taking a lone mark for one; null if it shows none.</summary>
    public static char? DecimalMark(string cell)
    {
        var last = cell.AsSpan().LastIndexOfAny('.', ',');
        var occursOnce = last >= 0 && cell.IndexOf(cell[last], StringComparison.Ordinal) == last;
        return occursOnce ? cell[last] : null;
    }

    /// <summary>Null if the cell is no number.</summary>
    /// <param name="marksThousands">The mark that is known not to be the decimal one.</param>
    public static double? Parse(string cell, char? marksThousands)
    {
        var shown = DecimalMark(cell);
        var mark = shown == marksThousands ? null : shown;
        if (mark != ',' && marksThousands != '.' && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
        {
            return plain;
        }

        // A spreadsheet marks text with a leading apostrophe.
        var text = cell.TrimStart('\'').Replace('−', '-').Replace('–', '-');
        var end = mark is { } point ? text.LastIndexOf(point) : text.Length;
        var groups = text[..end].Split('.', ',', ' ', '\'', '’');
        var isGrouped = groups.Length == 1
            || (groups[0].Length > 0 && groups[^1].Length == 3 && groups.Skip(1).All(group => group.Length is 2 or 3));
        var digits = string.Concat(groups) + (end < text.Length ? $".{text[(end + 1)..]}" : "");
        return isGrouped && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
    }
}
