using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.Formats.Writing.Drafts;
using ArgoQc.Models;
using ArgoQc.Reviews;

namespace ArgoQc.Checking;

/// <summary>
/// Saves a flagged copy of each input below one folder, as soon as the last of its floats is decided. It never replaces an input.
/// </summary>
public sealed class FlaggedFolder
{
    private static readonly StringComparer SameFile = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly string _folder;
    private readonly ReadOptions _options;
    private readonly TimeProvider _clock;
    private readonly Action<FileProblem> _report;
    private readonly HashSet<string> _inputs = new(SameFile);
    private readonly HashSet<string> _written = new(SameFile);
    private readonly Dictionary<InputFile, FileDecisions> _pending = [];
    private readonly Dictionary<CopyResult, int> _results = [];

    public FlaggedFolder(string folder, IEnumerable<InputFile> inputs, ReadOptions options, TimeProvider clock, Action<FileProblem> report)
    {
        _folder = folder;
        _options = options;
        _clock = clock;
        _report = report;
        Inputs = [.. inputs.Where(input => _inputs.Add(InputFiles.RealPath(input.Path))).Select(KeepPipe)];
    }

    /// <summary>The files to read, each once.</summary>
    public IReadOnlyList<InputFile> Inputs { get; }

    public int Saved => _written.Count;

    public ExclusionList? Exclusions { get; init; }

    /// <summary>Makes the copies draft delayed-mode files, which replace nothing but earlier drafts.</summary>
    public DraftPlan? Drafts { get; init; }

    /// <summary>How many copies have other flags than their originals, and why the rest do not.</summary>
    public string Summary()
    {
        List<string> parts = [$"{_results.GetValueOrDefault(CopyResult.Changed):N0} with changed flags"];
        if (_results.TryGetValue(CopyResult.DelayedMode, out var reviewed))
        {
            parts.Add($"{reviewed:N0} left alone as delayed mode");
        }

        if (_results.TryGetValue(CopyResult.NothingToFlag, out var clean))
        {
            parts.Add($"{clean:N0} with nothing to flag");
        }

        var tables = _written.Count(path => path.EndsWith(FlaggedCopy.TableEnding, StringComparison.Ordinal));
        var forms = tables == 0 ? "" : $"; {tables:N0} as CSV (*{FlaggedCopy.TableEnding}), since only NetCDF keeps its form";
        return string.Join(", ", parts) + forms;
    }

    /// <summary>Saves the copy of one input, with decisions that were made before.</summary>
    public void Copy(InputFile file, Func<ProfileReport, Decision> decide, Func<ProfileKey, IReadOnlyList<Review>>? reviewsOf = null)
    {
        Decision Listed(ProfileReport report) =>
            Exclusions is null ? decide(report) : Exclusions.Apply(new DecidedProfile(report, decide(report))).Decision;

        try
        {
            var now = _clock.GetUtcNow().UtcDateTime;
            var content = file.ReadAllBytes();
            FlaggedCopy.Make(file.Path, content, _options, Listed, now, copy => Save(file, copy), reviewsOf, Drafts).ForEach(_report);
        }
        catch (UnreadableFileException error)
        {
            _report(new FileProblem(file.Path, $"no {FlaggedCopy.Noun(Drafts)}: {error.Message}"));
        }
    }

    /// <param name="decided">The float's newest profiles with their decisions.</param>
    internal void Add(QcModel model, FloatProfiles profiles, IReadOnlyList<DecidedProfile> decided, CancellationToken cancellation)
    {
        foreach (var (file, reports, isLast) in profiles.Sources)
        {
            cancellation.ThrowIfCancellationRequested();
            var decisions = _pending.GetValueOrDefault(file) ?? new FileDecisions();
            _pending[file] = decisions;
            decisions.Add(model, reports, decided);
            if (isLast)
            {
                _pending.Remove(file);
                Copy(file, decisions.On);
            }
        }
    }

    /// <summary>A copy needs its input a second time, which a pipe cannot give.</summary>
    private static InputFile KeepPipe(InputFile input)
    {
        var isNamedFile = input.NamedByUser && File.Exists(input.Path);
        var hasNoSize = isNamedFile && new FileInfo(InputFiles.RealPath(input.Path)) is not { Exists: true, Length: > 0 };
        var isPipe = input.Path == InputFile.StandardInput || hasNoSize;
        try
        {
            return isPipe ? input with { Content = input.ReadAllBytes() } : input;
        }
        catch (UnreadableFileException error)
        {
            throw new IOException($"{input.Path}: {error.Message}", error);
        }
    }

    private void Save(InputFile file, FlaggedCopy copy)
    {
        var target = Path.Join(_folder, Path.GetDirectoryName(file.RelativePath), copy.Path);
        try
        {
            // Inputs of one name from different folders get a copy each.
            var stem = Path.ChangeExtension(target, null);
            var extension = Path.GetExtension(target);
            for (var number = 2; _written.Contains(Path.GetFullPath(target)); number++)
            {
                target = $"{stem}-{number}{extension}";
            }

            if (_inputs.Contains(InputFiles.RealPath(target)))
            {
                throw new IOException("it is an input; give --write another folder");
            }

            if (Drafts is not null && File.Exists(target) && !DraftMark.IsOn(new InputFile(target, NamedByUser: false).ReadAllBytes()))
            {
                throw new IOException("a file that is not an untouched draft is there already");
            }

            AtomicFile.Write(target, copy.Content);
            _written.Add(Path.GetFullPath(target));
            _results[copy.Result] = _results.GetValueOrDefault(copy.Result) + 1;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or UnreadableFileException)
        {
            _report(new FileProblem(file.Path, $"no {FlaggedCopy.Noun(Drafts)} at {target}: {error.Message}"));
        }
    }
}
