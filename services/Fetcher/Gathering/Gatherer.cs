using ArgoQc.Fetcher.Gdac;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Fetcher.Gathering;

/// <summary>Copies the delayed-mode files of a training set from a GDAC to a folder, passing over those that it has already.</summary>
/// <param name="report">Hears of each file that could not be had.</param>
public sealed class Gatherer(string source, string folder, Action<FileProblem> report, IProgress<string> progress)
{
    public Task<Gathered> ByListAsync(TrainingList list, CancellationToken cancellation) =>
        GatherAsync(reviewed => reviewed.Where(entry => list.Contains(entry.Key)), cancellation);

    public Task<Gathered> BySampleAsync(int floats, int seed, CancellationToken cancellation)
    {
        IEnumerable<IndexEntry> Choose(IEnumerable<IndexEntry> reviewed)
        {
            var sample = BalancedSample.Draw(reviewed, floats, seed);
            return reviewed.Where(entry => sample.Contains(entry.Platform));
        }

        return GatherAsync(Choose, cancellation);
    }

    private async Task<Gathered> GatherAsync(Func<IEnumerable<IndexEntry>, IEnumerable<IndexEntry>> choose, CancellationToken cancellation)
    {
        await using var gdac = GdacClient.Open(source);
        progress.Report($"reading the index of {gdac.Name}");
        using var index = await gdac.FullIndexAsync(cancellation);
        var chosen = choose(index.Entries(_ => { }, cancellation).Where(entry => entry.IsDelayedMode)).ToList();
        var lacking = chosen.FindAll(entry => !File.Exists(Target(entry)));
        var saved = await FloatDownload.SaveAsync(gdac, lacking, Target, report, progress, cancellation);
        var list = TrainingList.Of(chosen.Select(entry => entry.Key));
        return new Gathered(list, Fetched: saved.Count, HadAlready: chosen.Count - lacking.Count);
    }

    private string Target(IndexEntry entry) => Path.Join(folder, entry.Platform, Path.GetFileName(entry.Path));
}

/// <param name="Chosen">The wanted cycles that the index lists in delayed mode.</param>
public sealed record Gathered(TrainingList Chosen, int Fetched, int HadAlready);
