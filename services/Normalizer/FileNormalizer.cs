using System.Diagnostics;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Normalizer;

/// <summary>Reads queued files and stores their profiles, which makes them pending.</summary>
internal sealed partial class FileNormalizer(Store store, Parking parking, ILogger<FileNormalizer> logger)
{
    private const string Stage = "normalizer";

    public async Task NormalizeAsync(IReadOnlyList<string> fileIds, CancellationToken cancellation) =>
        await parking.RunAsync(
            Stage,
            [.. await store.Files.LoadQueuedAsync(fileIds, cancellation)],
            (FetchedFile[] files) => StoreAsync(files, cancellation),
            (file, cause) => store.Files.FinishAsync([file.Record with { State = FileState.Unreadable, Cause = cause }], cancellation),
            cancellation);

    private static (FileRecord Outcome, IEnumerable<ProfileReport> Reports) Read(FetchedFile file)
    {
        var record = file.Record;
        using var span = Instruments.Traces.StartActivity("read file")?.SetTag("file.path", record.Path);
        try
        {
            var reading = FileReading.FromStored(record.Options);
            var content = ProfileReader.Read(record.Path, file.Content ?? [], reading.Options);
            var failed = content.Problems.Where(problem => problem.Kind == ProblemKind.Unreadable)
                .Select(problem => problem.ToString()).ToList();
            var outcome = failed.Count > 0
                ? record with { State = FileState.Unreadable, Cause = Summary(failed) }
                : record with { State = FileState.Done, Cause = Summary(content.Warnings) };
            return (outcome, content.Reports.Where(reading.Filter.Picks));
        }
        catch (UnreadableFileException error)
        {
            var skipped = error.IsOtherKind && record.Origin != FileOrigin.Named;
            return (record with { State = skipped ? FileState.Skipped : FileState.Unreadable, Cause = error.Message }, []);
        }
    }

    private static string Summary(IReadOnlyList<string> remarks)
    {
        const int Shown = 20;
        return string.Join("; ", remarks.Take(Shown)) + (remarks.Count > Shown ? $"; and {remarks.Count - Shown} more" : "");
    }

    private async Task StoreAsync(FetchedFile[] files, CancellationToken cancellation)
    {
        var read = Array.ConvertAll(files, Read);
        var arrival = new Arrival(files.Min(file => file.Record.Lane), files.Min(file => file.Record.SeenAt), Activity.Current?.Id ?? "")
        {
            IsWatched = files.Any(file => file.Record.IsWatched),
        };
        await store.Profiles.SaveAsync(read.SelectMany(file => Reading.Of(file.Outcome, file.Reports)), arrival, cancellation);
        await store.Files.FinishAsync(Array.ConvertAll(read, file => file.Outcome), cancellation);
        Instruments.Failures.Add(read.Count(file => file.Outcome.HasFailed), Instruments.Stage(Stage));
        foreach (var (file, _) in read.Where(file => file.Outcome.HasFailed))
        {
            LogParked(file.Path, file.Cause);
        }
    }

    // Below a warning, since a command that ends reports these itself.
    [LoggerMessage(LogLevel.Information, "Parked {Path}: {Cause}")]
    private partial void LogParked(string path, string cause);
}
