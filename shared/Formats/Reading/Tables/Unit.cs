using System.Text.RegularExpressions;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Turns a table's values into Argo's: dbar, °C and practical salinity.</summary>
/// <param name="IsDepth">Whether the converted value is metres of depth, which need a latitude to become a pressure.</param>
public sealed partial record Unit(double Scale, double Offset = 0, bool IsDepth = false)
{
    public const string Names = "pres=dbar|bar|kPa|MPa|Pa|hPa|psi|m|ft, temp=C|K|F|IPTS-68, psal=psu, "
        + "time=hhmm, or time='days since 1950-01-01' and the like";

    private const double Ipts68PerIts90 = 1.00024;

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
            _ => "psu",
        };
        return $"{Row.Quote(name)} has the unknown unit {Row.Quote(unit)}; if it is {choices}, say so with --unit {role.Name()}=UNIT";
    }

    private static Unit? Find(Role role, string simple, string text) => (role, simple) switch
    {
        (Role.Pres, "dbar" or "dbars" or "db" or "decibar" or "decibars" or "dezibar") => Argo,
        (Role.Pres, "decibar10000pascals" or "decibars10000pa") => Argo,
        (Role.Pres, "bar" or "bars") => new(Scale: 10),
        (Role.Pres, "kpa" or "kilopascal" or "kilopascals") => new(Scale: 0.1),
        (Role.Pres, "mpa") => new(Scale: 100),
        (Role.Pres, "pa" or "pascal" or "pascals") => new(Scale: 1e-4),
        (Role.Pres, "hpa" or "mbar" or "millibar") => new(Scale: 0.01),
        (Role.Pres, "psi") => new(Scale: 0.689475729),
        (Role.Pres, "m" or "meter" or "meters" or "metre" or "metres" or "saltwaterm" or "freshwaterm") => new(Scale: 1, IsDepth: true),
        (Role.Pres, "ft" or "feet" or "saltwaterft" or "freshwaterft") => new(Scale: 0.3048, IsDepth: true),
        (Role.Temp, "c" or "oc" or "celsius" or "celcius" or "cel" or "centigrade") => Argo,
        (Role.Temp, "") when text.Contains("90", StringComparison.Ordinal) || text.Contains('℃', StringComparison.Ordinal) => Argo,
        (Role.Temp, "k" or "kelvin" or "kelvins") => new(Scale: 1, Offset: -273.15),
        (Role.Temp, "f" or "of" or "fahrenheit") => new(Scale: 5.0 / 9, Offset: -32 * 5.0 / 9),
        (Role.Psal, "psu" or "pss" or "pss78" or "pss1978" or "psupss78" or "pss78psu" or "practicalsalinityunits") => Argo,
        (Role.Psal, "ppt" or "permil" or "permille" or "partsperthousand" or "1" or "1e3" or "1e03" or "103" or "0001") => Argo,
        (Role.Psal, "unitless" or "dimensionless" or "dmnless" or "dmless" or "none" or "nounit" or "nounits") => Argo,
        (Role.Psal, "") when text.Contains('‰', StringComparison.Ordinal) => Argo,
        _ => null,
    };

    public static bool IsKnown(Role role, string text) => role switch
    {
        Role.Date or Role.Time => CfTime.Parse(text) is not null || Simplify(text) is "utc" or "gmt" or "iso" or "iso8601"
            || Heading.DatePattern().IsMatch(Simplify(text)) || Heading.ClockPattern().IsMatch(Simplify(text)),
        Role.Latitude => Simplify(text) is "" or "n" or "north" or "dd" or "dec" or "decimal",
        Role.Longitude => Simplify(text) is "" or "e" or "east" or "dd" or "dec" or "decimal",
        _ => Find(role, text) is not null,
    };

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
    public Unit OnScaleOf(string name) => this == Argo && Name68().IsMatch(Heading.Simplify(name)) ? FromIpts68() : this;

    private static string Simplify(string text)
    {
        // A degree sign that went through the wrong code page leaves a stray letter.
        var simple = string.Concat(Heading.Simplify(text.Replace("Â", "", StringComparison.Ordinal)).Where(char.IsAscii));
        foreach (var filler in (string[])["degrees", "degree", "deg", "grad", "its90"])
        {
            simple = simple.Replace(filler, "", StringComparison.Ordinal);
        }

        return simple;
    }

    [GeneratedRegex("^(t(0|1|v2|49)?68|temps601|ctdtemperature68)")]
    private static partial Regex Name68();

    [GeneratedRegex("(ipts|its|t)(19)?68")]
    private static partial Regex Scale68();
}
