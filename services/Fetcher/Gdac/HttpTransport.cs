using System.Net;
using System.Net.Http.Headers;
using ArgoQc.Argo;
using ArgoQc.Retries;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>A GDAC over HTTP or HTTPS.</summary>
internal sealed class HttpTransport(Uri root, int connections) : Transport
{
    private const int MaxRedirects = 4;
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);

    private readonly HttpClient _client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        MaxConnectionsPerServer = connections,
        PooledConnectionLifetime = TimeSpan.FromMinutes(10),
    })
    {
        Timeout = Timeout,
        DefaultRequestHeaders =
            { UserAgent = { new ProductInfoHeaderValue("argoqc", Product.Version) } },
    };

    private long _pausedUntil;

    public override async Task<Transfer> CopyAsync(string path, string? tag, Stream destination, CancellationToken cancellation)
    {
        using var response = await GetAsync(new Uri(root, path), tag, cancellation);
        switch (response.StatusCode)
        {
            case HttpStatusCode.OK:
                await CopyAllAsync(await response.Content.ReadAsStreamAsync(cancellation),
                    response.Content.Headers.ContentLength, destination, cancellation);
                return new Transfer(TransferResult.Copied, response.Headers.ETag?.ToString() ?? SettledDate(response)?.ToString("R"));
            case HttpStatusCode.NotModified when tag is not null:
                return new Transfer(TransferResult.Unchanged, tag);
            case HttpStatusCode.NotFound or HttpStatusCode.Gone:
                return new Transfer(TransferResult.Missing);
            case HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError:
                Pause(response.Headers);
                throw new IOException($"the server answered {(int)response.StatusCode} {response.StatusCode}");
            default:
                throw new RefusedException($"the server answered {(int)response.StatusCode} {response.StatusCode}");
        }
    }

    public override ValueTask DisposeAsync()
    {
        _client.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>Last-Modified has whole seconds, so a file that is only that old could change again under the same date.</summary>
    private static DateTimeOffset? SettledDate(HttpResponseMessage response) =>
        response.Content.Headers.LastModified is { } modified && modified != response.Headers.Date ? modified : null;

    private async Task<HttpResponseMessage> GetAsync(Uri address, string? tag, CancellationToken cancellation)
    {
        for (var redirects = 0; ; redirects++)
        {
            var response = await SendAsync(address, tag, cancellation);
            if (response is not { StatusCode: >= HttpStatusCode.Moved and < HttpStatusCode.BadRequest, Headers.Location: { } location })
            {
                return response;
            }

            response.Dispose();
            address = new Uri(address, location);
            var staysAtSource = address.Host == root.Host
                && (address.Scheme == root.Scheme ? address.Port == root.Port : address.Scheme == Uri.UriSchemeHttps);
            if (!staysAtSource || redirects == MaxRedirects)
            {
                throw new RefusedException(
                    $"the server redirects to {address.GetLeftPart(UriPartial.Path)}; if that is the archive, give it as the source");
            }
        }
    }

    private async Task<HttpResponseMessage> SendAsync(Uri address, string? tag, CancellationToken cancellation)
    {
        while (Volatile.Read(ref _pausedUntil) - Environment.TickCount64 is > 0 and var pause)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(pause), cancellation);
        }

        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        if (tag is not null)
        {
            request.Headers.TryAddWithoutValidation(tag.EndsWith('"') ? "If-None-Match" : "If-Modified-Since", tag);
        }

        try
        {
            return await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new IOException(
                error is HttpRequestException ? error.GetBaseException().Message : "the server did not answer in time", error);
        }
    }

    /// <summary>Retry-After holds back every request to the server, not just the one that was turned away.</summary>
    private void Pause(HttpResponseHeaders headers)
    {
        if ((headers.RetryAfter?.Delta ?? (headers.RetryAfter?.Date - (headers.Date ?? DateTimeOffset.UtcNow))) is { } pause)
        {
            var until = Environment.TickCount64 + (long)Math.Min(pause.TotalMilliseconds, LongestPause.TotalMilliseconds);
            Volatile.Write(ref _pausedUntil, Math.Max(until, Volatile.Read(ref _pausedUntil)));
        }
    }
}
