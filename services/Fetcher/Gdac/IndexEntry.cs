using System.Text.RegularExpressions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>A row of a GDAC's profile index.</summary>
/// <param name="Path">Below <c>dac/</c>, and known to be of the one harmless shape.</param>
public sealed partial record IndexEntry(string Path, DateTime? Time, double? Latitude, double? Longitude, DateTime? Updated)
{
    public string Centre => Path[..Path.IndexOf('/', StringComparison.Ordinal)];

    public string Platform => PlatformIn(Path).ToString();

    public int Cycle => int.Parse(Path.AsSpan(Path.LastIndexOf('_') + 1)[..^".nc".Length].TrimEnd('D'));

    public Direction Direction => Path.EndsWith("D.nc", StringComparison.Ordinal) ? Direction.Descending : Direction.Ascending;

    public ProfileKey Key => new(Platform, Cycle, Direction, Number: 0);

    public bool IsDelayedMode => Path[Path.LastIndexOf('/') + 1] == 'D';

    /// <summary>Only <c>centre/float/profiles/name.nc</c> passes, so that no row can lead outside the source.</summary>
    public static bool IsProfilePath(ReadOnlySpan<char> path) => ProfilePath().IsMatch(path);

    /// <summary>The float in a path, or in a whole row; empty if there is none.</summary>
    public static ReadOnlySpan<char> PlatformIn(ReadOnlySpan<char> text)
    {
        var folder = text[..Math.Max(0, text.IndexOf("/profiles/"))];
        return folder[(folder.LastIndexOf('/') + 1)..];
    }

    /// <summary>Stamps sort as their dates of update do.</summary>
    public static string Stamp(DateTime? updated) => $"{updated:yyyyMMddHHmmss}";

    /// <summary>The listed path, then where the file may have gone: to its D file, or to a renamed centre.</summary>
    public static IEnumerable<string> Whereabouts(string path)
    {
        var parts = path.Split('/');
        string?[] centres = [parts[0], DataCentres.OtherFolder(parts[0])];
        string?[] names = [parts[3], parts[3][0] == 'R' ? $"D{parts[3][1..]}" : null];
        return from centre in centres.OfType<string>() from name in names.OfType<string>() select $"{centre}/{parts[1]}/{parts[2]}/{name}";
    }

    public bool IsPickedBy(ProfileFilter filter) => filter.PicksAll() || filter.Picks(Centre, Platform, Time, Latitude, Longitude);

    /// <summary>The id leaves out the centre, so that renaming one fetches nothing again.</summary>
    public FileRecord ToRecord(string source, Lane lane) => new()
    {
        Id = $"{source}#{Path[(Path.LastIndexOf('/') + 1)..]}",
        Source = source,
        Path = Path,
        Origin = FileOrigin.Index,
        Stamp = Stamp(Updated),
        Lane = lane,
    };

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,32}/[A-Za-z0-9]{1,16}/profiles/[RD][A-Za-z0-9]{1,16}_[0-9]{1,6}D?\.nc\z")]
    private static partial Regex ProfilePath();
}
