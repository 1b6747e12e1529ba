using ArgoQc.Contracts;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>files</c>.</summary>
internal sealed record FileRow
{
    // A partial index serves only a query that has its condition as a literal.
    public static readonly string IsQueued = $"state = {(int)FileState.Queued}";
    public static readonly string HasFailed = $"state >= {(int)FileState.Missing}";

    public required string Id { get; init; }

    public required string Source { get; init; }

    public required string Path { get; init; }

    public FileOrigin Origin { get; init; }

    public required string Stamp { get; init; }

    public required string Options { get; init; }

    public Lane Lane { get; init; }

    public bool IsWatched { get; init; }

    public FileState State { get; init; }

    public required string Cause { get; init; }

    public int Attempts { get; init; }

    public DateTime SeenAt { get; init; }

    public DateTime? RefetchAt { get; init; }

    public int ReaderVersion { get; init; }

    public int TimesSent { get; init; }

    public DateTime DueAt { get; init; }

    public long Size { get; init; }

    public byte[]? Content { get; init; }

    public static FileRow Of(FetchedFile fetched, DateTime dueAt) => new()
    {
        Id = fetched.Record.Id,
        Source = fetched.Record.Source,
        Path = fetched.Record.Path,
        Origin = fetched.Record.Origin,
        Stamp = fetched.Record.Stamp,
        Options = fetched.Record.Options,
        Lane = fetched.Record.Lane,
        IsWatched = fetched.Record.IsWatched,
        State = fetched.Record.State,
        Cause = fetched.Record.Cause,
        Attempts = fetched.Record.Attempts,
        SeenAt = fetched.Record.SeenAt,
        RefetchAt = fetched.Record.RefetchAt,
        ReaderVersion = fetched.Record.ReaderVersion,
        TimesSent = 1,
        DueAt = dueAt,
        Size = fetched.Content?.LongLength ?? 0,
        Content = fetched.Content,
    };

    public FileRecord ToRecord() => new()
    {
        Id = Id,
        Source = Source,
        Path = Path,
        Origin = Origin,
        Stamp = Stamp,
        Options = Options,
        Lane = Lane,
        IsWatched = IsWatched,
        State = State,
        Cause = Cause,
        Attempts = Attempts,
        SeenAt = SeenAt,
        RefetchAt = RefetchAt,
        ReaderVersion = ReaderVersion,
    };
}
