using System.Text.RegularExpressions;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Latitudes and longitudes as navigators write them: 12°30'S, W 10 15.0.</summary>
internal static partial class PositionText
{
    private const string Part = @"(?<part>[0-9]{1,3}(?:[.,][0-9]+)?)(?:[°º:'′""″ ]{1,3}|(?=[NSEW]?$))";

    /// <summary>Degrees north or east; null for a plain decimal number, and for what is no position.</summary>
    /// <param name="sign">-1 if the column counts to the south or the west, which holds unless the cell names its own side.</param>
    public static double? Parse(string cell, int sign)
    {
        var isDecimal = cell.All(letter => char.IsAsciiDigit(letter) || letter is '-' or '.' or ',');
        if (isDecimal || Sexagesimal().Match(cell.ToUpperInvariant()) is not { Success: true, Groups: var groups })
        {
            return null;
        }

        if (groups["side"].Success)
        {
            sign = groups["side"].Captures.Any(side => side.Value is "S" or "W" or "-" or "−") ? -1 : 1;
        }

        return sign * groups["part"].Captures.Select((part, place) => NumberText.Parse(part.Value, null) / Math.Pow(60, place)).Sum();
    }

    /// <summary>-1 for a unit such as <c>degrees_west</c> or <c>°S</c>, else 1.</summary>
    public static int SignOf(string unit) =>
        Heading.Simplify(unit) is "s" or "w" or "south" or "west" or "degreessouth" or "degreeswest" or "degs" or "degw" ? -1 : 1;

    [GeneratedRegex($"^(?<side>[NSEW+−-])? ?(?:{Part}){{1,3}}(?<side>[NSEW])?$")]
    private static partial Regex Sexagesimal();
}
