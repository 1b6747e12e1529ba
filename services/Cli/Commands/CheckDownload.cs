using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Cli.Commands;

/// <summary>The floats that <c>check --float</c> fetches, in a temporary folder until disposal.</summary>
internal sealed class CheckDownload : IDisposable
{
    private readonly string[] _floats;
    private readonly string _source;
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("argoqc-");

    private CheckDownload(string[] floats, string source)
    {
        _floats = floats;
        _source = source;
    }

    public static Option<string[]> Floats { get; } =
        new("--float") { Description = "Fetch this float from a GDAC. May be repeated.", HelpName = "WMO" };

    public static Option<string> Source { get; } = new("--source")
    {
        Description = "The GDAC or local mirror for --float. The default is Ifremer's.",
        HelpName = "URL|DIR",
    };

    /// <summary>Null if no float is asked for.</summary>
    public static CheckDownload? Plan(ParseResult parsed)
    {
        var floats = Values.List(parsed, Floats);
        if (floats.Length == 0)
        {
            return null;
        }

        if (Array.Find(floats, wmo => wmo.Length is < 5 or > 8 || !wmo.All(char.IsAsciiDigit)) is { } wrong)
        {
            throw new UsageException($"{Floats.Name} takes a WMO number such as 2902696, not '{wrong}'.");
        }

        var source = parsed.GetValue(Source) ?? GdacClient.Ifremer;
        UsageException.ThrowIfAny(GdacClient.ValidationError(source));
        return new CheckDownload(floats, source);
    }

    public async Task<IEnumerable<InputFile>> FetchAsync(Action<FileProblem> report, CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var paths = await FloatDownload.SaveAsync(_source, _floats, _folder.FullName, report, progress, cancellation);
        return paths.Select(path => new InputFile(path, NamedByUser: false));
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
