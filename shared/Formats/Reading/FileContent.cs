using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

/// <summary>What one input holds.</summary>
/// <param name="Reports">In the file's order. Only an archive can hold one key twice.</param>
/// <param name="Warnings">What the user should know about profiles that were read, without the file's name.</param>
/// <param name="Problems">The members of an archive that gave no profiles.</param>
public sealed record FileContent(
    IReadOnlyList<ProfileReport> Reports, IReadOnlyList<string> Warnings, IReadOnlyList<FileProblem> Problems);

public enum ProblemKind
{
    /// <summary>The file could not be read, which makes the exit status 1.</summary>
    Unreadable,

    /// <summary>A file of another kind inside a folder or an archive: counted, but no failure.</summary>
    Skipped,

    /// <summary>The file was read.</summary>
    Warning,
}

/// <param name="Name">The file's name; for a member of an archive, the archive's name, a slash and the member's.</param>
public sealed record FileProblem(string Name, string Cause, ProblemKind Kind = ProblemKind.Unreadable)
{
    public static FileProblem Of(string name, UnreadableFileException exception, bool namedByUser) =>
        new(name, exception.Message, exception.IsOtherKind && !namedByUser ? ProblemKind.Skipped : ProblemKind.Unreadable);

    public override string ToString() => PlainText.OneLine($"{Name}: {Cause}");
}
