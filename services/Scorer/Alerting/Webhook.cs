using System.Buffers.Text;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Storage;

namespace ArgoQc.Scorer.Alerting;

/// <summary>An address that hears of alerts, in requests that are signed as the Standard Webhooks specification describes.</summary>
/// <param name="key">See <see cref="KeyOf"/>.</param>
/// <param name="takesReplays">Whether it also gets the messages that are no news.</param>
public sealed class Webhook(Uri url, byte[] key, bool takesReplays)
{
    public const int ShortestKey = 16;

    private const string Base64Prefix = "whsec_";

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    internal bool TakesReplays => takesReplays;

    /// <summary>For logs. The rest of the address may be a secret.</summary>
    internal string Host => url.Authority;

    /// <summary>The secret's own bytes, or those that it spells in base64 after <c>whsec_</c>. Null if they are too few.</summary>
    public static byte[]? KeyOf(string secret)
    {
        var key = Encoding.UTF8.GetBytes(secret);
        if (secret.StartsWith(Base64Prefix, StringComparison.Ordinal))
        {
            var encoded = secret[Base64Prefix.Length..];
            key = Base64.IsValid(encoded) ? Convert.FromBase64String(encoded) : [];
        }

        return key.Length >= ShortestKey ? key : null;
    }

    internal HttpRequestMessage Request(OutboxMessage message, DateTimeOffset now)
    {
        var content = new
        {
            Type = message.Kind == OutboxKind.AlertRaised ? "alert.raised" : "alert.closed",
            Timestamp = message.CreatedAt,
            Data = AlertMessage.AlertIn(message),
            Withdrawn = message.Kind == OutboxKind.AlertWithdrawn,
        };
        var body = JsonSerializer.Serialize(content, Json);
        var seconds = now.ToUnixTimeSeconds();
        var signature = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{message.Id}.{seconds}.{body}"));
        return new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(body, new MediaTypeHeaderValue("application/json")),
            Headers =
            {
                { "webhook-id", message.Id },
                { "webhook-timestamp", $"{seconds}" },
                { "webhook-signature", $"v1,{Convert.ToBase64String(signature)}" },
            },
        };
    }
}
