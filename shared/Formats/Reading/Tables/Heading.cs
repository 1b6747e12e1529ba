using System.Text;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>
/// A column's heading, taken apart: <c>Temperature (°C)</c>, <c>temp_degC</c> and <c>T / °C</c> all name one role and one unit.
/// </summary>
/// <param name="Unit">As written; empty if the heading gives none.</param>
internal sealed record Heading(string Text, Role? Role, int Rank, string Unit)
{
    private const int MaxLength = 200;
    private const string Accented = "áàâãäéèêëíìîïóòôõöúùûüçñ";
    private const string Plain = "aaaaaeeeeiiiiooooouuuucn";

    public static Heading Unrecognised(string text) => new(text, Role: null, Rank: 0, Unit: "");

    public static Heading Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            return Unrecognised(text[..MaxLength]);
        }

        if (Roles.Match(Simplify(text)) is { } whole)
        {
            return new Heading(text, whole.Role, whole.Rank, Unit: "");
        }

        for (var cut = text.Length - 1; cut > 0; cut--)
        {
            var isWordBoundary = !char.IsLetterOrDigit(text[cut]) || char.IsUpper(text[cut]);
            if (!isWordBoundary || Roles.Match(Simplify(text[..cut])) is not { } match)
            {
                continue;
            }

            // What stands in brackets is the unit, known or not. Elsewhere only a known unit is, or TEMP_ERROR would be a temperature.
            var rest = text[cut..].Trim(" _-/,.:".ToCharArray());
            if (rest is ['(' or '[' or '{', ..] || Tables.Unit.IsKnown(match.Role, rest))
            {
                return new Heading(text, match.Role, match.Rank, Unit: rest.Trim("()[]{} ".ToCharArray()));
            }
        }

        return Unrecognised(text);
    }

    /// <summary>Keeps only letters and digits, in lower case and without accents.</summary>
    public static string Simplify(string text)
    {
        var simple = new StringBuilder();
        foreach (var letter in text.ToLowerInvariant())
        {
            if (char.IsAsciiLetterOrDigit(letter))
            {
                simple.Append(letter);
            }
            else if (char.IsLetter(letter) && letter != 'º')
            {
                var accent = Accented.IndexOf(letter, StringComparison.Ordinal);
                simple.Append(accent >= 0 ? Plain[accent] : letter);
            }
        }

        return simple.ToString();
    }
}
