using System.Diagnostics;
using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Fetcher;

/// <summary>What one pass over a listing has come to so far.</summary>
public sealed class IntakeTally
{
    public long Queued { get; set; }

    /// <summary>Files that the store already had in this version.</summary>
    public long Known { get; set; }

    public long Failed { get; set; }
}

/// <summary>Fetches the listed files that the store lacks, and queues them for the normalizer in small batches.</summary>
public sealed partial class FileIntake(
    Store store, Messenger messenger, Backpressure backpressure, RefetchSchedule schedule, TimeProvider clock, ILogger<FileIntake> logger)
{
    private const int LookupFiles = 256;
    private const int BatchFiles = 32;
    private const int BatchBytes = 512 << 10;
    private const int FailuresInARow = 10;
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(100);

    /// <param name="retry">
    /// Whether a file that failed before, or that an older reader read, is tried again although it has not changed.
    /// </param>
    /// <exception cref="IOException">The source has stopped answering.</exception>
    public async Task TakeAsync(
        IEnumerable<FileRecord> listing, IFileSource source, bool retry, IntakeTally tally, CancellationToken cancellation)
    {
        var failures = 0;
        foreach (var listed in listing.Chunk(LookupFiles))
        {
            var known = await store.Files.FindAsync(Array.ConvertAll(listed, file => file.Id), cancellation);
            var wanted = listed.Select(file => Wanted(file, known.GetValueOrDefault(file.Id), retry)).OfType<FileRecord>().ToList();
            tally.Known += listed.Length - wanted.Count;
            for (var waiting = new Queue<FileRecord>(wanted); waiting.Count > 0;)
            {
                await backpressure.WaitAsync(waiting.Peek().Lane, cancellation);
                using var span = Instruments.Traces.StartActivity("fetch");
                var batch = await FetchBatchAsync(waiting, source, cancellation);
                await QueueAsync(batch, tally, cancellation);

                // Without this, an outage would park every file of an archive, one slow failure after another.
                foreach (var (file, _) in batch.Where(fetched => fetched.Record.Origin == FileOrigin.Index))
                {
                    if (file.State != FileState.NotFetched)
                    {
                        failures = 0;
                    }
                    else if (file.Attempts == 1)
                    {
                        failures++;
                    }

                    if (failures == FailuresInARow)
                    {
                        throw new IOException($"{file.Source}: {FailuresInARow} files in a row could not be fetched: {file.Cause}");
                    }
                }
            }
        }
    }

    private static FileRecord? Wanted(FileRecord file, FileRecord? known, bool retry)
    {
        // The weekly and the full index may disagree, so there only a later date of update counts as a change.
        var order = string.CompareOrdinal(file.Stamp, known?.Stamp);
        if (known is null || file.Options != known.Options || (file.Origin == FileOrigin.Index ? order > 0 : order != 0))
        {
            return file with { State = FileState.Queued, Cause = "", Attempts = 1 };
        }

        var isNamedNow = known.State == FileState.Skipped && file.Origin == FileOrigin.Named;
        var isReadByOlder = known.State == FileState.Done && known.ReaderVersion < FileRecord.LatestReader;
        var again = retry && (known.HasFailed || known.RefetchAt is not null || isNamedNow || isReadByOlder);
        return again ? file with { State = FileState.Queued, Cause = "", Attempts = known.Attempts + 1 } : null;
    }

    private async Task<List<FetchedFile>> FetchBatchAsync(Queue<FileRecord> waiting, IFileSource source, CancellationToken cancellation)
    {
        var batch = new List<FetchedFile>();
        var bytes = 0L;
        var began = Stopwatch.GetTimestamp();
        var lane = waiting.Peek().Lane;
        var running = new List<Task<FetchedFile>>();
        while (true)
        {
            var hasRoom = batch.Count + running.Count < BatchFiles && bytes < BatchBytes && Stopwatch.GetElapsedTime(began) < BatchTime;
            if ((hasRoom || batch.Count + running.Count == 0) && running.Count < source.Connections
                && waiting.TryPeek(out var next) && next.Lane == lane)
            {
                running.Add(FetchAsync(waiting.Dequeue(), source, cancellation));
            }
            else if (running.Count > 0)
            {
                var finished = await Task.WhenAny(running);
                running.Remove(finished);
                batch.Add(await finished);
                bytes += batch[^1].Content?.Length ?? 0;
            }
            else
            {
                return batch;
            }
        }
    }

    private async Task<FetchedFile> FetchAsync(FileRecord file, IFileSource source, CancellationToken cancellation)
    {
        using var span = Instruments.Traces.StartActivity("fetch file")?.SetTag("file.path", file.Path);
        var fetched = await source.FetchAsync(file with { SeenAt = clock.GetUtcNow().UtcDateTime, RefetchAt = null }, cancellation);
        return schedule.Apply(fetched);
    }

    private async Task QueueAsync(List<FetchedFile> batch, IntakeTally tally, CancellationToken cancellation)
    {
        await store.Files.SaveAsync(batch, cancellation);
        var queued = batch.Select(file => file.Record).Where(file => file.State == FileState.Queued).ToList();
        if (queued.Count > 0)
        {
            await messenger.SendAsync(
                new FilesFetched { Lane = queued[0].Lane, FileIds = queued.ConvertAll(file => file.Id) }, cancellation);
            Instruments.Files.Add(queued.Count, Instruments.Lane(queued[0].Lane));
        }

        tally.Queued += queued.Count;
        tally.Failed += batch.Count - queued.Count;
        Instruments.Failures.Add(batch.Count(file => file.Record.State == FileState.NotFetched), Instruments.Stage("fetcher"));
        foreach (var (file, _) in batch.Where(file => file.Record is { Cause.Length: > 0, Attempts: 1 }))
        {
            LogFailed(file.Path, file.Cause);
        }
    }

    // Below a warning, since a command that ends reports these itself.
    [LoggerMessage(LogLevel.Information, "{Path}: {Cause}")]
    private partial void LogFailed(string path, string cause);
}
