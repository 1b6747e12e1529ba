using System.Buffers;
using ArgoQc.Formats.Reading;
using ArgoQc.Retries;

namespace ArgoQc.Fetcher.Gdac;

internal enum TransferResult
{
    Copied,
    Unchanged,
    Missing,
}

/// <param name="Tag">Identifies the version that was copied, for a later conditional request; null if the server gives nothing to go
/// by.</param>
internal readonly record struct Transfer(TransferResult Result, string? Tag = null);

/// <summary>One way to reach the files of a GDAC. Any <see cref="IOException"/> but a refusal is a transient fault.</summary>
internal abstract class Transport : IAsyncDisposable
{
    /// <summary>How long a server may stay silent.</summary>
    protected static readonly TimeSpan Timeout = TimeSpan.FromSeconds(60);

    /// <summary>Copies a file below the root, unless it still has the given tag.</summary>
    public abstract Task<Transfer> CopyAsync(string path, string? tag, Stream destination, CancellationToken cancellation);

    /// <summary>
    /// The same for a file too large for memory, which is null unless it was copied. The copy is a temporary file, so that no connection
    /// is held open for the days that a replay may take.
    /// </summary>
    public virtual async Task<(Transfer Transfer, FileStream? Content)> OpenAsync(string path, string? tag, CancellationToken cancellation)
    {
        var temporary = Path.GetTempFileName();
        var copy = new FileStream(temporary, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(temporary); // Now even a killed process leaves nothing behind.
            }

            var transfer = await CopyAsync(path, tag, copy, cancellation);
            if (transfer.Result == TransferResult.Copied)
            {
                return (transfer, copy);
            }

            await copy.DisposeAsync();
            return (transfer, null);
        }
        catch
        {
            await copy.DisposeAsync();
            throw;
        }
    }

    public abstract ValueTask DisposeAsync();

    /// <param name="length">What the server announced, if it did.</param>
    protected static async Task CopyAllAsync(Stream source, long? length, Stream destination, CancellationToken cancellation)
    {
        // An index goes to disk and may grow well past the size of any profile file.
        var limit = destination is FileStream ? IndexFile.MaxBytes : Limits.MaxFileBytes;
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        var total = 0L;
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            while (Math.Max(total, length ?? 0) <= limit)
            {
                silence.CancelAfter(Timeout);
                var read = await source.ReadAsync(buffer, silence.Token);
                if (read == 0 && total < length)
                {
                    throw new IOException($"the download was cut off after {total:N0} of {length:N0} bytes");
                }

                if (read == 0)
                {
                    return;
                }

                await destination.WriteAsync(buffer.AsMemory(0, read), cancellation);
                total += read;
            }

            throw new RefusedException($"it is larger than the limit of {limit >> 20} MiB");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"the server fell silent for {Timeout.TotalSeconds} s");
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }
}
