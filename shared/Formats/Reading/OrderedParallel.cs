namespace ArgoQc.Formats.Reading;

/// <summary>
/// Maps a sequence on every core and keeps its order. Unlike PLINQ it works only a few items ahead, so memory stays flat.
/// </summary>
internal static class OrderedParallel
{
    /// <param name="ahead">Items in hand for each core. More keep the cores busy behind a slow item, and hold more memory.</param>
    /// <param name="weight">
    /// How many ordinary items an item counts for. However heavy they are, there is one for each core and one more.
    /// </param>
    public static IEnumerable<TResult> Map<TItem, TResult>(
        IEnumerable<TItem> items, Func<TItem, TResult> map, int ahead, Func<TItem, long> weight, CancellationToken cancellation)
    {
        var cores = Environment.ProcessorCount;
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, cores).ConcurrentScheduler;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = new Queue<(Task<TResult> Task, long Weight)>();
        try
        {
            foreach (var item in items)
            {
                // Hidden, or a library's own tasks would queue for the very places whose holders wait for them.
                var task = Task.Factory.StartNew(() => map(item), stop.Token, TaskCreationOptions.HideScheduler, scheduler);
                running.Enqueue((task, weight(item)));
                while (running.Count > cores && running.Sum(entry => entry.Weight) >= ahead * cores)
                {
                    yield return Next();
                }
            }

            while (running.Count > 0)
            {
                yield return Next();
            }
        }
        finally
        {
            stop.Cancel();
        }

        TResult Next() => running.Dequeue().Task.WaitAsync(cancellation).GetAwaiter().GetResult();
    }
}
