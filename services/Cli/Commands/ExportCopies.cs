using System.CommandLine;
using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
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

    private readonly InputReport _report = new();
    private readonly StoreSources _sources;
    private readonly string _folder;
    private readonly ReadOptions _options;

    private ExportCopies(ParseResult parse, string folder)
    {
        _sources = new StoreSources(parse, _report);
        _folder = OutputFile.CreateFolder(Write.Name, folder);
        _options = ReadingOptions.Get(parse);
    }

    public static void AddTo(Command command)
    {
        command.Options.Add(Write);
        command.Options.Add(StoreSources.Option);
        ReadingOptions.AddTo(command);
    }

    /// <summary>Null if no copies are asked for.</summary>
    public static ExportCopies? Plan(ParseResult parse) => parse.GetValue(Write) is { } folder ? new ExportCopies(parse, folder) : null;

    /// <param name="exported">The profiles that the options pick. A file is copied, whole, if it holds one of them.</param>
    /// <returns>The exit status.</returns>
    public async Task<int> WriteAsync(Store store, HashSet<ProfileKey> exported, ExclusionList? exclusions, CancellationToken cancellation)
    {
        FlaggedFolder Open(IEnumerable<InputFile> files) =>
            new(_folder, files, _options, TimeProvider.System, _report.Add) { Exclusions = exclusions };

        var (copies, passedOver) = await _sources.CopyAsync(store, exported, Open, cancellation);
        var others = passedOver > 0 ? $"; {passedOver:N0} files hold none of the exported profiles" : "";
        var noun = copies.Saved == 1 ? "copy" : "copies";
        Messages.Write($"saved {copies.Saved:N0} flagged {noun} in {_folder}: {copies.Summary()}{others}");
        return copies.Saved == 0 && exported.Count > 0 ? ExitStatus.Failed : _report.Status;
    }
}
