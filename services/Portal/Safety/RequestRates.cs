using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;

namespace ArgoQc.Portal.Safety;

/// <summary>
/// Limits for each client address, and one for all uploads together, since each of those may take a core and much memory.
/// </summary>
internal static class RequestRates
{
    public const string Uploads = "uploads";
    public const int WriteBurst = 120;
    private const int ReadBurst = 1000;

    public static void Configure(RateLimiterOptions options)
    {
        options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        options.OnRejected = (rejection, _) =>
        {
            rejection.HttpContext.Response.Headers.RetryAfter = "1";
            return ValueTask.CompletedTask;
        };
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, (string?, bool IsRead)>(
            context => RateLimitPartition.GetTokenBucketLimiter(
            (context.Connection.RemoteIpAddress?.ToString(), IsRead: HttpMethods.IsGet(context.Request.Method)),
            client => new TokenBucketRateLimiterOptions
            {
                TokenLimit = client.IsRead ? ReadBurst : WriteBurst,
                TokensPerPeriod = client.IsRead ? 100 : 5,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            }));
        options.AddConcurrencyLimiter(Uploads, limit =>
        {
            limit.PermitLimit = 1;
            limit.QueueLimit = 8;
        });
    }
}
