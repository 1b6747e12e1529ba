using System.Text;
using System.Text.RegularExpressions;

namespace ArgoQc.Formats.Reading.Vocabulary;

/// <summary>
/// A column's heading, taken apart: <c>Temperature (°C)</c>, <c>temp_degC</c> and <c>T / °C</c> all name one role and one unit.
/// </summary>
/// <param name="Rank">Of two headings with one role, the lower wins.</param>
/// <param name="Unit">As written; empty if the heading gives none.</param>
internal sealed partial record Heading(string Text, Role? Role, int Rank, string Unit)
{
    private const int MaxLength = 200;
    private const string Accented = "áàâãäéèêëíìîïóòôõöúùûüçñ";
    private const string Plain = "aaaaaeeeeiiiiooooouuuucn";

    private static readonly Dictionary<string, Heading> Known = VocabularyFile.Read("headings.txt")
        .SelectMany(row => row.Spellings.Select(spelling =>
            new Heading(spelling, row.Role, row.Place, Unit: "") { IsDepth = row.IsDepth, ImpliedUnit = row.Fields[0] }))
        .ToDictionary(heading => Simplify(heading.Text));

    /// <summary>Whether it names a depth, which stands in for pressure only if its unit is known.</summary>
    public bool IsDepth { get; private init; }

    /// <summary>The unit that its name stands for, as Sea-Bird's <c>c0S/m</c> does; else empty.</summary>
    public string ImpliedUnit { get; private init; } = "";

    public bool IsAdjusted => Simplify(Text).Contains("adjusted", StringComparison.Ordinal);

    public static Heading Unrecognised(string text) => new(text, Role: null, Rank: 0, Unit: "");

    /// <summary>Null unless the whole text is in the vocabulary.</summary>
    public static Heading? Exactly(string text) => Known.TryGetValue(Simplify(text), out var known) ? known with { Text = text } : null;

    public static Heading Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            return Unrecognised(text[..MaxLength]);
        }

        return Recognise(OdvSuffix().Replace(text, "")) is { } known ? known with { Text = text } : Unrecognised(text);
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

    private static Heading? Recognise(string text)
    {
        // ODV heads a column with the pattern of its dates or times.
        var simple = Simplify(text);
        if (DatePattern().IsMatch(simple))
        {
            return Known["yyyymmdd"] with { Unit = text };
        }

        if (ClockPattern().IsMatch(simple))
        {
            return Known["hhmm"] with { Unit = text };
        }

        if (Known.TryGetValue(simple, out var whole))
        {
            return whole;
        }

        for (var cut = text.Length - 1; cut > 0; cut--)
        {
            var isWordBoundary = !char.IsLetterOrDigit(text[cut]) || char.IsUpper(text[cut]);
            if (!isWordBoundary || Exactly(text[..cut]) is not { Role: { } role } match)
            {
                continue;
            }

            // What stands in brackets is the unit, known or not. Elsewhere only a known unit is, or TEMP_ERROR would be a temperature.
            var rest = text[cut..].Trim(" _-/,.:".ToCharArray());
            if (rest is ['(' or '[' or '{', ..] || Vocabulary.Unit.IsKnown(role, rest))
            {
                return match with { Unit = UnitIn(rest, role) };
            }
        }

        return null;
    }

    /// <summary>ICES puts a parameter's code before the unit: <c>Pressure (PRESPR01_UPDB) [dbar]</c>.</summary>
    private static string UnitIn(string rest, Role role)
    {
        var whole = rest.Trim("()[]{} ".ToCharArray());
        var last = rest.LastIndexOf('[');
        return last > 0 && !Vocabulary.Unit.IsKnown(role, whole) ? rest[last..].Trim("[] ".ToCharArray()) : whole;
    }

    [GeneratedRegex(":(METAVAR|PRIMARYVAR|DOUBLE|FLOAT|INTEGER|SHORT|TEXT|INDEXED_TEXT)(:.*)?$")]
    private static partial Regex OdvSuffix();

    [GeneratedRegex("^(yyyymmdd|ddmmyy(yy)?|mmddyy(yy)?|mondayyr|daymonyr)(t?hh(mm|mi)?s*)?(z|utc)?$")]
    public static partial Regex DatePattern();

    [GeneratedRegex("^(utc)?hhmm(ss)?(z|utc)?$")]
    public static partial Regex ClockPattern();
}
