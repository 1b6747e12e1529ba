using ArgoQc.Retries;
using ArgoQc.Storage.Sql;
using Npgsql;

namespace ArgoQc.Storage;

/// <summary>Everything that the pipeline remembers, in SQLite or PostgreSQL behind one schema.</summary>
public sealed class Store : IAsyncDisposable
{
    public const string FileName = "argoqc.db";

    private Store(Database database, TimeProvider clock, Waits waits)
    {
        Database = database;
        Files = new FileTable(database, clock, waits);
        Profiles = new ProfileTable(database, clock);
        Pending = new PendingTable(database, clock);
        Decisions = new DecisionTable(database, clock);
        Summaries = new SummaryTable(database, clock);
        Search = new DecisionSearch(database);
        Reviews = new ReviewTable(database, clock);
        Ranges = new RangeReviewTable(database, clock);
        Findings = new FindingTable(database, clock);
        Alerts = new AlertTable(database, clock);
        AlertMessages = new AlertOutbox(database, clock);
        Models = new ModelTable(database, clock);
        Training = new TrainingTable(database, clock, waits);
        Watches = new WatchTable(database, clock);
    }

    public FileTable Files { get; }

    public ProfileTable Profiles { get; }

    public PendingTable Pending { get; }

    public DecisionTable Decisions { get; }

    public SummaryTable Summaries { get; }

    public DecisionSearch Search { get; }

    public ReviewTable Reviews { get; }

    public RangeReviewTable Ranges { get; }

    public FindingTable Findings { get; }

    public AlertTable Alerts { get; }

    public AlertOutbox AlertMessages { get; }

    public ModelTable Models { get; }

    public TrainingTable Training { get; }

    public WatchTable Watches { get; }

    internal Database Database { get; }

    /// <summary>
    /// Opens PostgreSQL if there is a connection string, else the file in the data folder. Nothing connects until first use.
    /// </summary>
    /// <param name="waiting">Hears of transient faults, which are then waited out. If null, one soon ends the work.</param>
    public static Store Open(
        string dataDir, string? connectionString, Action<Exception>? waiting = null, TimeProvider? clock = null, Waits? waits = null)
    {
        var retry = waiting is null ? RetryPolicy.Brief() : RetryPolicy.Endless(waiting);
        clock ??= TimeProvider.System;
        waits ??= Waits.Default;
        if (connectionString is not null)
        {
            return new Store(new PostgresDatabase(connectionString, retry), clock, waits);
        }

        var path = Path.Combine(Directory.CreateDirectory(dataDir).FullName, FileName);
        return new Store(new SqliteDatabase(path, retry), clock, waits);
    }

    public static bool IsConnectionString(string text)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(text).Host is { Length: > 0 };
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            return false;
        }
    }

    /// <summary>One attempt to reach the engine.</summary>
    public Task PingAsync(CancellationToken cancellation) => Database.PingAsync(cancellation);

    public ValueTask DisposeAsync() => Database.DisposeAsync();
}
