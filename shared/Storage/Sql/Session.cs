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

    /// <summary>Runs a statement that reads the rows from <see cref="Statements.Rows"/>, in one round trip.</summary>
    public Task ExecuteAllAsync<TRow>(string sql, IEnumerable<TRow> rows)
        where TRow : notnull => ForAllAsync(sql, rows, command => command.ExecuteNonQueryAsync(cancellation));

    /// <inheritdoc cref="ExecuteAllAsync"/>
    public async Task<List<T>> QueryAllAsync<TRow, T>(string sql, IEnumerable<TRow> rows)
        where TRow : notnull
    {
        var found = new List<T>();
        await ForAllAsync(sql, rows, command => ReadAsync(command, found));
        return found;
    }

    public async Task<List<T>> QueryAsync<T>(string sql, object? parameters = null)
    {
        await using var command = Command(sql, parameters);
        var found = new List<T>();
        await ReadAsync(command, found);
        return found;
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

    private async Task ReadAsync<T>(DbCommand command, List<T> found)
    {
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        Func<DbDataReader, T>? parse = null;
        while (await reader.ReadAsync(cancellation))
        {
            // SQLite knows the types of the columns only once it has a row.
            parse ??= Parser<T>(reader);
            found.Add(parse(reader));
        }
    }

    /// <summary>SQLite has no arrays, but no round trips either, so it runs the prepared statement once for each row.</summary>
    private async Task ForAllAsync<TRow>(string sql, IEnumerable<TRow> rows, Func<DbCommand, Task> run)
        where TRow : notnull
    {
        List<TRow> all = [.. rows];
        if (all.Count == 0)
        {
            return;
        }

        await using var command = Command(Statements.WithRows<TRow>(sql, dialect), parameters: null);
        IEnumerable<object> sources = dialect.HasArrays ? [Parameters.Columns(all)] : all.Cast<object>();
        foreach (var source in sources)
        {
            Parameters.Bind(command.Parameters, command.CreateParameter, source);
            await run(command);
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
