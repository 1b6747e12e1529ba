using ArgoQc.Contracts;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>Copies whole floats from a GDAC, without a store.</summary>
public static class FloatDownload
{
    private const int MostFailuresInARow = 10;

    /// <summary>Saves every profile file that the index lists for these floats, under its own name, and returns their paths.</summary>
    /// <param name="report">Hears of each file that could not be had, and of each float that the index lacks.</param>
    /// <exception cref="IOException">The index cannot be had.</exception>
    public static async Task<List<string>> SaveAsync(
        string source, IReadOnlyList<string> floats, string folder, Action<FileProblem> report,
        IProgress<string> progress, CancellationToken cancellation)
    {
        await using var gdac = GdacClient.Open(source);
        progress.Report($"reading the index of {gdac.Name}");
        using var index = await gdac.FullIndexAsync(cancellation);
        var entries = index.EntriesOf(floats, cancellation).ToList();
        foreach (var absent in floats.Except(entries.Select(entry => entry.Platform)))
        {
            report(new FileProblem($"float {absent}", $"not in the index of {gdac.Name}"));
        }

        return await SaveAsync(gdac, entries, entry => Path.Join(folder, Path.GetFileName(entry.Path)), report, progress, cancellation);
    }

    /// <exception cref="IOException">So many files fail in a row that the source seems down.</exception>
    internal static async Task<List<string>> SaveAsync(
        GdacClient gdac, List<IndexEntry> entries, Func<IndexEntry, string> target, Action<FileProblem> report,
        IProgress<string> progress, CancellationToken cancellation)
    {
        var saved = new SortedSet<string>(StringComparer.Ordinal);
        var failedInARow = 0;
        foreach (var some in entries.Chunk(gdac.Connections))
        {
            var fetched = await Task.WhenAll(some.Select(entry => gdac.FetchAsync(entry.ToRecord(gdac.Name, Lane.Replay), cancellation)));
            foreach (var (entry, (file, content)) in some.Zip(fetched))
            {
                failedInARow = file.State == FileState.NotFetched ? failedInARow + 1 : 0;
                if (content is null)
                {
                    report(new FileProblem(file.Path, file.Cause));
                    continue;
                }

                AtomicFile.Write(target(entry), content);
                saved.Add(target(entry));
                progress.Report($"fetched {saved.Count:N0} of {entries.Count:N0} files");
            }

            if (failedInARow >= MostFailuresInARow)
            {
                throw new IOException($"{gdac.Name}: {failedInARow} files in a row could not be fetched");
            }
        }

        return [.. saved];
    }
}
