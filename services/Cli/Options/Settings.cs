using System.Collections.Concurrent;
using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;

namespace ArgoQc.Cli.Options;

/// <summary>
/// Fills the options that the command line leaves out: first from <c>ARGOQC_*</c> variables, then from the settings file.
/// </summary>
internal static class Settings
{
    private const string DefaultFile = "argoqc.json";

    private static readonly ConcurrentDictionary<Option, bool> Unsettable = [];

    public static Option<string> File { get; } = new("--settings")
    {
        Description = $"A JSON file of option values; {DefaultFile} if that exists.",
        HelpName = "FILE",
        Recursive = true,
    };

    /// <summary>Marks an option that neither a variable nor the file can set.</summary>
    public static Option<T> OnlyTyped<T>(Option<T> option)
    {
        Unsettable[option] = true;
        return option;
    }

    /// <param name="createRoot">Builds at least the command of that name, and all for null.</param>
    /// <param name="origins">Gets, for each option that is filled, where its value came from.</param>
    public static ParseResult Parse(Func<string?, RootCommand> createRoot, string[] args, SettingOrigins origins)
    {
        var root = createRoot(args[0]);

        // A file may be named @something.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args, configuration);
        var command = parsed.CommandResult.Command;
        if (parsed.Tokens.Any(token => token.Type == TokenType.Directive))
        {
            return parsed;
        }

        UnknownNames.RefuseCommand(parsed);
        if (command == root || parsed.Action is { ClearsParseErrors: true })
        {
            return parsed;
        }

        UnknownNames.RefuseOption(parsed, args);
        var path = PathOf(parsed);
        var file = path is null ? null : Read(path, createRoot(null), command);
        var added = new List<string>();
        var settable = command.Options.Except(Unsettable.Keys);
        foreach (var option in settable.Where(option => parsed.GetResult(option) is null or { Implicit: true }))
        {
            if (OutOption.FormatOfEnding(parsed, option) is { } format)
            {
                origins.Add(option.Name, [format], $"the ending of {OutOption.File.Name}");
                added.Add($"{option.Name}={format}");
                continue;
            }

            var values = Variable(option) is { } text ? [text] : file?.GetValueOrDefault(option.Name) ?? [];
            origins.Add(option.Name, values, Variable(option) is null ? $"the key '{option.Name[2..]}' in {path}" : VariableName(option));
            added.AddRange(values.Select(value => $"{option.Name}={(option.ValueType == typeof(bool) ? Switch(option, value) : value)}"));
        }

        var end = args.TakeWhile(arg => arg != "--").Count();
        var whole = PathList.Expand(parsed, [.. args[..end], .. added, .. args[end..]]);
        return whole.Length == args.Length ? parsed : root.Parse(whole, configuration);
    }

    /// <summary>The settings file; null if there is none.</summary>
    public static string? PathOf(ParseResult parsed)
    {
        var named = parsed.GetResult(File)?.Tokens is [var token] ? token.Value : Variable(File);
        return named ?? (Path.Exists(DefaultFile) ? DefaultFile : null);
    }

    private static string Switch(Option option, string value) => value.ToUpperInvariant() switch
    {
        "1" or "TRUE" or "YES" => "true",
        "0" or "FALSE" or "NO" => "false",
        _ => throw new UsageException($"The setting for {option.Name} must be true or false, not '{value}'."),
    };

    private static string? Variable(Option option) =>
        Environment.GetEnvironmentVariable(VariableName(option)) is { Length: > 0 } value ? value : null;

    private static string VariableName(Option option) => $"ARGOQC_{option.Name[2..].Replace('-', '_').ToUpperInvariant()}";

    /// <summary>Values at the top serve every command; those in a section named after the command take precedence.</summary>
    private static Dictionary<string, string[]> Read(string path, RootCommand root, Command command)
    {
        try
        {
            var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            using var document = JsonDocument.Parse(System.IO.File.ReadAllText(path), lenient);
            RefuseUnknownSections(path, document.RootElement, root);
            var entries = document.RootElement.EnumerateObject().Where(entry => entry.Value.ValueKind != JsonValueKind.Object).ToList();
            if (document.RootElement.TryGetProperty(command.Name, out var section) && section.ValueKind == JsonValueKind.Object)
            {
                entries.AddRange(section.EnumerateObject());
            }

            var known = OptionNames(root).ToHashSet();
            var values = new Dictionary<string, string[]>();
            foreach (var entry in entries)
            {
                var name = $"--{entry.Name}";
                if (!known.Contains(name))
                {
                    throw new UsageException($"{path}: there is no option '{entry.Name}'.");
                }

                values[name] = entry.Value.ValueKind switch
                {
                    JsonValueKind.Null => [],
                    JsonValueKind.Object => throw new UsageException($"{path}: '{entry.Name}' takes a value or a list, not an object."),
                    JsonValueKind.Array => [.. entry.Value.EnumerateArray().Select(item => item.ToString())],
                    _ => [entry.Value.ToString()],
                };
            }

            return values;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{path}: cannot be read as a JSON object of settings: {error.Message}");
        }
    }

    private static void RefuseUnknownSections(string path, JsonElement settings, RootCommand root)
    {
        foreach (var section in settings.EnumerateObject().Where(entry => entry.Value.ValueKind == JsonValueKind.Object))
        {
            if (!CommandNames(root).Contains(section.Name))
            {
                throw new UsageException($"{path}: '{section.Name}' is no command, and an option takes a value or a list.");
            }
        }
    }

    private static IEnumerable<string> CommandNames(Command command) =>
        command.Subcommands.SelectMany(subcommand => CommandNames(subcommand).Prepend(subcommand.Name));

    private static IEnumerable<string> OptionNames(Command command) =>
        command.Options.Select(option => option.Name).Concat(command.Subcommands.SelectMany(OptionNames));
}
