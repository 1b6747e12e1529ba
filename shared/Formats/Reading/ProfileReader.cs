using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Containers;
using ArgoQc.Formats.Reading.Tables;

namespace ArgoQc.Formats.Reading;

/// <summary>Reads the profiles of any file or archive. It recognises a format by its content, never by its name.</summary>
public static class ProfileReader
{
    /// <param name="name">Names the members of an archive in messages, and a table that names no float.</param>
    /// <exception cref="UnreadableFileException">The file gives no profiles.</exception>
    public static FileContent Read(string name, byte[] content, ReadOptions? options = null)
    {
        var reports = new List<ProfileReport>();
        var warnings = new List<string>();
        long levels = 0;
        var problems = Unpacker.Visit(name, content, (member, bytes) =>
        {
            var notes = new List<string>();
            var found = ReadPlain(member.Length == 0 ? name : member, bytes, options ?? ReadOptions.Default, notes);
            levels += found.Sum(report => report.Profile.Levels);
            Limits.Check(levels, Limits.MaxLevelsPerFile, "levels");
            Limits.Check(reports.Count + found.Count, Limits.MaxProfilesPerFile, "profiles");
            reports.AddRange(found);
            warnings.AddRange(notes.Distinct().Select(note => PlainText.OneLine(member.Length == 0 ? note : $"{member}: {note}")));
        });
        return new FileContent(reports, warnings, problems);
    }

    /// <summary>Reads a file that is not packed. Its profiles come in the file's order.</summary>
    /// <exception cref="UnreadableFileException">The file gives no profiles.</exception>
    /// <exception cref="InvalidDataException">It is damaged NetCDF.</exception>
    public static List<ProfileReport> ReadPlain(string name, byte[] content, ReadOptions options, List<string> warnings)
    {
        if (ParquetFolder.IsBookkeeping(name))
        {
            throw UnreadableFileException.OtherKind("the meta-data of a Parquet folder");
        }

        if (content.Length == 0)
        {
            throw new UnreadableFileException("the file is empty");
        }

        var drafts = InputFormats.Read(name, content, options, warnings);
        if (drafts.Count == 0)
        {
            throw new UnreadableFileException("it holds no profiles");
        }

        if (options.Labels == LabelSource.Flags)
        {
            OwnLabels.TakeFlags(drafts);
        }

        OwnLabels.AssumeFloats(drafts, options, warnings);
        return ProfileNaming.Name(name, drafts, options, warnings);
    }
}
