using System.IO.Enumeration;

namespace ArgoQc.Formats.Reading;

/// <summary>Turns files, folders and patterns into files, lazily and in ordinal order within each folder.</summary>
public static class InputFiles
{
    private const int MaxLinks = 8;

    /// <summary>Hidden files and folders are left out. A path that gives nothing is kept, so that reading it reports why.</summary>
    public static IEnumerable<InputFile> Find(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            // Windows shells leave patterns to the program, and any shell does when they are quoted.
            var matches = IsPattern(path) && !Path.Exists(path) ? Expand(path) : [];
            var found = false;
            foreach (var file in matches.SelectMany(match => Walk(match, namedByUser: false, [])))
            {
                found = true;
                yield return Below(path[..path.AsSpan().IndexOfAny('*', '?')], file);
            }

            if (!found)
            {
                foreach (var file in Walk(path, namedByUser: true, []))
                {
                    yield return file.NamedByUser ? file : Below(Path.Join(path, "any"), file);
                }
            }
        }
    }

    public static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?');

    /// <summary>The full path with every link in it followed, so that two names of one file compare equal.</summary>
    public static string RealPath(string path) => RealPath(Path.GetFullPath(path), links: 0);

    /// <param name="sibling">Any path in the folder that the file's path is to be relative to.</param>
    private static InputFile Below(string sibling, InputFile file)
    {
        var folder = Path.GetDirectoryName(sibling);
        var below = Path.GetRelativePath(string.IsNullOrEmpty(folder) ? "." : folder, file.Path);
        return below.Split(Path.DirectorySeparatorChar)[0] == ".." ? file : file with { RelativePath = below };
    }

    private static IEnumerable<InputFile> Walk(string path, bool namedByUser, HashSet<string> followedLinks)
    {
        if (path == InputFile.StandardInput || !Directory.Exists(path) || List(path) is not { } entries)
        {
            return [new InputFile(path, namedByUser)];
        }

        // A link that is followed only once cannot form a loop.
        var isRepeat = new DirectoryInfo(path).LinkTarget is not null && !followedLinks.Add(RealPath(path));
        return isRepeat ? [] : entries.SelectMany(entry => Walk(entry, namedByUser: false, followedLinks));
    }

    private static string RealPath(string path, int links)
    {
        if (Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path)) is not { } folder)
        {
            return path;
        }

        var parent = RealPath(folder, links);
        var entry = new FileInfo(Path.Join(parent, Path.GetFileName(Path.TrimEndingDirectorySeparator(path))));
        return entry.LinkTarget is { } target && links < MaxLinks ? RealPath(Path.GetFullPath(target, parent), links + 1) : entry.FullName;
    }

    /// <summary>Null if the folder cannot be listed.</summary>
    private static List<string>? List(string folder)
    {
        try
        {
            var names = Directory.EnumerateFileSystemEntries(folder.Length == 0 ? "." : folder).Select(entry => Path.GetFileName(entry));
            return [.. names.Where(name => !name.StartsWith('.')).Order(StringComparer.Ordinal).Select(name => Path.Join(folder, name))];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Expand(string pattern)
    {
        var root = Path.GetPathRoot(pattern) ?? "";
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        return Expand(root, pattern[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries));
    }

    private static IEnumerable<string> Expand(string folder, string[] parts)
    {
        if (parts is not [var part, .. var rest])
        {
            return Path.Exists(folder) ? [folder] : [];
        }

        if (!IsPattern(part))
        {
            return Expand(Path.Join(folder, part), rest);
        }

        var entries = List(folder) ?? [];
        if (part != "**")
        {
            var ignoreCase = OperatingSystem.IsWindows();
            return entries
                .Where(entry => FileSystemName.MatchesSimpleExpression(part, Path.GetFileName(entry), ignoreCase))
                .SelectMany(entry => Expand(entry, rest));
        }

        if (rest.Length == 0)
        {
            return entries;
        }

        var subfolders = entries.Where(entry => new DirectoryInfo(entry) is { Exists: true, LinkTarget: null });
        return Expand(folder, rest).Concat(subfolders.SelectMany(subfolder => Expand(subfolder, parts)));
    }
}
