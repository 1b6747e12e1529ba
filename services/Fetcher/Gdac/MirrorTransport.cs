using ArgoQc.Retries;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>A copy of a GDAC on disk.</summary>
internal sealed class MirrorTransport(string root) : Transport
{
    /// <summary>Changes when the open file is written to.</summary>
    public static string VersionOf(FileStream file) => $"{File.GetLastWriteTimeUtc(file.SafeFileHandle):O} {file.Length}";

    public override async Task<Transfer> CopyAsync(string path, string? tag, Stream destination, CancellationToken cancellation)
    {
        var (transfer, content) = Open(path, tag);
        await using var file = content;
        if (file is not null)
        {
            await CopyAllAsync(file, file.Length, destination, cancellation);
        }

        return transfer;
    }

    /// <summary>It needs no copy: a file that rsync replaces stays as it was for those who have it open.</summary>
    public override Task<(Transfer Transfer, FileStream? Content)> OpenAsync(string path, string? tag, CancellationToken cancellation) =>
        Task.FromResult(Open(path, tag));

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private (Transfer Transfer, FileStream? Content) Open(string path, string? tag)
    {
        try
        {
            var file = new FileStream(
                Path.Join(root, path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var current = VersionOf(file);
            if (current != tag)
            {
                return (new Transfer(TransferResult.Copied, current), file);
            }

            file.Dispose();
            return (new Transfer(TransferResult.Unchanged, tag), null);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            // An unmounted mirror is an outage, not a GDAC that has lost every file.
            if (!Directory.Exists(root))
            {
                throw new RefusedException("there is no such folder");
            }

            return (new Transfer(TransferResult.Missing), null);
        }
        catch (UnauthorizedAccessException)
        {
            throw new RefusedException("permission denied");
        }
    }
}
