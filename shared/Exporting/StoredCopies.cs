using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Formats.Reading;
using ArgoQc.Storage;

namespace ArgoQc.Exporting;

/// <summary>Makes flagged copies of the files that were decided on, with the stored decisions and reviews.</summary>
/// <param name="exported">A file is copied, whole, if it holds one of these profiles.</param>
/// <param name="report">Hears why a file is left out, and of reviews that set no flag.</param>
public sealed class StoredCopies(Store store, IReadOnlySet<ProfileKey> exported, ReadOptions options, Action<FileProblem> report)
{
    /// <summary>How many files held none of the profiles.</summary>
    public int PassedOver { get; private set; }

    public async Task WriteAsync(FlaggedFolder copies, IProgress<string> progress, CancellationToken cancellation)
    {
        foreach (var (done, file) in copies.Inputs.Index())
        {
            await CopyAsync(file, copies, cancellation);
            progress.Report($"writing: {done + 1:N0} of {copies.Inputs.Count:N0} files");
        }
    }

    private async Task CopyAsync(InputFile file, FlaggedFolder copies, CancellationToken cancellation)
    {
        FileContent content;
        try
        {
            // Read once, so that the copy is made of the very bytes that are compared.
            file = file with { Content = file.ReadAllBytes() };
            content = ProfileReader.Read(file.Path, file.Content, options);
        }
        catch (UnreadableFileException error)
        {
            report(FileProblem.Of(file.Path, error, file.NamedByUser));
            return;
        }

        content.Problems.ToList().ForEach(report);
        if (!content.Reports.Any(one => exported.Contains(one.Key)))
        {
            PassedOver++;
            return;
        }

        var stored = await StoredFile.LoadAsync(store, content.Reports, cancellation);
        if (content.Reports.Select(stored.Mismatch).FirstOrDefault(cause => cause is not null) is { } mismatch)
        {
            report(new FileProblem(file.Path, $"left out: {mismatch}"));
            return;
        }

        if (content.Reports.Any(one => one.DataMode == 'D' && stored.ReviewsOf(one.Key).Count > 0))
        {
            report(new FileProblem(file.Path, "a delayed-mode profile keeps its flags, whatever its review", ProblemKind.Warning));
        }

        if (content.Reports.Any(one => stored.ReviewsOf(one.Key).Any(review => review.Range is null && !review.IsOf(one.Profile))))
        {
            report(new FileProblem(file.Path, "a review is of an earlier version, so it lowers no flag", ProblemKind.Warning));
        }

        copies.Copy(file, stored.DecisionOn, stored.ReviewsOf);
    }
}
