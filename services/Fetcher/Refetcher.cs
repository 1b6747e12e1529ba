using ArgoQc.Fetcher.Gdac;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher;

/// <summary>Fetches failed files again, each from its own source.</summary>
public sealed class Refetcher(Store store, FileIntake intake, TimeProvider clock)
{
    private const int PageFiles = 256;

    public async Task RefetchAllAsync(IntakeTally tally, CancellationToken cancellation)
    {
        var page = await store.Files.FailedAsync(afterId: "", PageFiles, cancellation);
        while (page.Count > 0)
        {
            await RefetchAsync(page, tally, cancellation);
            page = await store.Files.FailedAsync(page[^1].Id, PageFiles, cancellation);
        }
    }

    /// <summary>Gives one more try to each listed file whose <see cref="FileRecord.RefetchAt"/> is no later than a given time.</summary>
    /// <param name="source">Null for every source.</param>
    public async Task RefetchDueAsync(string? source, DateTime dueBy, IntakeTally tally, CancellationToken cancellation)
    {
        var began = clock.GetUtcNow().UtcDateTime;
        while (await store.Files.ToRefetchAsync(source, dueBy, began, PageFiles, cancellation) is [_, ..] page)
        {
            await RefetchAsync(page, tally, cancellation);
        }
    }

    private async Task RefetchAsync(List<FileRecord> page, IntakeTally tally, CancellationToken cancellation)
    {
        foreach (var files in page.GroupBy(file => file.Origin == FileOrigin.Index ? file.Source : null))
        {
            await using var gdac = files.Key is null ? null : GdacClient.Open(files.Key);
            var present = await DropVanishedAsync([.. files], cancellation);
            await intake.TakeAsync(present, gdac ?? (IFileSource)new FolderSource(), retry: true, tally, cancellation);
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
