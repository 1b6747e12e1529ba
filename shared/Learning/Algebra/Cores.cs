using System.Runtime.ExceptionServices;

namespace ArgoQc.Learning.Algebra;

/// <summary>Parallel loops whose results do not depend on the number of cores, as long as each index writes only its own output.</summary>
public static class Cores
{
    /// <summary>Rethrows a failure as it was thrown, not wrapped.</summary>
    public static void For(int count, Action<int> body, CancellationToken cancellation)
    {
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        try
        {
            Parallel.For(0, count, options, body);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    /// <summary>Hands out the indices as ranges from a start to before an end.</summary>
    public static void ForRanges(int count, int size, Action<int, int> body, CancellationToken cancellation) =>
        For((count + size - 1) / size, range => body(range * size, Math.Min(count, (range + 1) * size)), cancellation);

    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, CancellationToken cancellation)
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = map(items[index]), cancellation);
        return results;
    }
}
