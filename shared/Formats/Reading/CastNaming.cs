using System.Text.RegularExpressions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

/// <summary>Tells floats from ships and gliders, and fits cruise, station and cast into a key's platform, cycle and number.</summary>
internal static partial class CastNaming
{
    private const int MaxCruiseLength = 40;
    private const int MaxStationLength = 23;

    public static bool IsFloatNumber(string name) => FloatNumber().IsMatch(name);

    /// <summary>Whether it counts as a ship's only because nothing shows that it is a float's.</summary>
    public static bool IsShipByDefault(ParsedProfile draft) =>
        draft is { Kind: null, Cruise: "", Station: "", Cast: "", IsSeries: false } && KindOf(draft) == PlatformKind.Ship;

    public static void Apply(ParsedProfile draft, PlatformKind? stated)
    {
        var kind = stated ?? draft.Kind ?? KindOf(draft);
        if (kind != PlatformKind.Float)
        {
            draft.SamplingScheme = kind == PlatformKind.Glider ? Profile.GliderScheme : Profile.ShipScheme;

            // Labels without a cruise may be those of many platforms' profiles.
            var isOfOnePlatform = draft.Cruise.Length > 0 || draft.IsSeries || (stated ?? draft.Kind) is not null;
            if (isOfOnePlatform && draft is { Station: "", Cast: "" })
            {
                draft.Cast = draft.Label;
            }
        }

        if (draft.Cycle is not null)
        {
            draft.Platform = draft.Platform.Length > 0 ? draft.Platform : Shorten(draft.Cruise, MaxCruiseLength);
            return;
        }

        // Stations are numbered within a cruise, and a ship makes many cruises.
        var hasStation = draft.Station.Length > 0 || draft.Cast.Length > 0;
        if (draft.Cruise.Length > 0 && (draft.Platform.Length == 0 || (hasStation && !IsFloatNumber(draft.Platform))))
        {
            draft.Platform = Shorten(draft.Cruise, MaxCruiseLength);
        }
        else if (IsFloatNumber(draft.Platform) && draft.Time is not null)
        {
            return;
        }

        NumberByStation(draft);
    }

    private static void NumberByStation(ParsedProfile draft)
    {
        var station = WholeNumber(draft.Station);
        var cast = WholeNumber(draft.Cast);
        if (station is not null)
        {
            draft.Cycle = station;
            draft.Number = cast ?? 0;
        }
        else if (draft.Station.Length > 0)
        {
            draft.Suffix = Shorten(draft.Station, MaxStationLength);
            draft.Cycle = cast ?? (draft.Time is { Year: >= 1900 and <= 2146 } time ? ProfileKey.CycleFromTime(time) : 0);
        }
        else
        {
            draft.Cycle = cast;
        }

        if (cast is null && draft.Cast.Length > 0)
        {
            draft.Suffix = Shorten($"{draft.Suffix}-{draft.Cast}".TrimStart('-'), MaxStationLength);
            draft.Cycle ??= 0;
        }
    }

    private static PlatformKind KindOf(ParsedProfile draft)
    {
        if (draft.Cycle is not null || IsFloatNumber(draft.Platform) || IsFloatNumber(draft.Cruise))
        {
            return PlatformKind.Float;
        }

        // The sampling scheme is Argo's own column.
        if (draft.SamplingScheme.Length > 0 && Profile.IsFloatScheme(draft.SamplingScheme))
        {
            return PlatformKind.Float;
        }

        var hasShipNames = draft.Cruise.Length > 0 || draft.Station.Length > 0 || draft.Cast.Length > 0;

        // The first floats had numbers of five digits.
        var mayNameFloat = draft.Platform.Length > 0 && draft.Platform.All(char.IsAsciiDigit);
        return mayNameFloat && !hasShipNames && !draft.IsSeries ? PlatformKind.Float : PlatformKind.Ship;
    }

    private static int? WholeNumber(string text) =>
        double.TryParse(text, out var number) && double.IsInteger(number) && number is >= 0 and < 1e9 && !text.Any(char.IsLetter)
            ? (int)number
            : null;

    /// <summary>A long name keeps its end too, where such names differ.</summary>
    private static string Shorten(string name, int length) =>
        name.Length <= length ? name : $"{name[..(length / 2)]}~{name[^((length - 1) / 2)..]}";

    /// <summary>WMO gives floats seven digits, of which the second is 9.</summary>
    [GeneratedRegex("^[1-7]9[0-9]{5}$")]
    private static partial Regex FloatNumber();
}
