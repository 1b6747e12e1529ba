using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Turns a table's values into Argo's: dbar, °C and practical salinity.</summary>
/// <param name="IsDepth">Whether the converted value is metres of depth, which need a latitude to become a pressure.</param>
public sealed record Unit(double Scale, double Offset = 0, bool IsDepth = false)
{
    public const string Names = "pres=dbar|bar|kPa|MPa|Pa|hPa|psi|m|ft, temp=C|K|F, psal=psu, or time='days since 1950-01-01' and the like";

    public static Unit Argo { get; } = new(1);

    /// <summary>Null if the unit is unknown for that role.</summary>
    public static Unit? Find(Role role, string text) => (role, Simplify(text)) switch
    {
        (Role.Pres, "dbar" or "dbars" or "db" or "decibar" or "decibars" or "dezibar") => Argo,
        (Role.Pres, "bar" or "bars") => new(Scale: 10),
        (Role.Pres, "kpa") => new(Scale: 0.1),
        (Role.Pres, "mpa") => new(Scale: 100),
        (Role.Pres, "pa") => new(Scale: 1e-4),
        (Role.Pres, "hpa" or "mbar" or "millibar") => new(Scale: 0.01),
        (Role.Pres, "psi") => new(Scale: 0.689475729),
        (Role.Pres, "m" or "meter" or "meters" or "metre" or "metres") => new(Scale: 1, IsDepth: true),
        (Role.Pres, "ft" or "feet") => new(Scale: 0.3048, IsDepth: true),
        (Role.Temp, "c" or "oc" or "celsius" or "centigrade") => Argo,
        (Role.Temp, "") when text.Contains("90", StringComparison.Ordinal) || text.Contains('℃', StringComparison.Ordinal) => Argo,
        (Role.Temp, "k" or "kelvin") => new(Scale: 1, Offset: -273.15),
        (Role.Temp, "f" or "of" or "fahrenheit") => new(Scale: 5.0 / 9, Offset: -32 * 5.0 / 9),
        (Role.Psal,
            "psu" or "pss" or "pss78" or "psupss78" or "ppt" or "1" or "1e3" or "0001" or "unitless" or "dimensionless" or "none") => Argo,
        (Role.Psal, "") when text.Contains('‰', StringComparison.Ordinal) => Argo,
        _ => null,
    };

    public static bool IsKnown(Role role, string text) => role switch
    {
        Role.Date or Role.Time => CfTime.Parse(text) is not null || Simplify(text) is "utc" or "gmt",
        Role.Latitude => Simplify(text) is "" or "n" or "north",
        Role.Longitude => Simplify(text) is "" or "e" or "east",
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
    public double Convert(double value) => this == Argo ? value : Math.Round((value * Scale) + Offset, 7);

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
}
