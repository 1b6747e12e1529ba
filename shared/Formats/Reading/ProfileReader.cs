using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Containers;
using ArgoQc.Formats.Reading.Json;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading;

/// <summary>The one front door for profiles. It recognises a file by its content, never by its name.</summary>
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
            Limits.Check(levels += found.Sum(report => report.Profile.Levels), Limits.MaxLevelsPerFile, "levels");
            Limits.Check(reports.Count + found.Count, Limits.MaxProfilesPerFile, "profiles");
            reports.AddRange(found);
            warnings.AddRange(
                notes.Distinct().Select(note => PlainText.OneLine(member.Length == 0 ? note : $"{member}: {note}")));
        });
        return new FileContent(reports, warnings, problems);
    }

    /// <summary>Reads a file that is not packed. Its profiles come in the file's order.</summary>
    /// <exception cref="UnreadableFileException">The file gives no profiles.</exception>
    /// <exception cref="InvalidDataException">It is damaged NetCDF.</exception>
    public static List<ProfileReport> ReadPlain(string name, byte[] content, ReadOptions options, List<string> warnings)
    {
        var drafts = content.Length == 0 ? throw new UnreadableFileException("the file is empty")
            : ClassicFile.Matches(content) ? NetCdfProfiles.Read(ClassicReader.Read(content).Dataset, warnings)
            : Hdf5Reader.Matches(content) ? NetCdfProfiles.Read(Hdf5Reader.Read(content), warnings)
            : Workbook.Matches(content) ? Workbook.Read(content, options, warnings)
            : ReadText(TextFile.Open(content, options), options, warnings);
        return drafts.Count > 0 ? ProfileNaming.Name(name, drafts, warnings) : throw new UnreadableFileException("it holds no profiles");
    }

    private static List<ProfileDraft> ReadText(TextFile text, ReadOptions options, List<string> warnings)
    {
        RefuseOtherText(text.Start);
        var drafts = JsonProfiles.Matches(text.Start) ? JsonProfiles.Read(text, options, warnings)
            : DelimitedText.Read(text, options, warnings);
        if (text.IsEncodingAssumed && drafts.Exists(draft => !System.Text.Ascii.IsValid(draft.Platform)))
        {
            warnings.Add("is not Unicode, so its names were read as windows-1252; --encoding gives another code page");
        }

        return drafts;
    }

    private static void RefuseOtherText(string start)
    {
        bool Starts(string text) => start.StartsWith(text, StringComparison.OrdinalIgnoreCase);

        if (Starts("file,date,") || (Starts("#") && start.Contains("\nfile,", StringComparison.Ordinal)))
        {
            throw UnreadableFileException.OtherKind("an index of a GDAC");
        }

        if (Starts("PLATFORM_CODE,PARAMETER_NAME,"))
        {
            throw UnreadableFileException.OtherKind("Argo's grey list");
        }

        var cause = Starts("<") ? "a web page or other markup, not profiles; a download may have failed"
            : Starts("Error {") ? "an error message from ERDDAP, not profiles"
            : Starts("version https://git-lfs") ? "a Git LFS pointer, not the file that it stands for"
            : Starts("netcdf ") ? "the text that ncdump prints, not NetCDF"
            : null;
        if (cause is not null)
        {
            throw new UnreadableFileException(cause);
        }
    }
}
