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

    public static Heading Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            return new Heading(text[..MaxLength], null, 0, "");
        }

        if (Roles.Match(Simplify(text)) is var (whole, wholeRank))
        {
            return new Heading(text, whole, wholeRank, "");
        }

        for (var cut = text.Length - 1; cut > 0; cut--)
        {
            // What stands in brackets is the unit, known or not. Elsewhere only a known unit is, or TEMP_ERROR would be a temperature.
            if ((!char.IsLetterOrDigit(text[cut]) || char.IsUpper(text[cut])) && Roles.Match(Simplify(text[..cut])) is var (role, rank)
                && text[cut..].Trim(" _-/,.:".ToCharArray()) is var rest
                && (rest is ['(' or '[' or '{', ..] || Tables.Unit.IsKnown(role, rest)))
            {
                return new Heading(text, role, rank, rest.Trim("()[]{} ".ToCharArray()));
            }
        }

        return new Heading(text, null, 0, "");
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
                simple.Append(Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var place ? Plain[place] : letter);
            }
        }

        return simple.ToString();
    }
}
