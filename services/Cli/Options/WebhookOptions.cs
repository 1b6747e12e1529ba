using System.CommandLine;
using ArgoQc.Scorer.Alerting;

namespace ArgoQc.Cli.Options;

internal static class WebhookOptions
{
    private static readonly Option<string> Url = new("--webhook")
    {
        Description = "Post each alert that a watch raises or closes to this address.",
        HelpName = "URL",
    };

    private static readonly Option<string> Secret = new("--webhook-secret")
    {
        Description = "Signs the webhook's requests. Best given as ARGOQC_WEBHOOK_SECRET.",
        HelpName = "SECRET",
    };

    private static readonly Option<bool> Replays = new("--webhook-replays") { Description = "Also post the alerts of old data." };

    public static void AddTo(Command command) => Array.ForEach<Option>([Url, Secret, Replays], command.Options.Add);

    /// <summary>Null if none is named.</summary>
    public static Webhook? Get(ParseResult parse)
    {
        if (Values.WebAddress(parse.GetValue(Url), Url.Name, Uri.UriSchemeHttp, Uri.UriSchemeHttps) is not { } url)
        {
            return parse.GetValue(Replays) ? throw new UsageException($"{Replays.Name} needs {Url.Name}.") : null;
        }

        var key = Webhook.KeyOf(parse.GetValue(Secret) ?? "") ?? throw new UsageException(
            $"{Url.Name} needs a {Secret.Name} of {Webhook.ShortestKey} characters or more, or whsec_ and as many bytes in base64.");
        return new Webhook(url, key, parse.GetValue(Replays));
    }
}
