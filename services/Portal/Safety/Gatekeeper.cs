using ArgoQc.Portal.Api;
using Microsoft.AspNetCore.Http;

namespace ArgoQc.Portal.Safety;

/// <summary>Turns away foreign host names, writes from other sites, and writes without a token, before any body is read.</summary>
internal sealed class Gatekeeper(RequestDelegate next, PortalSettings settings)
{
    private const string Bearer = "Bearer ";

    /// <summary>
    /// Who is asking: the owner of the token or, where there are no tokens, the user who runs the portal. Null for a stranger.
    /// </summary>
    public static string? ReviewerOf(HttpRequest request, PortalSettings settings)
    {
        if (settings.Tokens.IsEmpty)
        {
            return Environment.UserName is { Length: > 0 } user ? user : "local";
        }

        if (request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            return settings.Tokens.ReviewerOf(header[Bearer.Length..]);
        }

        return null;
    }

    public static string RequireReviewer(HttpRequest request, PortalSettings settings) =>
        ReviewerOf(request, settings) ?? throw new Refusal(StatusCodes.Status401Unauthorized, "This needs a valid access token.");

    public Task InvokeAsync(HttpContext context)
    {
        // A page elsewhere can point a name of its own at 127.0.0.1, and would then count as our origin.
        var request = context.Request;
        if (settings.IsLoopbackOnly && !PortalSettings.IsLoopback(request.Host.Host))
        {
            throw new Refusal(StatusCodes.Status400BadRequest, "On loopback, the portal answers only to localhost and loopback addresses.");
        }

        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            if (IsCrossSite(request))
            {
                throw new Refusal(StatusCodes.Status403Forbidden, "Pages of other sites may not write here.");
            }

            RequireReviewer(request, settings);
        }

        return next(context);
    }

    /// <summary>Browsers say where a write comes from, by one header or the other. Programs send neither.</summary>
    private static bool IsCrossSite(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is { Count: > 0 } site
            ? site != "same-origin"
            : request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{request.Host}" && origin != $"https://{request.Host}";
}
