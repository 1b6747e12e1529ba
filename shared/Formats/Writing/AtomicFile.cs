namespace ArgoQc.Formats.Writing;

public static class AtomicFile
{
    /// <summary>Others see the old file or the whole new one, never a part. A link at that path is replaced, not written through.</summary>
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        Directory.CreateDirectory(folder);

        // Readers of folders leave hidden files out.
        var unfinished = Path.Join(folder, $".{Path.GetRandomFileName()}.part");
        try
        {
            using (var file = new FileStream(unfinished, FileMode.CreateNew, FileAccess.Write))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(unfinished, path, overwrite: true);
        }
        finally
        {
            File.Delete(unfinished);
        }
    }
}
