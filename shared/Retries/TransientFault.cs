using System.Data.Common;
using System.Net.Sockets;
using MassTransit;
using Microsoft.Data.Sqlite;
using RabbitMQ.Client.Exceptions;
using static SQLitePCL.raw;

namespace ArgoQc.Retries;

/// <summary>The faults that waiting may cure: a restart, a lost connection, a silent server, a full disk.</summary>
public static class TransientFault
{
    private const string IdleTransactionEnded = "25P03";

    // PostgreSQL calls it an internal error when a full disk keeps a new connection from writing its cache.
    private const string InternalError = "XX000";
    private const string CacheNotWritten = "could not write init file";

    public static bool Is(Exception? error) => error switch
    {
        null or RefusedException => false,
        IOException or SocketException or TimeoutException => true,
        SqliteException sqlite => sqlite.SqliteErrorCode is SQLITE_BUSY or SQLITE_LOCKED or SQLITE_FULL or SQLITE_IOERR,
        DbException { SqlState: IdleTransactionEnded } => true,
        DbException { SqlState: InternalError } database => database.Message.Contains(CacheNotWritten, StringComparison.Ordinal),
        DbException database => database.IsTransient,
        ConnectionException or TransportException or RabbitMQClientException => true,
        _ => Is(error.InnerException),
    };
}
