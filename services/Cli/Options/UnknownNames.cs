using System.CommandLine;
using System.CommandLine.Parsing;

namespace ArgoQc.Cli.Options;

/// <summary>Refuses a command or option that does not exist, and suggests one that does.</summary>
internal static class UnknownNames
{
    public static void RefuseCommand(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] typed, ..])
        {
            var suggestion = Suggestion.For(typed, command.Subcommands.Select(known => known.Name));
            throw new UsageException($"There is no command '{typed}'.{suggestion} See '{Help(parsed)}'.");
        }
    }

    /// <summary>The parser would take a mistyped option for one more path.</summary>
    public static void RefuseOption(ParseResult parsed, string[] args)
    {
        var paths = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(path => path.Tokens).Select(token => token.Value);
        var unknown = args.TakeWhile(arg => arg != "--").Intersect(paths.Concat(parsed.UnmatchedTokens)).FirstOrDefault(IsLikeOption);
        if (unknown is not null)
        {
            var typed = unknown.Split('=')[0];
            var options = parsed.CommandResult.Command.Options.Concat(parsed.RootCommandResult.Command.Options);
            var suggestion = Suggestion.For(typed, options.Select(known => known.Name));
            throw new UsageException($"There is no option {typed}.{suggestion} See '{Help(parsed)}'.");
        }
    }

    /// <summary>The command line that explains the parsed command.</summary>
    public static string Help(ParseResult parsed)
    {
        var commands = parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value);
        return string.Join(' ', ["argoqc", .. commands, "--help"]);
    }

    private static bool IsLikeOption(string arg) =>
        arg.StartsWith("--", StringComparison.Ordinal) || (arg is ['-', _, ..] && !arg.Contains('.') && !Path.Exists(arg));
}
