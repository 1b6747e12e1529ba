using System.Text;

namespace ArgoQc.Formats.Reading;

/// <summary>Binary formats that are not read, known by their first bytes so that a refusal can name them.</summary>
internal static class OtherFormats
{
    private const string Unpack = "which is not read; unpack it first";
    private const string Export = "which is not read; export it as NetCDF or CSV";

    // Each character of a signature is one byte.
    private static readonly (string Signature, string Cause)[] Known =
    [
        ("\u00fd7zXZ\0", $"packed with xz, {Unpack}"),
        ("(\u00b5/\u00fd", $"packed with Zstandard, {Unpack}"),
        ("\u001f\u009d", $"packed with Unix compress, {Unpack}"),
        ("7z\u00bc\u00af", $"a 7-Zip archive, {Unpack}"),
        ("Rar!\u001a", $"a RAR archive, {Unpack}"),
        ("MATLAB 5.0 MAT-file", $"a MATLAB file, {Export}"),
        ("MATLAB 7.3 MAT-file", $"a MATLAB file, {Export}"),
        ("SQLite format 3\0", $"an SQLite database, such as Ruskin's .rsk, {Export}"),
        ("ARROW1\0", $"an Arrow or Feather file, {Export}"),
        ("\u000e\u0003\u0013\u0001", $"an HDF4 file, {Export}"),
        ("BUFR\0", $"a BUFR message, {Export}"),
        ("%PDF-", "a PDF document, not profiles"),
        ("\u0089PNG", "a PNG image, not profiles"),
    ];

    /// <exception cref="UnreadableFileException">The content is in one of them.</exception>
    public static void Refuse(ReadOnlySpan<byte> content)
    {
        foreach (var (signature, cause) in Known)
        {
            if (content.StartsWith(Encoding.Latin1.GetBytes(signature)))
            {
                throw new UnreadableFileException(cause);
            }
        }

        // A table's first heading may start with these letters too.
        if (content.StartsWith("PARE"u8) && content.EndsWith("PARE"u8))
        {
            throw new UnreadableFileException("encrypted Parquet, which is not read");
        }
    }
}
