using ArgoQc.Contracts;
using ArgoQc.Formats.Reading;
using ArgoQc.Hosting;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher;

/// <summary>Files on disk, found exactly as <c>check</c> finds them.</summary>
internal sealed class FolderSource : IFileSource
{
    public int Connections => 1;

    public static IEnumerable<FileRecord> List(string path, FileReading reading)
    {
        var source = FullPath(path);
        var options = reading.ToStored();
        return InputFiles.Find([path]).Select(file => new FileRecord
        {
            Id = FullPath(file.Path),
            Source = source,
            Path = FullPath(file.Path),
            Origin = file.NamedByUser ? FileOrigin.Named : FileOrigin.Folder,
            Stamp = Stamp(file.Path),
            Options = options,
            Lane = Lane.Replay,
        });
    }

    public Task<FetchedFile> FetchAsync(FileRecord file, CancellationToken cancellation)
    {
        try
        {
            return Task.FromResult(new FetchedFile(file, new InputFile(file.Path, file.Origin == FileOrigin.Named).ReadAllBytes()));
        }
        catch (UnreadableFileException error)
        {
            return Task.FromResult(new FetchedFile(file with { State = FileState.NotFetched, Cause = error.Message }, null));
        }
    }

    public static string FullPath(string path) => path is InputFile.StandardInput or "" ? path : Path.GetFullPath(path);

    /// <summary>What has no size and time, such as a pipe, is new every time.</summary>
    private static string Stamp(string path)
    {
        var entry = path is InputFile.StandardInput or "" ? null : new FileInfo(path);
        var file = entry is { Exists: true, LinkTarget: not null }
            ? new FileInfo(Path.GetFullPath(entry.LinkTarget, entry.DirectoryName ?? "/"))
            : entry;
        return file is { Exists: true, Length: > 0, LinkTarget: null }
            ? $"{file.LastWriteTimeUtc:O} {file.Length}"
            : Guid.NewGuid().ToString();
    }
}
