namespace ArgoQc.Formats.Reading;

/// <summary>An input gave no profiles. The message is the cause, in one line and without the file's name.</summary>
public sealed class UnreadableFileException(string cause, Exception? inner = null) : Exception(PlainText.OneLine(cause), inner)
{
    /// <summary>A sound Argo file of a kind without core profiles: a B, trajectory, meta or index file. A folder may hold those.</summary>
    public bool IsOtherKind { get; private init; }

    /// <summary>One member that is over a limit ends the reading of its whole archive, so that the refusal stays quick.</summary>
    public bool IsOverLimit { get; init; }

    public static UnreadableFileException OtherKind(string kind) => new($"{kind}, not a core profile file") { IsOtherKind = true };
}
