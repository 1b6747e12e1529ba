namespace ArgoQc.Cli.Options;

/// <summary>A file or folder that a command writes at its end.</summary>
internal static class OutputFile
{
    /// <exception cref="UsageException">The path cannot be a folder.</exception>
    public static string CreateFolder(string option, string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{option} needs a folder, and '{path}' cannot be one: {error.Message}");
        }
    }

    /// <summary>The work may take minutes, so a path that cannot take its result is refused first.</summary>
    /// <param name="target">Null for a file of a name yet unknown in the current folder.</param>
    /// <exception cref="UsageException">The file cannot be written.</exception>
    public static void CheckWritable(string option, string? target)
    {
        if (target is "" || Directory.Exists(target))
        {
            throw new UsageException($"{option} takes the name of a file, not '{target}'.");
        }

        try
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(target ?? "model"));
            File.Create(Path.Join(folder, $".{Path.GetRandomFileName()}"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is DirectoryNotFoundException ? "its folder does not exist" : "its folder cannot be written to";
            throw new UsageException($"{target ?? "the model"}: {cause}.");
        }
    }
}
