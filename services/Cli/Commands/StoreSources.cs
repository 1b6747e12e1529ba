using System.CommandLine;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Exporting;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Formats.Reading;
using ArgoQc.Storage;

namespace ArgoQc.Cli.Commands;

/// <param name="PassedOver">How many files held none of the profiles.</param>
internal sealed record SourceCopies(FlaggedFolder Folder, int PassedOver);

/// <summary>The files that the store's profiles came from, of which <c>--write</c> makes its copies.</summary>
internal sealed class StoreSources
{
    public static readonly Option<string[]> Option = new("--source")
    {
        Description = "For --write: the files that were decided on, or the GDAC that has them. May be repeated.",
        HelpName = "FILE|DIR|URL",
    };

    private readonly string[] _sources;
    private readonly ReadOptions _options;
    private readonly InputReport _report;

    /// <exception cref="UsageException">No source is given, or a wrong one.</exception>
    public StoreSources(ParseResult parse, InputReport report)
    {
        if (parse.GetValue(Option) is not [_, ..] sources)
        {
            throw new UsageException($"--write needs {Option.Name}, since the store keeps profiles and not their files.");
        }

        foreach (var url in sources.Where(GdacClient.IsUrl))
        {
            UsageException.ThrowIfAny(GdacClient.ValidationError(url));
        }

        _sources = sources;
        _options = ReadingOptions.Get(parse);
        _report = report;
    }

    /// <param name="keys">A file is copied, whole, if it holds one of these profiles.</param>
    /// <param name="openFolder">Gets the files that were found.</param>
    public async Task<SourceCopies> CopyAsync(
        Store store, HashSet<ProfileKey> keys, Func<IEnumerable<InputFile>, FlaggedFolder> openFolder, CancellationToken cancellation)
    {
        var downloads = Directory.CreateTempSubdirectory("argoqc-");
        try
        {
            using var progress = new ProgressLine();
            var folder = openFolder(await FindAsync(keys, downloads, progress, cancellation));
            var stored = new StoredCopies(store, keys, _options, _report.Add);
            await stored.WriteAsync(folder, progress, cancellation);
            return new SourceCopies(folder, stored.PassedOver);
        }
        finally
        {
            downloads.Delete(recursive: true);
        }
    }

    private async Task<List<InputFile>> FindAsync(
        HashSet<ProfileKey> keys, DirectoryInfo downloads, ProgressLine progress, CancellationToken cancellation)
    {
        List<InputFile> files = [.. InputFiles.Find(_sources.Where(source => !GdacClient.IsUrl(source)))];
        string[] floats = [.. keys.Select(key => key.Platform).Distinct()];
        foreach (var (number, url) in _sources.Where(GdacClient.IsUrl).Index())
        {
            var folder = downloads.CreateSubdirectory($"{number}").FullName;
            var paths = await FloatDownload.SaveAsync(url, floats, folder, _report.Add, progress, cancellation);
            files.AddRange(paths.Select(path => new InputFile(path, NamedByUser: false)));
        }

        return files;
    }
}
