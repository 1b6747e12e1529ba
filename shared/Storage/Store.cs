using ArgoQc.Storage.Sql;
using Npgsql;

namespace ArgoQc.Storage;

/// <summary>Everything that the pipeline remembers, in SQLite or PostgreSQL behind one schema.</summary>
public sealed class Store(Database database, TimeProvider clock) : IAsyncDisposable
{
    public const string FileName = "argoqc.db";

    public Database Database => database;

    public FileTable Files { get; } = new(database, clock);

    public ProfileTable Profiles { get; } = new(database, clock);

    public PendingTable Pending { get; } = new(database, clock);

    public DecisionTable Decisions { get; } = new(database, clock);

    public DecisionSearch Search { get; } = new(database);

    public ReviewTable Reviews { get; } = new(database, clock);

    public ModelTable Models { get; } = new(database, clock);

    public TrainingTable Training { get; } = new(database, clock);

    public WatchTable Watches { get; } = new(database, clock);

    /// <summary>
    /// Opens PostgreSQL if there is a connection string, else the file in the data folder. Nothing connects until first use.
    /// </summary>
    /// <param name="waiting">Told of each passing fault, which is then retried for as long as it takes. If null, one soon ends the
    /// work.</param>
    public static Store Open(string dataDir, string? connectionString, Action<Exception>? waiting = null)
    {
        Database database = connectionString is null
            ? new SqliteDatabase(Path.Combine(Directory.CreateDirectory(dataDir).FullName, FileName), waiting)
            : new PostgresDatabase(connectionString, waiting);
        return new Store(database, TimeProvider.System);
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

    public ValueTask DisposeAsync() => database.DisposeAsync();
}
