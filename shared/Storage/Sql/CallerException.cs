using System.Runtime.ExceptionServices;

namespace ArgoQc.Storage.Sql;

/// <summary>Carries what a caller's code threw inside a transaction past the retries, which might take it for a transient fault.</summary>
internal sealed class CallerException(ExceptionDispatchInfo thrown) : Exception
{
    public static T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error)
        {
            throw new CallerException(ExceptionDispatchInfo.Capture(error));
        }
    }

    public static void Guard(Action call) => Guard(() =>
    {
        call();
        return true;
    });

    public void ThrowOriginal() => thrown.Throw();
}
