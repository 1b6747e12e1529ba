using System.Text;
using System.Text.RegularExpressions;

namespace ArgoQc.Formats.Reading;

/// <summary>Names the formats that users give by mistake or in hope, by how they start, and says what to give instead.</summary>
internal static partial class OtherFormats
{
    private const int LongestSignature = 16;

    // Each character is a byte.
    private static readonly (string Start, string Cause)[] Binary =
    [
        ("SQLite format 3", "an SQLite database, such as RBR's .rsk or a store; Ruskin exports an .rsk as text"),
        ("MATLAB ", "a MATLAB file; save its profiles as NetCDF or CSV"),
        ("BUFR", "BUFR, which is not read; the GDACs have Argo's profiles as NetCDF"),
        ("\x0e\x03\x13\x01", "HDF4, which is not read; convert it to NetCDF"),
        ("ARROW1\0", "Arrow or Feather, which is not read; save it as Parquet"),
        ("dbd_label:", "a Slocum glider's own log; pyglider and the like turn it into NetCDF"),
        ("%PDF", "a PDF document, not profiles"),
        ("\u00fd7zXZ", "packed with xz, which is not read; unpack it first"),
        ("7z\u00bc\u00af", "packed with 7-Zip, which is not read; unpack it first"),
        ("(\u00b5/\u00fd", "packed with Zstandard, which is not read; unpack it first"),
        ("\u001f\u009d", "packed with Unix compress, which is not read; unpack it first"),
        ("Rar!", "packed with RAR, which is not read; unpack it first"),
    ];

    private static readonly (string Start, string Cause)[] Text =
    [
        ("<", "a web page or other markup, not profiles; a download may have failed"),
        ("Error {", "an error message from ERDDAP, not profiles"),
        ("version https://git-lfs", "a Git LFS pointer, not the file that it stands for"),
        ("netcdf ", "the text that ncdump prints, not NetCDF"),
        ("ODF_HEADER", "an ODF file of Fisheries and Oceans Canada, which is not read; convert it to NetCDF or CSV"),
    ];

    public static void RefuseBinary(ReadOnlySpan<byte> content) =>
        Refuse(Binary, Encoding.Latin1.GetString(content[..Math.Min(content.Length, LongestSignature)]), StringComparison.Ordinal);

    public static void RefuseText(string start)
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

        if (SeaBirdHex().IsMatch(start))
        {
            throw new UnreadableFileException("a raw Sea-Bird .hex file or its header; Sea-Bird's Data Conversion turns it into .cnv");
        }

        if (WodAscii().IsMatch(start))
        {
            throw new UnreadableFileException("the World Ocean Database's packed ASCII, which is not read; ask for its CSV or NetCDF");
        }

        Refuse(Text, start, StringComparison.OrdinalIgnoreCase);
    }

    private static void Refuse((string Start, string Cause)[] formats, string start, StringComparison comparison)
    {
        foreach (var format in formats)
        {
            if (start.StartsWith(format.Start, comparison))
            {
                throw new UnreadableFileException(format.Cause);
            }
        }
    }

    /// <summary>Processing adds lines that start with #, so a header that ends without one is raw.</summary>
    [GeneratedRegex(@"^\* Sea-Bird[^#]*[\r\n]\*END\*\s*([0-9A-F]{12}|$)")]
    private static partial Regex SeaBirdHex();

    /// <summary>The version's letter, the lengths and the cast's number, then the country's code, in lines of 80 characters.</summary>
    [GeneratedRegex(@"^(?=.{80}\r?\n)[ABCQ][0-9]{8,20}[A-Z0-9]{2}[0-9]{3}")]
    private static partial Regex WodAscii();
}
