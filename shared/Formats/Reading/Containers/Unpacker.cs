namespace ArgoQc.Formats.Reading.Containers;

/// <summary>Takes off every layer of gzip, bzip2, zip and tar, within the limits on nesting and unpacked size.</summary>
internal sealed class Unpacker
{
    private readonly string _name;
    private readonly Action<string, byte[]> _visit;
    private readonly List<FileProblem> _problems = [];
    private double _bytes;
    private int _members;

    private Unpacker(string name, Action<string, byte[]> visit)
    {
        _name = name;
        _visit = visit;
    }

    /// <param name="visit">Gets each plain file, with its path inside the archives, which is empty if there is none.</param>
    /// <returns>The members that could not be unpacked or visited.</returns>
    /// <exception cref="UnreadableFileException">The input as a whole cannot be read, or is over a limit.</exception>
    public static List<FileProblem> Visit(string name, byte[] content, Action<string, byte[]> visit)
    {
        Limits.CheckBytes(content.Length, "is");
        var unpacker = new Unpacker(name, visit);
        try
        {
            unpacker.Open("", content, depth: 0);
            return unpacker._problems;
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            // A size within the limits may still be too much for this process, and must not cost the other files their decisions.
            throw new UnreadableFileException("reading it takes more memory than there is", error) { IsOverLimit = true };
        }
    }

    private static bool IsHidden(string path) =>
        path.Split('/', '\\').Any(part => part is "__MACOSX" || (part is ['.', _, ..] and not ".."));

    private void Open(string path, byte[] content, int depth)
    {
        Limits.Check(depth, Limits.MaxNesting, "layers of packing");
        if (Archive.IsPackedTar(content))
        {
            OpenAll(path, Archive.TarEntries(content), depth + 2);
        }
        else if (Gzip.Matches(content) || Bzip2.Matches(content))
        {
            var unpacked = Gzip.Matches(content) ? Gzip.Unpack(content) : Bzip2.Unpack(content);
            _bytes += unpacked.Length;
            Limits.CheckArchiveBytes(_bytes);
            Open(path, unpacked, depth + 1);
        }
        else if (Archive.IsTar(content))
        {
            OpenAll(path, Archive.TarEntries(content), depth + 1);
        }
        else if (Archive.IsZip(content) && !Archive.IsWorkbook(content))
        {
            OpenAll(path, Archive.ZipEntries(content), depth + 1);
        }
        else
        {
            try
            {
                _visit(path, content);
            }
            catch (InvalidDataException error)
            {
                throw new UnreadableFileException(error.Message, error);
            }
        }
    }

    private void OpenAll(string path, IEnumerable<Archive.Entry> entries, int depth)
    {
        var before = _members;
        try
        {
            foreach (var entry in entries)
            {
                _members++;
                _bytes += entry.Length;
                Limits.Check(_members, Limits.MaxArchiveMembers, "files");
                Limits.CheckArchiveBytes(_bytes);
                if (!IsHidden(entry.Path))
                {
                    OpenMember(path.Length == 0 ? entry.Path : $"{path}/{entry.Path}", entry, depth);
                }
            }
        }
        catch (UnreadableFileException error) when (!error.IsOverLimit && _members > before)
        {
            // What came before the damage stands.
            _problems.Add(new FileProblem(path.Length == 0 ? _name : $"{_name}/{path}", error.Message));
        }
    }

    private void OpenMember(string path, Archive.Entry entry, int depth)
    {
        try
        {
            Open(path, entry.Take(), depth);
        }
        catch (UnreadableFileException error) when (!error.IsOverLimit)
        {
            _problems.Add(FileProblem.Of($"{_name}/{path}", error, namedByUser: false));
        }
    }
}
