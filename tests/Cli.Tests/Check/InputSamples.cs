using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using ArgoQc.TestSupport;
using Parquet;
using Parquet.Schema;

namespace ArgoQc.Cli.Tests.Check;

/// <summary>Parquet files, workbooks and tar headers, as other programs write them.</summary>
internal static class InputSamples
{
    /// <summary>One profile, with the same note at every level, and unused columns of other types.</summary>
    public static async Task<byte[]> ParquetAsync(CompressionMethod compression, int levels = 20, string note = "none")
    {
        var pres = new DataField<double>("pres");
        var temp = new DataField<double>("temp");
        var juld = new DataField<DateTime>("juld");
        var notes = new DataField<string>("note");
        var isPumped = new DataField<bool>("pumped");
        var sample = new DataField<Guid>("uuid");
        var options = new ParquetOptions { CompressionMethod = compression };
        options.ColumnEncodingHints[notes.Name] = EncodingHint.Dictionary;
        var schema = new ParquetSchema(pres, temp, juld, notes, isPumped, sample);
        var rows = Enumerable.Range(0, levels).ToArray();
        using var file = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(schema, file, options))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<double>(pres, Array.ConvertAll(rows, row => 5.0 + (10 * row)));
            await group.WriteAsync<double>(temp, Array.ConvertAll(rows, row => 20 - (10.0 * row / levels)));
            await group.WriteAsync<DateTime>(juld, Array.ConvertAll(rows, _ => new DateTime(2020, 3, 4, 5, 6, 7, DateTimeKind.Utc)));
            await group.WriteAsync<ReadOnlyMemory<char>>(notes, Array.ConvertAll(rows, _ => (ReadOnlyMemory<char>?)note.AsMemory()));
            await group.WriteAsync<bool>(isPumped, new bool[levels]);
            await group.WriteAsync<Guid>(sample, new Guid[levels]);
        }

        return file.ToArray();
    }

    /// <param name="rows">The sheet's XML, whose cells may refer to the texts by their places.</param>
    public static byte[] Workbook(string rows, params string[] texts)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static (string, byte[]) Part(string name, string xml) => (name, Encoding.UTF8.GetBytes(xml));

        return Samples.Zip(
            Part("xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets><sheet name='a' sheetId='1' r:id='a'/></sheets></workbook>"),
            Part("xl/_rels/workbook.xml.rels", $"""
                <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
                <Relationship Id='a' Type='{Links}/worksheet' Target='a.xml'/>
                <Relationship Id='b' Type='{Links}/sharedStrings' Target='sharedStrings.xml'/>
                </Relationships>
                """),
            Part("xl/sharedStrings.xml", $"<sst xmlns='{Main}'>{string.Concat(texts.Select(text => $"<si><t>{text}</t></si>"))}</sst>"),
            Part("xl/a.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>"));
    }

    /// <summary>A header that claims a size, with nothing behind it.</summary>
    public static byte[] TarHeader(TarEntryType type, long size)
    {
        const int SizePlace = 124;
        const int ChecksumPlace = 148;
        const int TypePlace = 156;
        var header = Samples.Tar(("member", []))[..512];
        void PutOctal(int place, long number, int digits) =>
            Encoding.ASCII.GetBytes($"{Convert.ToString(number, toBase: 8).PadLeft(digits, '0')}\0").CopyTo(header, place);

        header[TypePlace] = (byte)type;
        PutOctal(SizePlace, size, digits: 11);
        "        "u8.CopyTo(header.AsSpan(ChecksumPlace));
        PutOctal(ChecksumPlace, header.Sum(part => part), digits: 6);
        return header;
    }

    /// <summary>A tar.gz whose one member has a name too long for a plain header.</summary>
    public static byte[] LongNamedTar(TarEntryFormat format, byte[] content)
    {
        var name = $"{new string('a', 600)}/cast.csv";
        TarEntry entry = format == TarEntryFormat.Pax
            ? new PaxTarEntry(TarEntryType.RegularFile, name)
            : new GnuTarEntry(TarEntryType.RegularFile, name);
        entry.DataStream = new MemoryStream(content);
        using var file = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(file, CompressionLevel.Fastest), format))
        {
            tar.WriteEntry(entry);
        }

        return file.ToArray();
    }
}
