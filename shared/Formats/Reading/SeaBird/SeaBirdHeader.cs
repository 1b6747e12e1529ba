using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.SeaBird;

/// <summary>A column, from a line such as <c># name 1 = t090C: Temperature [ITS-90, deg C]</c>. A bottle file gives only names.</summary>
internal sealed record SeaBirdColumn(int Place, string Name, string Description = "", string Unit = "")
{
    /// <summary>"Temperature, 2" is a temperature. "Pressure Temperature" and "Temperature Difference, 2 - 1" are neither.</summary>
    public Heading Heading => Heading.Exactly(Description.Length > 0 ? Description.Split(',')[0] : Name) ?? Heading.Unrecognised(Name);

    public bool IsOfSecondSensor => Description.EndsWith(" 2", StringComparison.Ordinal);
}

/// <summary>The lines above <c>*END*</c>: the instrument's start with *, the operator's with **, and the processing's with #.</summary>
internal sealed partial class SeaBirdHeader(ReadOptions options)
{
    private const int MaxColumns = 1000;

    private readonly Dictionary<string, (int Line, string Value)> _settings = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(int Line, string Time)> _casts = [];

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
            AddColumn(groups["name"].Value, groups["what"].Value.Trim(), groups["unit"].Value);
        }
        else if (CastLine().Match(text) is { Success: true } cast)
        {
            _casts.Add((line, cast.Groups["time"].Value));
        }
        else if (text.TrimStart('*', '#').Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
        {
            _settings.TryAdd(key, (line, value));
        }
    }

    public void AddColumn(string name, string description = "", string unit = "")
    {
        Limits.Check(Columns.Count + 1, MaxColumns, "columns");
        Columns.Add(new SeaBirdColumn(Columns.Count, name, description, unit));
    }

    /// <summary>The first column that fits, which is the primary sensor's, unless <c>--column</c> names another.</summary>
    public SeaBirdColumn? Find(Role role)
    {
        if (role.In(options.Columns) is not { } wanted)
        {
            return Columns.Where(column => column.Heading.Role == role).MinBy(column => (column.Heading.Rank, column.IsOfSecondSensor));
        }

        if (wanted.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return Columns.Find(column => column.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase) || $"{column.Place + 1}" == wanted)
            ?? throw new UnreadableFileException($"no column is named {Row.Quote(wanted)}, as --column {role.Name()}= asks");
    }

    /// <summary>The ship's GPS is trusted before the operator.</summary>
    public Place Place(List<string> warnings)
    {
        var gps = Setting("NMEA Latitude", Role.Latitude, warnings).Or(Setting("NMEA Longitude", Role.Longitude, warnings));

        // With a fix from the GPS, it does not matter that what was typed cannot be read.
        var hasFix = !double.IsNaN(gps.Latitude + gps.Longitude) && this["NMEA UTC (Time)"].Length > 0;
        var typed = Typed.Place(hasFix ? [] : warnings);
        return gps.Or(typed) with { Time = CastTimes.Choose(Times(typed.Time, warnings), warnings) };
    }

    /// <summary>How long so many scans took; zero if they are bins of pressure or depth.</summary>
    public TimeSpan Duration(int scans)
    {
        var seconds = this["interval"].Split(':') is ["seconds", var text] ? NumberText.Parse(text.Trim(), marksThousands: null) : null;
        return seconds is > 0 and < TimeSpan.SecondsPerDay * 2 ? TimeSpan.FromSeconds(seconds.Value * scans) : TimeSpan.Zero;
    }

    private static Place Read(int line, Role role, string value, List<string> warnings)
    {
        var lines = new KeyValueLines(ReadOptions.Default);
        lines.Add(line, $"{role.Name()} = {Blanks().Replace(value, " ")}");
        return lines.Place(warnings);
    }

    private List<CastTime> Times(DateTime? typed, List<string> warnings)
    {
        CastTime Of(string key, TimeSource source) => new(source, key, Setting(key, Role.Time, warnings).Time);

        // Processing copies one of the other times into start_time, and newer versions say which.
        var start = this["start_time"] switch
        {
            var text when text.Contains("NMEA", StringComparison.Ordinal) => TimeSource.Gps,
            var text when text.Contains("Instrument", StringComparison.Ordinal) => TimeSource.Instrument,
            var text when text.Contains("UpLoad", StringComparison.OrdinalIgnoreCase) => TimeSource.Upload,
            _ => TimeSource.Computer,
        };

        // An upload may list every cast in the instrument's memory, and then does not say which this is.
        var logged = _casts is [var only] ? Read(only.Line, Role.Time, only.Time, warnings).Time : null;
        return
        [
            Of("start_time", start),
            Of("NMEA UTC (Time)", TimeSource.Gps),
            new(TimeSource.Instrument, "the cast line", logged),
            Of("System UTC", TimeSource.Computer),
            new(TimeSource.Operator, "the typed date", typed),
            Of("System UpLoad Time", TimeSource.Upload),
        ];
    }

    private Place Setting(string key, Role role, List<string> warnings) =>
        _settings.TryGetValue(key, out var setting) ? Read(setting.Line, role, setting.Value, warnings) : Grouping.Place.Unknown;

    [GeneratedRegex(@"^\*[\sS>*]*cast\s+[0-9]+\s+(?<time>[0-9]{1,2} [A-Za-z]{3} [0-9]{4}\s+[0-9:]{8})")]
    private static partial Regex CastLine();

    [GeneratedRegex(@"^#\s*name\s+[0-9]+\s*=\s*(?<name>[^:]*?)\s*(:(?<what>[^\[]*)(\[(?<unit>[^\]]*)\].*)?)?$")]
    private static partial Regex NameLine();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
