using System.CommandLine;
using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Exporting;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Formats.Reading;
using ArgoQc.Storage;

namespace ArgoQc.Cli.Commands;

/// <summary>The flagged copies of <c>export --write</c>: the source's files, with the stored decisions and reviews.</summary>
internal sealed class ExportCopies
{
    private static readonly Option<string> Write = new("--write")
    {
        Description = "Save flagged copies of the source's files in this folder, with the stored decisions and reviews.",
        HelpName = "DIR",
    };

    private static readonly Option<string[]> Sources = new("--source")
    {
        Description = "For --write: the files that were decided on, or the GDAC that has them. May be repeated.",
        HelpName = "FILE|DIR|URL",
    };

    private readonly string _folder;
    private readonly string[] _sources;
    private readonly ReadOptions _options;
    private readonly InputReport _report = new();

    private ExportCopies(string folder, string[] sources, ReadOptions options)
    {
        _folder = folder;
        _sources = sources;
        _options = options;
    }

    public static void AddTo(Command command)
    {
        command.Options.Add(Write);
        command.Options.Add(Sources);
        ReadingOptions.AddTo(command);
    }

    /// <summary>Null if no copies are asked for.</summary>
    public static ExportCopies? Plan(ParseResult parse)
    {
        if (parse.GetValue(Write) is not { } folder)
        {
            return null;
        }

        if (parse.GetValue(Sources) is not [_, ..] sources)
        {
            throw new UsageException($"{Write.Name} needs {Sources.Name}, since the store keeps profiles and not their files.");
        }

        foreach (var url in sources.Where(GdacClient.IsUrl))
        {
            UsageException.ThrowIfAny(GdacClient.ValidationError(url));
        }

        return new ExportCopies(OutputFile.CreateFolder(Write.Name, folder), sources, ReadingOptions.Get(parse));
    }

    /// <param name="exported">The profiles that the options pick. A file is copied, whole, if it holds one of them.</param>
    /// <returns>The exit status.</returns>
    public async Task<int> WriteAsync(Store store, HashSet<ProfileKey> exported, ExclusionList? exclusions, CancellationToken cancellation)
    {
        var downloads = Directory.CreateTempSubdirectory("argoqc-");
        try
        {
            using var progress = new ProgressLine();
            var files = await FindAsync(exported, downloads, progress, cancellation);
            var copies = new FlaggedFolder(_folder, files, _options, TimeProvider.System, _report.Add) { Exclusions = exclusions };
            var stored = new StoredCopies(store, exported, _options, _report.Add);
            await stored.WriteAsync(copies, progress, cancellation);

            var others = stored.PassedOver > 0 ? $"; {stored.PassedOver:N0} files hold none of the exported profiles" : "";
            var noun = copies.Saved == 1 ? "copy" : "copies";
            Messages.Write($"saved {copies.Saved:N0} flagged {noun} in {_folder}: {copies.Summary()}{others}");
            return copies.Saved == 0 && exported.Count > 0 ? ExitStatus.Failed : _report.Status;
        }
        finally
        {
            downloads.Delete(recursive: true);
        }
    }

    private async Task<List<InputFile>> FindAsync(
        HashSet<ProfileKey> exported, DirectoryInfo downloads, ProgressLine progress, CancellationToken cancellation)
    {
        List<InputFile> files = [.. InputFiles.Find(_sources.Where(source => !GdacClient.IsUrl(source)))];
        string[] floats = [.. exported.Select(key => key.Platform).Distinct()];
        foreach (var (number, url) in _sources.Where(GdacClient.IsUrl).Index())
        {
            var folder = downloads.CreateSubdirectory($"{number}").FullName;
            var paths = await FloatDownload.SaveAsync(url, floats, folder, _report.Add, progress, cancellation);
            files.AddRange(paths.Select(path => new InputFile(path, NamedByUser: false)));
        }

        return files;
    }
}
