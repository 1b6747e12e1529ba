using ArgoQc.Hosting.Bus;
using ArgoQc.Models;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Where a process finds the bus and the store, and how it runs.</summary>
public sealed record PipelineSettings
{
    public const int DefaultBacklog = 1024;

    public static readonly TimeSpan DefaultStallAfter = TimeSpan.FromMinutes(5);

    public required string DataDir { get; init; }

    /// <summary>Null for the in-memory bus.</summary>
    public Broker? Broker { get; init; }

    /// <summary>An Npgsql connection string; null for SQLite in the data folder.</summary>
    public string? Database { get; init; }

    /// <summary>How many batches each stage works on at once, in each lane.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How many profiles may be on their way in each lane before producers wait. This is what keeps memory flat.</summary>
    public int Backlog { get; init; } = DefaultBacklog;

    /// <summary>Whether our queues are replicated. All processes of an installation must agree.</summary>
    public bool UsesQuorumQueues { get; init; }

    /// <summary>How long work may be in hand without progress before the process no longer counts as live.</summary>
    public TimeSpan StallAfter { get; init; } = DefaultStallAfter;

    public Waits Waits { get; init; } = Waits.Default;

    /// <summary>Where to serve health and metrics, if anywhere.</summary>
    public string? Listen { get; init; }

    /// <summary>The base URL of an OTLP/HTTP collector, if any.</summary>
    public Uri? Otlp { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.Warning;

    /// <summary>A model to put in use at the start; null keeps the store's.</summary>
    public QcModel? Model { get; init; }

    /// <summary>Without a <see cref="Model"/>, makes the one to put in use from the store's. Applying it twice changes nothing.</summary>
    public Func<QcModel, QcModel>? AdjustStoredModel { get; init; }

    public bool ChoosesModel => Model is not null || AdjustStoredModel is not null;

    /// <summary>Prints nothing of the connection string, which may hold a password.</summary>
    public override string ToString() => $"{Broker?.ToString() ?? "the in-memory bus"} and {(Database is null ? DataDir : "PostgreSQL")}";
}
