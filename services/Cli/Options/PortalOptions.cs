using System.CommandLine;
using ArgoQc.Formats.Reading;
using ArgoQc.Portal;
using ArgoQc.Portal.Safety;

namespace ArgoQc.Cli.Options;

/// <summary>The options of the portal, wherever it is hosted.</summary>
internal static class PortalOptions
{
    private static readonly Option<string> Urls = new("--urls")
    {
        Description = $"Where the portal listens; separate several with semicolons. The default is {PortalSettings.DefaultUrl}.",
        HelpName = "URL",
    };

    private static readonly Option<string[]> Tokens = new("--token")
    {
        Description = "A reviewer's access token. With any, every write and upload needs one; beyond loopback there must be one.",
        HelpName = "NAME:SECRET,...",
    };

    private static readonly Option<int?> MaxUpload = new("--max-upload")
    {
        Description = $"The largest upload, in MiB. The default is {PortalSettings.DefaultUploadMegabytes}.",
        HelpName = "MIB",
    };

    public static Option<bool> Serve { get; } = new("--serve") { Description = "Host the portal in this process too." };

    public static void AddTo(Command command) => Array.ForEach<Option>([Urls, Tokens, MaxUpload], command.Options.Add);

    public static PortalSettings Get(ParseResult parse)
    {
        var tokens = AccessTokens.Parse(Values.List(parse, Tokens)) ?? throw new UsageException(
            $"{Tokens.Name} takes NAME:SECRET, where each secret is different "
            + $"and has {AccessTokens.ShortestSecret} or more ASCII characters and no spaces.");

        // ASP.NET's * and + stand for every address.
        var texts = (parse.GetValue(Urls) ?? "").Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0")
            .Split(';', StringSplitOptions.TrimEntries);
        var urls = texts.Select(text => Values.WebAddress(text, Urls.Name, Uri.UriSchemeHttp))
            .OfType<Uri>().DefaultIfEmpty(new Uri(PortalSettings.DefaultUrl));
        var megabytes = Values.Count(parse, MaxUpload, 1, Limits.MaxFileBytes >> 20) ?? PortalSettings.DefaultUploadMegabytes;
        var settings = new PortalSettings([.. urls], tokens, (long)megabytes << 20);
        UsageException.ThrowIfAny(settings.ValidationError());
        return settings;
    }
}
