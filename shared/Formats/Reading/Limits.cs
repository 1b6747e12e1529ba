namespace ArgoQc.Formats.Reading;

/// <summary>What one input may hold. Each limit lies well above real use; docs/formats.md lists them.</summary>
public static class Limits
{
    /// <summary>The size of a file, and of what one compressed file or one member of an archive unpacks to.</summary>
    public const int MaxFileBytes = 512 << 20;

    /// <summary>What all members of an archive unpack to.</summary>
    public const long MaxArchiveBytes = 2L << 30;

    public const int MaxArchiveMembers = 200_000;

    /// <summary>Layers of packing: a .tar.gz of gzipped files has three.</summary>
    public const int MaxNesting = 5;

    /// <summary>A descent to 6000 m has about 150,000 scans at 24 Hz.</summary>
    public const int MaxLevelsPerProfile = 250_000;

    public const int MaxLevelsPerFile = 30_000_000;

    public const int MaxProfilesPerFile = 200_000;

    /// <summary>JSON is parsed whole, which takes several times its size.</summary>
    public const int MaxJsonBytes = 128 << 20;

    public const int MaxLineBytes = 1 << 20;

    public static void CheckBytes(long bytes, string verb)
    {
        if (bytes > MaxFileBytes)
        {
            throw OverLimit($"{verb} more than the limit of {MaxFileBytes >> 20} MiB");
        }
    }

    public static void CheckArchiveBytes(double bytes)
    {
        if (bytes > MaxArchiveBytes)
        {
            throw OverLimit($"unpacks to more than the limit of {MaxArchiveBytes >> 30} GiB for an archive");
        }
    }

    public static void Check(long count, long limit, string what)
    {
        if (count > limit)
        {
            throw OverLimit($"holds more than the limit of {limit:N0} {what}");
        }
    }

    private static UnreadableFileException OverLimit(string cause) => new(cause) { IsOverLimit = true };
}
