using System.Data.Common;
using Dapper;

namespace ArgoQc.Storage.Sql;

/// <summary>SQL on an open connection. <see cref="Parameters"/> go in by name, and Dapper reads columns into properties by name.</summary>
internal sealed class Session(
    DbConnection connection, DbTransaction? transaction, Dialect dialect, int timeoutSeconds, CancellationToken cancellation)
{
    static Session()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.RemoveTypeMap(typeof(DateTime));
        SqlMapper.RemoveTypeMap(typeof(DateTime?));
        SqlMapper.AddTypeHandler(new StoredTime());
    }

    public Dialect Dialect => dialect;

    /// <summary>Returns how many rows it changed.</summary>
    public async Task<int> ExecuteAsync(string sql, object? parameters = null)
    {
        await using var command = Command(sql, parameters);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>Runs one statement once for each row of parameters.</summary>
    public async Task ExecuteEachAsync(string sql, IEnumerable<object> rows)
    {
        if (connection.CanCreateBatch)
        {
            await ExecuteBatchAsync(sql, rows);
            return;
        }

        await using var command = Command(sql, parameters: null);
        foreach (var row in rows)
        {
            Parameters.Bind(command.Parameters, command.CreateParameter, row);
            await command.ExecuteNonQueryAsync(cancellation);
        }
    }

    public async Task<List<T>> QueryAsync<T>(string sql, object? parameters = null)
    {
        await using var command = Command(sql, parameters);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var rows = new List<T>();
        Func<DbDataReader, T>? parse = null;
        while (await reader.ReadAsync(cancellation))
        {
            // SQLite knows the types of the columns only once it has a row.
            parse ??= Parser<T>(reader);
            rows.Add(parse(reader));
        }

        return rows;
    }

    /// <summary>The first column of the first row; 0 if there is none or it is null.</summary>
    public async Task<long> NumberAsync(string sql, object? parameters = null)
    {
        await using var command = Command(sql, parameters);
        var value = await command.ExecuteScalarAsync(cancellation);
        return value is null or DBNull ? 0 : Convert.ToInt64(value);
    }

    private static Func<DbDataReader, T> Parser<T>(DbDataReader reader)
    {
        var isOneColumn = typeof(T) == typeof(string) || typeof(T) == typeof(byte[]);
        return isOneColumn ? row => row.GetFieldValue<T>(0) : reader.GetRowParser<T>();
    }

    private async Task ExecuteBatchAsync(string sql, IEnumerable<object> rows)
    {
        await using var batch = connection.CreateBatch();
        batch.Transaction = transaction;
        batch.Timeout = timeoutSeconds;
        foreach (var row in rows)
        {
            var command = batch.CreateBatchCommand();
            command.CommandText = sql;
            Parameters.Bind(command.Parameters, command.CreateParameter, row);
            batch.BatchCommands.Add(command);
        }

        if (batch.BatchCommands.Count > 0)
        {
            await batch.ExecuteNonQueryAsync(cancellation);
        }
    }

    private DbCommand Command(string sql, object? parameters)
    {
        var command = connection.CreateCommand();
        command.Transaction = transaction;
        command.CommandTimeout = timeoutSeconds;
        command.CommandText = sql;
        Parameters.Bind(command.Parameters, command.CreateParameter, parameters);
        return command;
    }
}
