using System.CommandLine;

namespace ArgoQc.Cli.Options;

/// <summary>Takes a command's paths from a file, since a command line holds only so many: 32,767 characters on Windows.</summary>
internal static class PathList
{
    private static readonly Option<string> List = Settings.OnlyTyped(new Option<string>("--paths-from")
    {
        Description = "A file that lists more paths, one on each line, or parted by NUL as find -print0 does.",
        HelpName = "FILE",
    });

    /// <summary>Gives the option to a command that takes paths.</summary>
    public static void AddTo(Command command)
    {
        if (command.Arguments is [{ Name: "PATH" }])
        {
            command.Options.Add(List);
        }
    }

    /// <summary>The command line, with the listed paths at its end.</summary>
    /// <exception cref="UsageException">The list cannot be read, or is empty.</exception>
    public static string[] Expand(ParseResult parsed, string[] args)
    {
        if (parsed.GetResult(List)?.Tokens is not [var file])
        {
            return args;
        }

        var paths = Read(file.Value);

        // Without a path, some commands would turn to the store.
        if (paths.Length == 0)
        {
            throw new UsageException($"{List.Name}: '{file.Value}' lists no paths.");
        }

        return args.Contains("--") ? [.. args, .. paths] : [.. args, "--", .. paths];
    }

    private static string[] Read(string path)
    {
        try
        {
            var text = File.ReadAllText(path);
            char[] separators = text.Contains('\0') ? ['\0'] : ['\r', '\n'];
            return text.Split(separators, StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{List.Name} cannot read '{path}': {error.Message}");
        }
    }
}
