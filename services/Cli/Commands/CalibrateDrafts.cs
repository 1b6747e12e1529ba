using System.CommandLine;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing.Drafts;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Cli.Commands;

/// <summary>The draft delayed-mode files of <c>calibrate --write</c>. They are written once every float is calibrated.</summary>
internal sealed class CalibrateDrafts
{
    private static readonly Option<string> Folder = new("--write")
    {
        Description = "Save draft delayed-mode files in this folder, for the operator to sign off.",
        HelpName = "DIR",
    };

    private static readonly Option<string> Operator = new("--operator")
    {
        Description = "For --write: who will sign the drafts off, as 'NAME, INSTITUTION' or 'ORCID | NAME, INSTITUTION'.",
        HelpName = "NAME",
    };

    private readonly InputReport _report;
    private readonly ProfileCalibrations _calibrations;
    private readonly DraftPlan _plan;
    private readonly StoreSources? _sources;
    private readonly ReadOptions _options;
    private readonly string _folder;
    private FlaggedFolder? _drafts;

    private CalibrateDrafts(ParseResult parsed, string folder, bool isOfStore, InputReport report)
    {
        if (parsed.GetValue(Operator) is not { } name || !name.Any(char.IsLetter))
        {
            throw new UsageException($"{Folder.Name} needs {Operator.Name} NAME, since a delayed-mode file names who answers for it.");
        }

        _report = report;
        _calibrations = new ProfileCalibrations(FilterOptions.Get(parsed));
        _plan = new DraftPlan(name.Trim(), _calibrations.Of);
        _sources = isOfStore ? new StoreSources(parsed, report) : null;
        _options = ReadingOptions.Get(parsed);
        _folder = OutputFile.CreateFolder(Folder.Name, folder);
    }

    private IEnumerable<ProfileKey> Wanted => _calibrations.Keys.Where(key => key.IsPrimary);

    public static void AddTo(Command command) => Array.ForEach<Option>([Folder, Operator, StoreSources.Option], command.Options.Add);

    /// <summary>Null if no drafts are asked for.</summary>
    public static CalibrateDrafts? Plan(ParseResult parsed, bool isOfStore, InputReport report) =>
        parsed.GetValue(Folder) is { } folder ? new CalibrateDrafts(parsed, folder, isOfStore, report) : null;

    /// <summary>Takes the files that are to be calibrated, and gives them back in a form that can be read twice.</summary>
    public IReadOnlyList<InputFile> Keep(IEnumerable<InputFile> files) => Open(files).Inputs;

    public void Add(CalibratedFloat calibrated) => _calibrations.Add(calibrated);

    /// <summary>Decides once more, since an older version of a profile needs flags of its own.</summary>
    public void Write(FloatStream floats, QcModel model, CancellationToken cancellation)
    {
        if (!Wanted.Any())
        {
            return;
        }

        using var progress = new ProgressLine();
        foreach (var (done, _) in new Checker(model).Check(floats, _drafts, cancellation).Index())
        {
            progress.Report($"writing: {done:N0} of {floats.FloatCount:N0} floats");
        }
    }

    public async Task WriteAsync(Store store, CancellationToken cancellation)
    {
        if (_sources is not null && Wanted.Any())
        {
            await _sources.CopyAsync(store, [.. Wanted], Open, cancellation);
        }
    }

    /// <summary>Says what was written and what was not.</summary>
    /// <returns>The exit status.</returns>
    public int Report()
    {
        foreach (var platform in _calibrations.Untold)
        {
            Messages.Write($"{PlainText.OneLine(platform)}: no draft where the calibration cannot be told");
        }

        var saved = _drafts?.Saved ?? 0;
        var reviewed = _calibrations.DelayedMode > 0 ? $"; left {_calibrations.DelayedMode:N0} delayed-mode profiles alone" : "";
        Messages.Write($"saved {saved:N0} {(saved == 1 ? "draft" : "drafts")} in {_folder}, for the operator to sign off{reviewed}");
        return saved == 0 && Wanted.Any() ? ExitStatus.Failed : _report.Status;
    }

    private FlaggedFolder Open(IEnumerable<InputFile> files)
    {
        _drafts = new FlaggedFolder(_folder, files, _options, TimeProvider.System, _report.Add) { Drafts = _plan };
        return _drafts;
    }
}
