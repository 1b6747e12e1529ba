using ArgoQc.Fetcher.Gdac;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher;

/// <summary>Fetches failed files again, each from its own source.</summary>
public sealed class Refetcher(Store store, FileIntake intake, TimeProvider clock)
{
    private const int PageFiles = 256;
    private const int AutomaticAttempts = 16;

    public Task RefetchAllAsync(IntakeTally tally, CancellationToken cancellation) => RefetchAsync(_ => true, tally, cancellation);

    /// <summary>
    /// A server may list a file before it has it, so a failed download gets further chances, each after twice the wait
    /// of the one before. A file that arrived but cannot be read gets none.
    /// </summary>
    /// <param name="source">Null for every source.</param>
    public Task RefetchDueAsync(string? source, TimeSpan firstWait, IntakeTally tally, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        return RefetchAsync(
            file => file is { Origin: FileOrigin.Index, State: FileState.Missing or FileState.NotFetched, Attempts: < AutomaticAttempts }
                && (source is null || file.Source == source)
                && file.SeenAt + (firstWait * Math.Pow(2, file.Attempts - 1)) <= now,
            tally,
            cancellation);
    }

    private async Task RefetchAsync(Func<FileRecord, bool> isWanted, IntakeTally tally, CancellationToken cancellation)
    {
        var page = await store.Files.FailedAsync(afterId: "", PageFiles, cancellation);
        while (page.Count > 0)
        {
            foreach (var files in page.Where(isWanted).GroupBy(file => file.Origin == FileOrigin.Index ? file.Source : null))
            {
                await using var gdac = files.Key is null ? null : GdacClient.Open(files.Key);
                await intake.TakeAsync(await DropVanishedAsync([.. files], cancellation),
                    gdac ?? (IFileSource)new FolderSource(), retry: true, tally, cancellation);
            }

            page = await store.Files.FailedAsync(page[^1].Id, PageFiles, cancellation);
        }
    }

    /// <summary>Deleting a broken file from its folder is one way to mend it.</summary>
    private async Task<List<FileRecord>> DropVanishedAsync(List<FileRecord> files, CancellationToken cancellation)
    {
        var vanished = files.FindAll(file => file.Origin != FileOrigin.Index && !Path.Exists(file.Path)
            && (file.Origin == FileOrigin.Named || Path.Exists(file.Source)));
        await store.Files.ForgetFailedAsync(vanished.ConvertAll(file => file.Id), cancellation);
        return [.. files.Except(vanished)];
    }
}
