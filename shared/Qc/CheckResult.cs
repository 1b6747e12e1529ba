using ArgoQc.Formats.Reading;

namespace ArgoQc.Qc;

/// <summary>The decisions on some files, and what went wrong in reading them.</summary>
public sealed class CheckResult
{
    internal CheckResult(IReadOnlyList<ProfileResult> profiles, IReadOnlyList<FileProblem> problems)
    {
        Profiles = profiles;
        Errors = [.. problems.Where(problem => problem.Kind == ProblemKind.Unreadable).Select(problem => problem.ToString())];
        Warnings = [.. problems.Where(problem => problem.Kind != ProblemKind.Unreadable).Select(problem => problem.ToString())];
    }

    /// <summary>In order of platform, cycle, direction and number.</summary>
    public IReadOnlyList<ProfileResult> Profiles { get; }

    /// <summary>Each file that could not be read, with the cause.</summary>
    public IReadOnlyList<string> Errors { get; }

    /// <summary>What had to be assumed of a file, and the files of other kinds that a folder held.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
