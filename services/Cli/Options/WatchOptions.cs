using System.CommandLine;
using ArgoQc.Fetcher;
using ArgoQc.Fetcher.Gdac;

namespace ArgoQc.Cli.Options;

/// <summary>The options that say which GDAC to follow, and how.</summary>
internal static class WatchOptions
{
    private static readonly Option<string> Since = new("--since")
    {
        Description = "Take the files updated since this date (UTC). A first watch starts ten days back; a later one goes on.",
        HelpName = "DATE",
    };

    private static readonly Option<string> Interval = new("--interval")
    {
        Description = "The time between polls of the weekly index. The default is 60s, or 1s for a folder.",
        HelpName = "TIME",
    };

    private static readonly Option<string> Reconcile = new("--reconcile-every")
    {
        Description = "The time between looks at the full index. The default is 6h, or 1s for a folder.",
        HelpName = "TIME",
    };

    public static Option<string> Source { get; } = new("--source")
    {
        Description = $"The GDAC to follow: an https, http or ftp URL, or a mirror's folder. 'watch' defaults to {GdacClient.Ifremer}.",
        HelpName = "URL|DIR",
    };

    public static void AddTo(Command command)
    {
        Array.ForEach<Option>([Source, Since, Interval, Reconcile], command.Options.Add);
        FilterOptions.AddTo(command);
    }

    public static WatchSettings Get(ParseResult parse)
    {
        var source = parse.GetValue(Source) ?? GdacClient.Ifremer;
        UsageException.ThrowIfAny(GdacClient.ValidationError(source));

        var isRemote = GdacClient.IsUrl(source);
        var second = TimeSpan.FromSeconds(1);
        return new WatchSettings(
            source,
            FilterOptions.Get(parse),
            Values.Time(parse, Since),
            Pause(parse, Interval) ?? (isRemote ? TimeSpan.FromSeconds(60) : second),
            Pause(parse, Reconcile) ?? (isRemote ? TimeSpan.FromHours(6) : second));
    }

    private static TimeSpan? Pause(ParseResult parse, Option<string> option)
    {
        var pause = Values.Duration(parse, option);
        if (pause is { TotalSeconds: < 0.05 } or { TotalDays: > 14 })
        {
            throw new UsageException($"{option.Name} must be from 0.05s to 14d.");
        }

        return pause;
    }
}
