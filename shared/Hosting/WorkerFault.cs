using System.Data.Common;

namespace ArgoQc.Hosting;

/// <summary>The model in use cannot be loaded here.</summary>
public sealed class ModelUnavailableException(string message, Exception inner) : Exception(message, inner);

/// <summary>The faults that lie with the worker, and would strike any item alike.</summary>
internal static class WorkerFault
{
    // SQLSTATE's classes for a bad value, a broken constraint and a value that is too large.
    private static readonly string[] ItemClasses = ["22", "23", "54"];

    // SQLite's codes for the same: too big, constraint and mismatch.
    private static readonly int[] ItemCodes = [18, 19, 20];

    public static bool Is(Exception error) => error switch
    {
        ModelUnavailableException => true,
        TypeLoadException or TypeInitializationException or MissingMemberException or BadImageFormatException => true,
        FileNotFoundException or FileLoadException => true,
        Microsoft.Data.Sqlite.SqliteException sqlite => !ItemCodes.Contains(sqlite.SqliteErrorCode),
        DbException database => !ItemClasses.Contains(database.SqlState?[..2]),
        _ => false,
    };
}
