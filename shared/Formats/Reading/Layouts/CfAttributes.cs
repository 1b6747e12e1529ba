using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>What a NetCDF file's global attributes say of its profiles.</summary>
internal sealed class CfAttributes
{
    public static readonly string[] PlatformNames = ["platform_code", "wmo_platform_code", "platform_number", "wmo_id", "wmoid"];

    // In degrees. Bounds that lie closer than this are one position.
    private const double OnePlace = 0.2;

    private readonly Dataset _dataset;
    private readonly Dictionary<Role, string> _names;

    public CfAttributes(Dataset dataset)
    {
        _dataset = dataset;
        _names = new Dictionary<Role, string>
        {
            [Role.Platform] = First(PlatformNames),
            [Role.Cruise] = First("expocode", "cruise", "cruise_id", "cruise_name"),
            [Role.Station] = First("station", "station_number", "station_id", "station_name"),
            [Role.Cast] = First("cast", "cast_number"),
        };
        string[] descriptions = ["source", "platform", "platform_type", "data_type", "Conventions", "format_version", "title"];
        var description = string.Join(' ', descriptions.Select(dataset.TextAttribute));
        bool Mentions(params string[] words) => words.Any(word => description.Contains(word, StringComparison.OrdinalIgnoreCase));

        if (Mentions("glider", "OG-1"))
        {
            Kind = PlatformKind.Glider;
        }
        else if (Mentions("float"))
        {
            Kind = PlatformKind.Float;
        }
        else if (Mentions("vessel", "ship", "moor", "mammal"))
        {
            Kind = PlatformKind.Ship;
        }
    }

    /// <summary>Null if they do not say.</summary>
    public PlatformKind? Kind { get; }

    /// <summary>For a file of one cast.</summary>
    public Place Place => new(
        DateText.Parse(First("start_time", "time_coverage_start"), dayFirst: true),
        Degrees("latitude", "lat"),
        Degrees("longitude", "lon"));

    public string Text(Role role) => _names.GetValueOrDefault(role, "");

    /// <summary>Ships go by call signs, and floats by numbers.</summary>
    public PlatformKind? KindOf(ParsedProfile draft)
    {
        if (draft.Cycle is not null || CastNaming.IsFloatNumber(draft.Platform))
        {
            return PlatformKind.Float;
        }

        return Kind ?? (draft.Platform.Any(char.IsLetter) ? PlatformKind.Ship : null);
    }

    /// <summary>Empty if none of these attributes has a value.</summary>
    public string First(params string[] names) => Texts(names).FirstOrDefault("");

    public IEnumerable<string> Texts(string[] names)
    {
        var attributes = names.Select(name => NetCdfAttribute.Find(_dataset.Attributes, name));
        var texts = attributes.Select(attribute => attribute?.Text ?? $"{attribute?.Number}");
        return texts.Where(text => !NumberText.IsMissing(text, ReadOptions.Default));
    }

    private double Degrees(string name, string abbreviation)
    {
        double Number(string text) => PositionText.Parse(text, sign: 1) ?? NumberText.Parse(text, marksThousands: null) ?? double.NaN;

        var stated = Number(First(name, abbreviation, $"start_{name}"));
        var least = Number(First($"geospatial_{abbreviation}_min"));
        var isOnePlace = Math.Abs(Number(First($"geospatial_{abbreviation}_max")) - least) < OnePlace;
        return double.IsNaN(stated) && isOnePlace ? least : stated;
    }
}
