using System.Net;
using ArgoQc.Portal.Safety;

namespace ArgoQc.Portal;

/// <summary>Where the portal listens, and who may write.</summary>
public sealed record PortalSettings(IReadOnlyList<Uri> Urls, AccessTokens Tokens, long MaxUploadBytes)
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const int DefaultUploadMegabytes = 64;

    public bool IsLoopbackOnly => Urls.All(url => IsLoopback(url.Host));

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>Why the portal must not start like this, or null if it may.</summary>
    public string? ValidationError() => IsLoopbackOnly || !Tokens.IsEmpty
        ? null
        : "Beyond loopback, the portal needs access tokens: give --token NAME:SECRET, or set ARGOQC_TOKEN.";
}
