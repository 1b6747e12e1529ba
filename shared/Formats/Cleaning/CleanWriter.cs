using System.Text;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Cleaning;

/// <param name="History">The line that a NetCDF file gets as its history.</param>
public sealed record CleanLayout(OutputFormat Format, string History)
{
    /// <summary>Whether each profile ends with its change.</summary>
    public bool HasChange { get; init; }

    /// <summary>Whether a profile without a usable level is written too, so that a reader can delete what it had of it.</summary>
    public bool HasEmptyProfiles { get; init; }
}

/// <summary>One format of clean profiles.</summary>
internal interface ICleanFormat
{
    void Write(CleanProfile profile);

    void Complete();
}

/// <summary>Streams clean profiles in one format, and adds up what they kept.</summary>
public sealed class CleanWriter(CleanLayout layout, Stream output) : IDisposable
{
    private readonly ICleanFormat _format = layout.Format switch
    {
        OutputFormat.NetCdf => new CleanNetCdf(layout, output),
        OutputFormat.Csv => new CleanCsv(layout, output),
        OutputFormat.Parquet => new CleanParquet(layout, output),
        _ => new CleanRows(layout, output),
    };

    public CleanTally Tally { get; } = new();

    /// <summary>Whether a file that begins with these bytes is NetCDF that something else wrote.</summary>
    public static bool IsForeignNetCdf(ReadOnlySpan<byte> start) =>
        (start.StartsWith("CDF"u8) || start is [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
        && start.IndexOf(Encoding.UTF8.GetBytes(CleanNetCdf.Title)) < 0;

    public void Write(CleanProfile profile)
    {
        Tally.Add(profile.Tally);
        if (profile.Levels.Count > 0 || layout.HasEmptyProfiles)
        {
            _format.Write(profile);
        }
    }

    /// <summary>Ends the document and flushes it. The stream stays open.</summary>
    public void Complete() => _format.Complete();

    public void Dispose() => (_format as IDisposable)?.Dispose();
}
