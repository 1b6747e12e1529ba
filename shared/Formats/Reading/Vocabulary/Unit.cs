using System.Globalization;
using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Vocabulary;

/// <summary>Turns a file's values into dbar, °C, practical salinity and mS/cm. <c>units.txt</c> has the spellings.</summary>
/// <param name="IsDepth">Whether the converted value is metres of depth, which need a latitude to become a pressure.</param>
public sealed partial record Unit(double Scale, double Offset = 0, bool IsDepth = false)
{
    public const string Names = "pres=dbar|bar|kPa|MPa|Pa|hPa|psi|m|ft, temp=C|K|F|IPTS-68, psal=psu, cndc=S/m|mS/cm|uS/cm|ratio, "
        + "time=hhmm, or time='days since 1950-01-01' and the like";

    private const double Ipts68PerIts90 = 1.00024;

    private static readonly Dictionary<(Role, string), Unit> Known = VocabularyFile.Read("units.txt")
        .SelectMany(row => row.Spellings.Select(spelling => (Key: (row.Role, Simplify(spelling)), Unit: Of(row))))
        .ToDictionary(entry => entry.Key, entry => entry.Unit);

    public static Unit Argo { get; } = new(1);

    /// <summary>Null if the unit is unknown for that role.</summary>
    public static Unit? Find(Role role, string text)
    {
        var simple = Simplify(text);
        if (role != Role.Temp || Scale68().Match(simple) is not { Success: true } scale)
        {
            return Find(role, simple, text);
        }

        var rest = simple.Remove(scale.Index, scale.Length);
        return (rest.Length == 0 ? Argo : Find(role, rest, text))?.FromIpts68();
    }

    /// <summary>The same unit for temperatures on the scale of 1968 (Saunders 1990).</summary>
    private Unit FromIpts68() => this with { Scale = Scale / Ipts68PerIts90, Offset = Offset / Ipts68PerIts90 };

    /// <summary>The error for a unit that <see cref="Find(Role, string)"/> does not know.</summary>
    public static string Unknown(Role role, string name, string unit)
    {
        var choices = role switch
        {
            Role.Pres => "dbar, bar, kPa, MPa, Pa, hPa, psi, m or ft",
            Role.Temp => "C, K or F",
            Role.Cndc => "S/m, mS/cm, uS/cm or ratio",
            _ => "psu",
        };
        return $"{Row.Quote(name)} has the unknown unit {Row.Quote(unit)}; if it is {choices}, say so with --unit {role.Name()}=UNIT";
    }

    private static Unit Of(VocabularyRow row) => new(
        Scale: double.Parse(row.Fields[0], CultureInfo.InvariantCulture),
        Offset: double.Parse(row.Fields[1], CultureInfo.InvariantCulture),
        row.IsDepth);

    private static Unit? Find(Role role, string simple, string text) => (role, simple) switch
    {
        // Nothing is left of these once they are simplified.
        (Role.Temp, "") when text.Contains("90", StringComparison.Ordinal) || text.Contains('℃', StringComparison.Ordinal) => Argo,
        (Role.Psal, "") when text.Contains('‰', StringComparison.Ordinal) => Argo,
        _ => Known.GetValueOrDefault((role, simple)),
    };

    public static bool IsKnown(Role role, string text)
    {
        if (Find(role, text) is not null)
        {
            return true;
        }

        var isPattern = Heading.DatePattern().IsMatch(Simplify(text)) || Heading.ClockPattern().IsMatch(Simplify(text));
        return role is Role.Date or Role.Time && (isPattern || CfTime.Parse(text) is not null);
    }

    /// <summary>The pressure at a depth in a standard ocean, after Saunders (1981). It is within about 1 dbar at 2000 m.</summary>
    public static double PressureAt(double metres, double latitude)
    {
        var sine = Math.Sin(double.DegreesToRadians(Math.Abs(latitude) <= 90 ? latitude : 45));
        var slope = 1 - ((5.92 + (5.25 * sine * sine)) * 1e-3);
        return (slope - Math.Sqrt((slope * slope) - (8.84e-6 * metres))) / 4.42e-6;
    }

    /// <summary>Rounds off what the conversion itself adds, so that 293.15 K is exactly 20 °C.</summary>
    public float Convert(double value)
    {
        var converted = (float)(Scale == 1 && Offset == 0 ? value : Math.Round((value * Scale) + Offset, 7));
        return float.IsFinite(converted) ? converted : float.NaN;
    }

    /// <summary>A temperature's name may give the scale that its unit does not, as Sea-Bird's <c>t068C</c> does.</summary>
    public Unit OnScaleOf(string name) => this == Argo && Heading.Parse(name).ImpliedUnit == "IPTS-68" ? FromIpts68() : this;

    private static string Simplify(string text)
    {
        // A degree or micro sign that went through the wrong code page leaves a stray letter.
        var plain = text.Replace("Â", "", StringComparison.Ordinal).Replace('µ', 'u').Replace('μ', 'u');
        var simple = string.Concat(Heading.Simplify(plain).Where(char.IsAscii));
        foreach (var filler in (string[])["degrees", "degree", "deg", "grad", "its90"])
        {
            simple = simple.Replace(filler, "", StringComparison.Ordinal);
        }

        return simple;
    }

    [GeneratedRegex("(ipts|its|t)(19)?68")]
    private static partial Regex Scale68();
}
