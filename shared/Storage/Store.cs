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
        Pending = new PendingTable(database, clock, waits);
        Profiles = new ProfileTable(database, clock, Pending);
        Leases = new RunLeases(database, clock, waits);
        Parked = new ParkedTable(database, clock);
        Decisions = new DecisionTable(database, clock);
        Counts = new CountTable(database, clock);
        Histories = new HistoryTable(database, clock);
        Search = new DecisionSearch(database);
        Outbox = new Outbox(database, clock, waits);
        Reviews = new ReviewTable(database, clock, Outbox);
        Ranges = new RangeReviewTable(database, clock, Reviews);
        Calibrations = new CalibrationTable(database, clock, Reviews);
        Changes = new ChangeTable(database, clock);
        FaultGroups = new FaultGroupTable(database, clock);
        Alerts = new AlertTable(database, clock);
        Models = new ModelTable(database, clock);
        Training = new TrainingTable(database, clock, waits);
        Watches = new WatchTable(database, clock);
    }

    public FileTable Files { get; }

    public ProfileTable Profiles { get; }

    public PendingTable Pending { get; }

    public DecisionTable Decisions { get; }

    public RunLeases Leases { get; }

    public ParkedTable Parked { get; }

    public CountTable Counts { get; }

    public HistoryTable Histories { get; }

    public DecisionSearch Search { get; }

    public ReviewTable Reviews { get; }

    public RangeReviewTable Ranges { get; }

    public CalibrationTable Calibrations { get; }

    public ChangeTable Changes { get; }

    public FaultGroupTable FaultGroups { get; }

    public AlertTable Alerts { get; }

    public Outbox Outbox { get; }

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

    /// <summary>Runs work in one transaction, and again after a transient fault.</summary>
    public Task<T> WriteAsync<T>(Func<Transaction, Task<T>> work, CancellationToken cancellation) =>
        Database.WriteAsync(session => work(new Transaction(session)), cancellation);

    /// <inheritdoc cref="Database.EndAbandonedTransactionsAsync"/>
    public Task EndAbandonedTransactionsAsync(CancellationToken cancellation) => Database.EndAbandonedTransactionsAsync(cancellation);

    /// <summary>One attempt to reach the engine.</summary>
    public Task PingAsync(CancellationToken cancellation) => Database.PingAsync(cancellation);

    public ValueTask DisposeAsync() => Database.DisposeAsync();
}
