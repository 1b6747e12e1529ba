using System.Collections.Concurrent;
using System.Net.Sockets;
using ArgoQc.Retries;
using FluentFTP;
using FluentFTP.Exceptions;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>A GDAC over anonymous FTP. Logged-in connections are kept for the next file.</summary>
internal sealed class FtpTransport(Uri root) : Transport
{
    private const string Unavailable = "550";
    private readonly ConcurrentBag<AsyncFtpClient> _idle = [];

    public override async Task<Transfer> CopyAsync(string path, string? tag, Stream destination, CancellationToken cancellation)
    {
        var client = _idle.TryTake(out var idle) ? idle : NewClient();
        try
        {
            if (!client.IsConnected)
            {
                await client.Connect(cancellation);
            }

            var transfer = await CopyAsync(client, Uri.UnescapeDataString(root.AbsolutePath) + path, tag, destination, cancellation);
            _idle.Add(client);
            return transfer;
        }
        catch (Exception error)
        {
            await client.DisposeAsync();
            if (error is FtpAuthenticationException)
            {
                throw new RefusedException($"the server refuses an anonymous login: {error.Message}");
            }

            if (error is FtpException or SocketException or TimeoutException)
            {
                throw new IOException(error.GetBaseException().Message, error);
            }

            throw;
        }
    }

    public override async ValueTask DisposeAsync()
    {
        while (_idle.TryTake(out var client))
        {
            await client.DisposeAsync();
        }
    }

    private static async Task<Transfer> CopyAsync(
        AsyncFtpClient client, string path, string? tag, Stream destination, CancellationToken cancellation)
    {
        var size = await client.GetFileSize(path, -1, cancellation);

        // Only an index is ever asked for twice, so a profile file is spared the round trip.
        var modified = destination is FileStream ? await client.GetModifiedTime(path, cancellation) : default;
        var current = modified == default ? null : $"{modified:s} {size}";
        if (current is not null && current == tag)
        {
            return new Transfer(TransferResult.Unchanged, tag);
        }

        try
        {
            await using var data = await client.OpenRead(path, FtpDataType.Binary, 0, -1, cancellation);
            await CopyAllAsync(data, size < 0 ? null : size, destination, cancellation);
        }
        catch (FtpCommandException error) when (error.CompletionCode == Unavailable)
        {
            return new Transfer(TransferResult.Missing);
        }

        return new Transfer(TransferResult.Copied, current);
    }

    private AsyncFtpClient NewClient()
    {
        var timeout = (int)Timeout.TotalMilliseconds;
        return new AsyncFtpClient(root.Host, "anonymous", "argoqc@", root.Port, new FtpConfig
        {
            // The data connection goes to the source's own host, whatever address the server names.
            DataConnectionType = root.HostNameType == UriHostNameType.IPv6 ? FtpDataConnectionType.EPSV : FtpDataConnectionType.PASVEX,
            ConnectTimeout = timeout,
            ReadTimeout = timeout,
            DataConnectionConnectTimeout = timeout,
            DataConnectionReadTimeout = timeout,
        });
    }
}
