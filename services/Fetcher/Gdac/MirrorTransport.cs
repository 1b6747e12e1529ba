using ArgoQc.Retries;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>A copy of a GDAC on disk.</summary>
internal sealed class MirrorTransport(string root) : Transport
{
    public override async Task<Transfer> CopyAsync(string path, string? tag, Stream destination, CancellationToken cancellation)
    {
        try
        {
            await using var file = new FileStream(
                Path.Join(root, path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var current = $"{File.GetLastWriteTimeUtc(file.SafeFileHandle):O} {file.Length}";
            if (current == tag)
            {
                return new Transfer(TransferResult.Unchanged, tag);
            }

            await CopyAllAsync(file, file.Length, destination, cancellation);
            return new Transfer(TransferResult.Copied, current);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            // An unmounted mirror is an outage, not a GDAC that has lost every file.
            if (!Directory.Exists(root))
            {
                throw new RefusedException("there is no such folder");
            }

            return new Transfer(TransferResult.Missing);
        }
        catch (UnauthorizedAccessException)
        {
            throw new RefusedException("permission denied");
        }
    }

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
