namespace ArgoQc.Formats.Reading;

/// <param name="Path">As the user wrote it, or below a folder that they wrote; <c>-</c> is standard input.</param>
/// <param name="NamedByUser">False for a file found in a folder or by a pattern, where one of another kind is only skipped.</param>
public sealed record InputFile(string Path, bool NamedByUser)
{
    public const string StandardInput = "-";

    /// <summary>Its path below the folder that the user named, which a flagged copy keeps.</summary>
    public string RelativePath { get; init; } = System.IO.Path.GetFileName(Path);

    /// <summary>The bytes of a file that cannot be read twice, such as a pipe or a download.</summary>
    public byte[]? Content { get; init; }

    /// <exception cref="UnreadableFileException">The file is missing, forbidden or too large.</exception>
    public byte[] ReadAllBytes()
    {
        if (Content is not null)
        {
            return Content;
        }

        try
        {
            if (Directory.Exists(Path) && Path != StandardInput)
            {
                throw new UnreadableFileException("this folder cannot be listed");
            }

            // A pipe or a device has no length, and opening one that merely lies in a folder could wait for ever.
            if (!NamedByUser && new FileInfo(Path) is { Exists: true, Length: 0 })
            {
                return [];
            }

            using var stream = Path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return ReadAll(stream);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = exception switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    InputFiles.IsPattern(Path) ? "no file matches this pattern" : "no such file or folder",
                UnauthorizedAccessException => "permission denied",
                PathTooLongException => "its name is too long",
                EndOfStreamException => "it grew shorter while it was read",
                _ => "another program has locked it, or its disk or link cannot be read",
            };
            throw new UnreadableFileException(cause, exception);
        }
    }

    private static byte[] ReadAll(Stream stream)
    {
        if (stream.CanSeek && stream.Length > 0)
        {
            Limits.CheckBytes(stream.Length, "is");
            var content = GC.AllocateUninitializedArray<byte>((int)stream.Length);
            stream.ReadExactly(content);
            return content;
        }

        var pieces = new List<byte[]>();
        long total = 0;
        var buffer = new byte[1 << 16];
        while (true)
        {
            var read = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (read == 0)
            {
                break;
            }

            total += read;
            Limits.CheckBytes(total, "is");
            pieces.Add(buffer[..read]);
        }

        var joined = new MemoryStream((int)total);
        pieces.ForEach(piece => joined.Write(piece));
        return joined.GetBuffer();
    }
}
