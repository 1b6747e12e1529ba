using ArgoQc.Contracts;

namespace ArgoQc.Storage;

/// <summary>How far a file has come. The numbers are stored.</summary>
public enum FileState
{
    Queued = 0,
    Done = 1,

    /// <summary>Not a core profile file, and nobody asked for it by name.</summary>
    Skipped = 2,

    /// <summary>Listed in an index, but not on the server.</summary>
    Missing = 3,

    /// <summary>Parked: fetching it kept failing.</summary>
    NotFetched = 4,

    /// <summary>Parked: fetched, but it or a part of it cannot be read.</summary>
    Unreadable = 5,
}

/// <summary>How a file was found, which also says how to fetch it again. The numbers are stored.</summary>
public enum FileOrigin
{
    Folder = 0,
    Named = 1,
    Index = 2,
}

/// <summary>One file of one source, and its progress.</summary>
public sealed record FileRecord
{
    /// <summary>Version 2 keeps the reviewer's correction, and version 3 the adjusted values.</summary>
    public const int LatestReader = 3;

    public required string Id { get; init; }

    /// <summary>The URL or full path that the user gave, without any password.</summary>
    public required string Source { get; init; }

    /// <summary>The full path on disk, or the path that an index lists.</summary>
    public required string Path { get; init; }

    public required FileOrigin Origin { get; init; }

    /// <summary>Changes when the file does.</summary>
    public required string Stamp { get; init; }

    /// <summary>How to read it, as JSON; empty for the defaults.</summary>
    public string Options { get; init; } = "";

    public required Lane Lane { get; init; }

    /// <summary>Whether a watch found it, rather than a replay.</summary>
    public bool IsWatched { get; init; }

    public FileState State { get; init; }

    /// <summary>Why it failed or was skipped; for a file that is done, its warnings.</summary>
    public string Cause { get; init; } = "";

    /// <summary>How many times this stamp has been tried.</summary>
    public int Attempts { get; init; }

    public DateTime SeenAt { get; init; }

    /// <summary>When it is fetched again, since it could not be had as an index lists it.</summary>
    public DateTime? RefetchAt { get; init; }

    /// <summary>Which version of the reader read it. A later one keeps more of a file.</summary>
    public int ReaderVersion { get; init; } = LatestReader;

    public bool HasFailed => State >= FileState.Missing;
}

/// <summary>A file with its bytes, which only a queued one has.</summary>
public sealed record FetchedFile(FileRecord Record, byte[]? Content);
