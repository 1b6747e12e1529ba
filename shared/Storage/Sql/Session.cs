using System.Data.Common;

namespace ArgoQc.Storage.Sql;

/// <summary>
/// SQL on an open connection, with values bound to <c>$1</c>, <c>$2</c>, … Both engines take that form, and it lets
/// PostgreSQL receive a whole batch of rows in one round trip.
/// </summary>
public sealed class Session(DbConnection connection, DbTransaction? transaction, Dialect dialect, CancellationToken cancellation)
{
    public Dialect Dialect => dialect;

    public async Task<int> ExecuteAsync(string sql, params object?[] values)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>Runs one statement once for each row of values.</summary>
    public async Task ExecuteEachAsync(string sql, IEnumerable<object?[]> rows)
    {
        if (connection.CanCreateBatch)
        {
            await ExecuteBatchAsync(sql, rows);
            return;
        }

        await using var command = Command(sql, []);
        foreach (var row in rows)
        {
            Bind(command.Parameters, command.CreateParameter, row);
            await command.ExecuteNonQueryAsync(cancellation);
        }
    }

    public async Task<List<T>> QueryAsync<T>(string sql, Func<Row, T> read, params object?[] values)
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var results = new List<T>();
        while (await reader.ReadAsync(cancellation))
        {
            results.Add(read(new Row(reader)));
        }

        return results;
    }

    /// <summary>The first column of the first row; 0 if there is none or it is null.</summary>
    public async Task<long> NumberAsync(string sql, params object?[] values) =>
        (await QueryAsync(sql, row => row.LongOrNull() ?? 0, values)).FirstOrDefault();

    private static object Stored(object? value) => value switch
    {
        null => DBNull.Value,
        DateTime time => (time.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond,
        Enum member => Convert.ToInt32(member),
        string text => text.Replace('\0', ' '), // PostgreSQL refuses NUL in text.
        _ => value,
    };

    private async Task ExecuteBatchAsync(string sql, IEnumerable<object?[]> rows)
    {
        await using var batch = connection.CreateBatch();
        batch.Transaction = transaction;
        foreach (var row in rows)
        {
            var command = batch.CreateBatchCommand();
            command.CommandText = sql;
            Bind(command.Parameters, command.CreateParameter, row);
            batch.BatchCommands.Add(command);
        }

        if (batch.BatchCommands.Count > 0)
        {
            await batch.ExecuteNonQueryAsync(cancellation);
        }
    }

    private DbCommand Command(string sql, object?[] values)
    {
        var command = connection.CreateCommand();
        command.Transaction = transaction;
        command.CommandText = sql;
        Bind(command.Parameters, command.CreateParameter, values);
        return command;
    }

    private void Bind(DbParameterCollection parameters, Func<DbParameter> create, object?[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (i == parameters.Count)
            {
                var parameter = create();

                // Npgsql binds by position only without names; SQLite only by name.
                parameter.ParameterName = connection is Npgsql.NpgsqlConnection ? "" : $"${i + 1}";
                parameters.Add(parameter);
            }

            parameters[i].Value = Stored(values[i]);
        }
    }
}
