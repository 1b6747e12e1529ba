using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;

namespace ArgoQc.Formats.Reading.SeaBird;

/// <summary>A column of a <c>.cnv</c> file, from a line such as <c># name 1 = t090C: Temperature [ITS-90, deg C]</c>.</summary>
internal sealed record SeaBirdColumn(int Place, string Name, string Description, string Unit);

/// <summary>The lines above <c>*END*</c>: the instrument's start with *, the operator's with **, and the processing's with #.</summary>
internal sealed partial class SeaBirdHeader(ReadOptions options)
{
    private const int MaxColumns = 1000;
    private const int FirstYear = 1970;

    private readonly Dictionary<string, (int Line, string Value)> _settings = new(StringComparer.OrdinalIgnoreCase);

    public List<SeaBirdColumn> Columns { get; } = [];

    /// <summary>What the operator typed.</summary>
    public KeyValueLines Typed { get; } = new(options);

    public string this[string key] => _settings.TryGetValue(key, out var setting) ? setting.Value : "";

    public void Add(int line, string text)
    {
        if (text.StartsWith("**", StringComparison.Ordinal))
        {
            Typed.Add(line, text);
        }
        else if (NameLine().Match(text) is { Success: true, Groups: var groups })
        {
            Limits.Check(Columns.Count + 1, MaxColumns, "columns");
            Columns.Add(new SeaBirdColumn(Columns.Count, groups["name"].Value, groups["what"].Value.Trim(), groups["unit"].Value));
        }
        else if (text.TrimStart('*', '#').Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
        {
            _settings.TryAdd(key, (line, value));
        }
    }

    /// <summary>The first column that fits, which is the primary sensor's, unless <c>--column</c> names another.</summary>
    public SeaBirdColumn? Find(Role role)
    {
        if (role.In(options.Columns) is not { } wanted)
        {
            return role switch
            {
                Role.Pres => Described("Pressure") ?? Described("Depth"),
                Role.Temp => Described("Temperature"),
                Role.Psal => Described("Salinity"),
                _ => Columns.Find(column => Heading.Parse(column.Name).Role == role),
            };
        }

        if (wanted.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return Columns.Find(column => column.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase) || $"{column.Place + 1}" == wanted)
            ?? throw new UnreadableFileException($"no column is named {Row.Quote(wanted)}, as --column {role.Name()}= asks");
    }

    /// <summary>The ship's GPS is trusted before the operator, and the operator before the clocks of instrument and computer.</summary>
    public Place Place(List<string> warnings)
    {
        var isStartFromGps = this["start_time"].Contains("NMEA", StringComparison.Ordinal);
        var time = (isStartFromGps ? Setting("start_time", "time", warnings) : Grouping.Place.Unknown)
            .Or(Setting("NMEA UTC (Time)", "time", warnings));
        var gps = time.Or(Setting("NMEA Latitude", "latitude", warnings)).Or(Setting("NMEA Longitude", "longitude", warnings));
        if (gps.Time is not null && !double.IsNaN(gps.Latitude + gps.Longitude))
        {
            return gps;
        }

        var typed = Typed.Place(warnings);
        var clock = Setting("start_time", "time", warnings).Or(Setting("System UTC", "time", warnings));

        // Early versions of Seasoft write 2003 as 1903.
        if (clock.Time?.Year < FirstYear)
        {
            clock = Grouping.Place.Unknown;
        }

        var isTypedWhole = typed.Time is { TimeOfDay.Ticks: > 0 };
        return gps.Or(isTypedWhole ? typed : clock.Or(typed)).Or(Setting("System UpLoad Time", "time", warnings));
    }

    /// <summary>"Temperature, 2" is a temperature. "Pressure Temperature" and "Temperature Difference, 2 - 1" are neither.</summary>
    private SeaBirdColumn? Described(string quantity)
    {
        bool Fits(SeaBirdColumn column) => column.Description.Split(',')[0].Trim().Equals(quantity, StringComparison.OrdinalIgnoreCase);

        return Columns.Where(Fits).OrderBy(column => column.Description.EndsWith(" 2", StringComparison.Ordinal)).FirstOrDefault();
    }

    private Place Setting(string key, string role, List<string> warnings)
    {
        var lines = new KeyValueLines(ReadOptions.Default);
        if (_settings.TryGetValue(key, out var setting))
        {
            lines.Add(setting.Line, $"{role} = {Blanks().Replace(setting.Value, " ")}");
        }

        return lines.Place(warnings);
    }

    [GeneratedRegex(@"^#\s*name\s+[0-9]+\s*=\s*(?<name>[^:]*?)\s*(:(?<what>[^\[]*)(\[(?<unit>[^\]]*)\].*)?)?$")]
    private static partial Regex NameLine();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
