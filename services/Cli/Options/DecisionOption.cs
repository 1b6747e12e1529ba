using System.CommandLine;
using ArgoQc.Argo.Decisions;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Cli.Options;

internal static class DecisionOption
{
    public static Option<string[]> Decisions { get; } = new("--decision")
    {
        Description = "Only profiles with these decisions.",
        HelpName = "good|suspect|bad|unscored,...",
    };

    public static Verdict[] Get(ParseResult parse)
    {
        var all = Enum.GetValues<Verdict>().ToDictionary(DecisionWriter.Name, StringComparer.OrdinalIgnoreCase);
        var names = Values.List(parse, Decisions);
        if (Array.Find(names, name => !all.ContainsKey(name)) is { } unknown)
        {
            throw new UsageException($"{Decisions.Name} takes {string.Join(", ", all.Keys)}, not '{unknown}'.");
        }

        return names.Length == 0 ? [.. all.Values] : Array.ConvertAll(names, name => all[name]);
    }
}
