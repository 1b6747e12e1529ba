using ArgoQc.Storage;

namespace ArgoQc.Fetcher;

/// <summary>Somewhere that files come from.</summary>
public interface IFileSource
{
    /// <summary>How many files may be fetched at once.</summary>
    int Connections { get; }

    /// <summary>
    /// The file with its content, or with the state and cause of its failure. Content comes with a cause if it is not what was listed.
    /// </summary>
    Task<FetchedFile> FetchAsync(FileRecord file, CancellationToken cancellation);
}
