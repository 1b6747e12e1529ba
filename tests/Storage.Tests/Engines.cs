using ArgoQc.TestServers;
using ArgoQc.TestSupport;

[assembly: AssemblyFixture(typeof(ArgoQc.Storage.Tests.Engines))]

namespace ArgoQc.Storage.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>Gives each test an empty database of either engine. PostgreSQL starts when it is first wanted.</summary>
public sealed class Engines : IAsyncDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly SemaphoreSlim _turn = new(1);
    private Servers? _servers;

    public static TheoryData<Engine> All => [Engine.Sqlite, Engine.Postgres];

    internal async Task<Store> OpenAsync(Engine engine, TimeProvider? clock = null) => (await OpenerAsync(engine, clock))();

    /// <summary>Each call of the result opens the same database, as another process would.</summary>
    internal async Task<Func<Store>> OpenerAsync(Engine engine, TimeProvider? clock = null)
    {
        await _turn.WaitAsync();
        try
        {
            var folder = _folder[Guid.NewGuid().ToString()];
            var connection = engine == Engine.Postgres ? await (_servers ??= Servers.Create()).CreateDatabaseAsync() : null;
            return () => Store.Open(folder, connection, clock: clock);
        }
        finally
        {
            _turn.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (_servers?.DisposeAsync() ?? ValueTask.CompletedTask);
        _folder.Dispose();
        _turn.Dispose();
    }
}
