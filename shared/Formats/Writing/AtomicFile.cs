namespace ArgoQc.Formats.Writing;

/// <summary>
/// A file of which others see the old version or the whole new one, never a part. A link at its path is replaced, not written through.
/// </summary>
public sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream _unfinished;

    public AtomicFile(string path)
    {
        _path = path;
        var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        Directory.CreateDirectory(folder);

        // Readers of folders leave hidden files out. Without a buffer, closing cannot fail on a full disk.
        var unfinished = Path.Join(folder, $".{Path.GetRandomFileName()}.part");
        _unfinished = new FileStream(unfinished, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    /// <summary>What is written here is lost unless it is committed.</summary>
    public FileStream Stream => _unfinished;

    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(content);
        file.Commit();
    }

    public void Commit()
    {
        _unfinished.Flush(flushToDisk: true);
        _unfinished.Dispose();
        File.Move(_unfinished.Name, _path, overwrite: true);
    }

    public void Dispose()
    {
        _unfinished.Dispose();
        File.Delete(_unfinished.Name);
    }
}
