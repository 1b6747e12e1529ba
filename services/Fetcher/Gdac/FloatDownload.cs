using ArgoQc.Contracts;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>Copies whole floats from a GDAC, without a store.</summary>
public static class FloatDownload
{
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
        var entries = index.Entries(_ => { }, cancellation).Where(entry => floats.Contains(entry.Platform)).ToList();
        foreach (var absent in floats.Except(entries.Select(entry => entry.Platform)))
        {
            report(new FileProblem($"float {absent}", $"not in the index of {gdac.Name}"));
        }

        var saved = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var some in entries.Chunk(gdac.Connections))
        {
            foreach (var (file, content) in await Task.WhenAll(
                some.Select(entry => gdac.FetchAsync(entry.ToRecord(gdac.Name, Lane.Replay), cancellation))))
            {
                if (content is null)
                {
                    report(new FileProblem(file.Path, file.Cause));
                    continue;
                }

                var path = Path.Join(folder, Path.GetFileName(file.Path));
                await File.WriteAllBytesAsync(path, content, cancellation);
                saved.Add(path);
                progress.Report($"fetched {saved.Count:N0} of {entries.Count:N0} files");
            }
        }

        return [.. saved];
    }
}
