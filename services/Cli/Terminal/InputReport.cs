using ArgoQc.Formats.Reading;

namespace ArgoQc.Cli.Terminal;

/// <summary>Tells the user what went wrong with their files, and remembers whether any could not be read.</summary>
internal sealed class InputReport
{
    // A folder of exports would otherwise repeat one warning for every file.
    private const int RepeatsShown = 3;

    private readonly Dictionary<string, int> _warnings = [];
    private int _unreadable;
    private int _skipped;
    private bool _hasBiogeochemistry;

    /// <summary>What could not be read or written, with the cause.</summary>
    public List<string> Errors { get; } = [];

    /// <summary>The warnings as they were shown.</summary>
    public List<string> Warnings { get; } = [];

    public int Status => _unreadable > 0 ? ExitStatus.Failed : ExitStatus.Done;

    /// <summary>Reads files, showing progress and each problem. No profile at all counts as a failure.</summary>
    public FloatStream Open(IEnumerable<InputFile> files, ReadOptions options, CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var floats = FloatStream.Open(files, Add, options, count => progress.Report($"reading: {count:N0} files"), cancellation);
        foreach (var (warning, count) in _warnings.Where(pair => pair.Value > RepeatsShown))
        {
            Warn($"and {count - RepeatsShown:N0} more: {warning}");
        }

        if (_hasBiogeochemistry && floats.FloatCount > 0)
        {
            Warn(Biogeochemistry.NotJudged);
        }

        if (_skipped > 0)
        {
            Messages.Write($"skipped {_skipped:N0} {(_skipped == 1 ? "file" : "files")} of other kinds (B, trajectory, meta-data, index)");
        }

        if (floats.FloatCount == 0)
        {
            ResultFile.Abandon();
        }

        if (floats.FloatCount == 0 && _unreadable == 0)
        {
            _unreadable++;
            Messages.Write("found no profiles");
        }

        return floats;
    }

    public void Add(FileProblem problem)
    {
        switch (problem.Kind)
        {
            case ProblemKind.Skipped:
                _skipped++;
                _hasBiogeochemistry |= Biogeochemistry.IsBFile(problem);
                break;
            case ProblemKind.Warning when Biogeochemistry.IsWarning(problem):
                _hasBiogeochemistry = true;
                break;
            case ProblemKind.Unreadable:
                _unreadable++;
                Errors.Add(problem.ToString());
                Messages.Write(problem.ToString());
                break;
            case ProblemKind.Warning:
                _warnings[problem.Cause] = _warnings.GetValueOrDefault(problem.Cause) + 1;
                if (_warnings[problem.Cause] <= RepeatsShown)
                {
                    Warn($"{problem}");
                }

                break;
        }
    }

    private void Warn(string warning)
    {
        Warnings.Add(warning);
        Messages.Write($"warning: {warning}");
    }
}
