using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>What every part of the store has.</summary>
public abstract class Table
{
    private readonly TimeProvider _clock;

    private protected Table(Database database, TimeProvider clock)
    {
        Database = database;
        _clock = clock;
    }

    private protected Database Database { get; }

    private protected DateTime Now => _clock.GetUtcNow().UtcDateTime;
}
