using System.Text;
using ArgoQc.Formats.Reading.Json;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.Formats.Reading.SeaBird;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vendors;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading;

/// <summary>Declares each format of an unpacked file: how it is recognised, and how it is read. The first that matches reads it.</summary>
internal static class InputFormats
{
    // Text that none of these matches is read as a delimited table.
    private static readonly Format<TextFile>[] TextFormats =
    [
        new(text => JsonProfiles.Matches(text.Start), JsonProfiles.Read),
        new(SeaBirdFile.Matches, SeaBirdFile.Read),
        new(ItpProfile.Matches, ItpProfile.Read),
    ];

    private delegate List<ParsedProfile> Reader<TContent>(TContent content, ReadOptions options, List<string> warnings);

    public static List<ParsedProfile> Read(string path, byte[] content, ReadOptions options, List<string> warnings)
    {
        if (Array.Find(BinaryFormats(path), format => format.Matches(content)) is { } binary)
        {
            return binary.Read(content, options, warnings);
        }

        OtherFormats.RefuseBinary(content);
        var text = TextFile.Open(content, options);
        OtherFormats.RefuseText(text.Start);
        var read = Array.Find(TextFormats, format => format.Matches(text))?.Read ?? DelimitedText.Read;
        var drafts = read(text, options, warnings);
        if (text.IsEncodingAssumed && drafts.Exists(draft => !Ascii.IsValid(draft.Platform)))
        {
            warnings.Add("is not Unicode, so its names were read as windows-1252; --encoding gives another code page");
        }

        return drafts;
    }

    private static Format<byte[]>[] BinaryFormats(string path) =>
    [
        new(content => ClassicFile.Matches(content), ReadClassicNetCdf),
        new(content => Hdf5Reader.Matches(content), ReadNetCdf4),
        new(content => Workbook.Matches(content), Workbook.Read),
        new(content => ParquetTable.Matches(content), (content, options, warnings) => ParquetTable.Read(path, content, options, warnings)),
    ];

    private static List<ParsedProfile> ReadClassicNetCdf(byte[] content, ReadOptions options, List<string> warnings) =>
        NetCdfProfiles.Read(ClassicReader.Read(content).Dataset, options, warnings);

    private static List<ParsedProfile> ReadNetCdf4(byte[] content, ReadOptions options, List<string> warnings) =>
        NetCdfProfiles.Read(Hdf5Reader.Read(content), options, warnings);

    private sealed record Format<TContent>(Func<TContent, bool> Matches, Reader<TContent> Read);
}
