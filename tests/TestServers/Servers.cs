using Npgsql;

namespace ArgoQc.TestServers;

public enum Service
{
    Database,
    Broker,
}

/// <summary>A throw-away RabbitMQ and PostgreSQL: containers where there is a Docker engine, local processes otherwise.</summary>
public abstract class Servers : IAsyncDisposable
{
    public abstract string BrokerUrl { get; }

    internal abstract string AdminConnection { get; }

    /// <summary>Starts nothing yet. Skips the test if neither kind of server can run here.</summary>
    /// <param name="adminPort">Where the broker serves its management API, if anywhere.</param>
    public static Servers Create(int? adminPort = null) => ContainerServers.CanRun
        ? new ContainerServers(adminPort)
        : new LocalServers { Settings = { ["ADMIN_PORT"] = $"{adminPort}" } };

    /// <summary>Does nothing if it runs already. Its data and address survive a stop.</summary>
    public abstract Task StartAsync(Service service);

    public abstract Task StopAsync(Service service, bool crash = false);

    /// <summary>The connection string of a new, empty database.</summary>
    public async Task<string> CreateDatabaseAsync()
    {
        await StartAsync(Service.Database);
        var name = $"test_{Guid.NewGuid():N}";
        await using var connection = new NpgsqlConnection($"{AdminConnection};Pooling=false;GssEncryptionMode=Disable");
        await connection.OpenAsync();
        await using var create = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        await create.ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(AdminConnection) { Database = name }.ToString();
    }

    public abstract ValueTask DisposeAsync();
}
