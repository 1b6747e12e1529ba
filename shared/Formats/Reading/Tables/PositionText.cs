using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Latitudes and longitudes as navigators and receivers write them: 12°30'S, W 10 15.0, 5517.5251N.</summary>
internal static partial class PositionText
{
    private const string Part = @"(?<part>[0-9]{1,3}(?:[.,][0-9]+)?)(?:[°º:'′""″ ]{1,3}|(?=[NSEW]?$))";
    private const string DegreesAndMinutes = "(?<part>[0-9]{1,3})(?<part>[0-5][0-9](?:[.,][0-9]+)?)";

    /// <summary>Degrees north or east; null for a plain decimal number, and for what is no position.</summary>
    /// <param name="sign">-1 if the column counts to the south or the west, which holds unless the cell names its own side.</param>
    public static double? Parse(string cell, int sign)
    {
        if (cell.All(letter => char.IsAsciiDigit(letter) || letter is '-' or '.' or ','))
        {
            return null;
        }

        // 115.68E is in degrees, but no position is 517.52N or 0105.68E unless NMEA wrote it.
        var text = cell.ToUpperInvariant();
        var plain = Degrees(Sexagesimal().Match(text), sign);
        var largest = text.AsSpan().ContainsAny('N', 'S') ? 90 : 360;
        return plain is { } degrees && Math.Abs(degrees) <= largest ? plain : Degrees(Nmea().Match(text), sign) ?? plain;
    }

    /// <summary>-1 for a unit such as <c>degrees_west</c> or <c>°S</c>, else 1.</summary>
    public static int SignOf(Role role, string unit) => Math.Sign(Unit.Find(role, unit)?.Scale ?? 1);

    private static double? Degrees(Match match, int sign)
    {
        if (!match.Success)
        {
            return null;
        }

        if (match.Groups["side"] is { Success: true } sides)
        {
            sign = sides.Captures.Any(side => side.Value is "S" or "W" or "-" or "−") ? -1 : 1;
        }

        return sign * match.Groups["part"].Captures.Select((part, place) => NumberText.Parse(part.Value, null) / Math.Pow(60, place)).Sum();
    }

    [GeneratedRegex($"^(?<side>[NSEW+−-])? ?(?:{Part}){{1,3}}(?<side>[NSEW])?$")]
    private static partial Regex Sexagesimal();

    [GeneratedRegex($"^(?:(?<side>[NSEW]) ?{DegreesAndMinutes}|{DegreesAndMinutes}[ ,]?(?<side>[NSEW]))$")]
    private static partial Regex Nmea();
}
