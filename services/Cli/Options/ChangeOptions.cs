using System.CommandLine;
using ArgoQc.Cli.Terminal;
using ArgoQc.Storage;

namespace ArgoQc.Cli.Options;

/// <summary>The options that pick only the stored profiles which have changed.</summary>
internal static class ChangeOptions
{
    private static readonly Option<long?> After = Settings.OnlyTyped(new Option<long?>("--after")
    {
        Description = "Only what has changed after this number: the highest in the column change that you have. 0 gives everything.",
        HelpName = "CHANGE",
    });

    // A setting of this name is meant for watch.
    private static readonly Option<string> Since = Settings.OnlyTyped(new Option<string>("--since")
    {
        Description = "Only what has changed in the store from this time on (UTC).",
        HelpName = "TIME",
    });

    public static void AddTo(Command command) => Array.ForEach<Option>([After, Since], command.Options.Add);

    public static bool IsGiven(ParseResult parse) => parse.GetValue(After) is not null || parse.GetValue(Since) is not null;

    /// <summary>Null if neither option is given.</summary>
    public static async Task<ChangeSpan?> GetAsync(ParseResult parse, Store store, CancellationToken cancellation)
    {
        if (!IsGiven(parse))
        {
            return null;
        }

        var after = parse.GetValue(After) ?? 0;
        if (after < 0)
        {
            throw new UsageException($"{After.Name} must be 0 or more, not {after}.");
        }

        var span = await store.Changes.SpanAsync(after, Values.Time(parse, Since), cancellation);
        if (after > span.Last)
        {
            Messages.Write($"warning: the store's last change is {span.Last}; if it was restored or replaced, start again from 0");
        }

        return span;
    }
}
