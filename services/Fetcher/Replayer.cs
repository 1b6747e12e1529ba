using ArgoQc.Contracts;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher;

/// <summary>Puts archives, or the stored profiles, through the replay lane.</summary>
public sealed class Replayer(Store store, FileIntake intake)
{
    /// <summary>The name under which the store knows a source.</summary>
    public static string NameOf(string source, bool byIndex) =>
        byIndex || GdacClient.IsUrl(source) ? GdacClient.NameOf(source) : FolderSource.FullPath(source);

    /// <summary>Queues what is new in a folder, a file or a GDAC; the store remembers the rest, so a second call resumes.</summary>
    /// <param name="warn">Hears of index rows that cannot be used.</param>
    public async Task ReplayAsync(
        string source, bool byIndex, FileReading reading, IntakeTally tally, Action<string> warn, CancellationToken cancellation)
    {
        if (!byIndex && !GdacClient.IsUrl(source))
        {
            await intake.TakeAsync(FolderSource.List(source, reading), new FolderSource(), retry: true, tally, cancellation);
            return;
        }

        await using var gdac = GdacClient.Open(source);
        using var index = await gdac.FullIndexAsync(cancellation);
        var listing = index.Entries(warn, cancellation).Where(entry => entry.IsPickedBy(reading.Filter))
            .Select(entry => entry.ToRecord(gdac.Name, Lane.Replay));
        await intake.TakeAsync(listing, gdac, retry: true, tally, cancellation);
    }

    /// <summary>Makes pending every stored profile whose decision is from another model or other rules, and counts them.</summary>
    public Task<long> RescoreAsync(string modelId, CancellationToken cancellation) =>
        store.Pending.AddOutdatedAsync(modelId, QcModel.RulesVersion, cancellation);
}
