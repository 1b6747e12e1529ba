using System.CommandLine;
using System.CommandLine.Parsing;
using ArgoQc.Formats.Reading;
using ArgoQc.Storage;

namespace ArgoQc.Cli.Options;

/// <summary>The <c>--out</c> of the commands that print.</summary>
internal static class OutOption
{
    private const string StandardOutput = "-";

    // A setting of this name is meant for train or study.
    public static Option<string> File { get; } = Settings.OnlyTyped(new Option<string>("--out")
    {
        Description = "Write to this file, whole or not at all, in place of printing. Its ending picks the format.",
        HelpName = "FILE",
    });

    /// <summary>The value that the file's ending gives an option; null for any but <c>--format</c>, and without an ending.</summary>
    public static string? FormatOfEnding(ParseResult parsed, Option option)
    {
        if (option.Name != "--format" || parsed.GetResult(File)?.Tokens is not [var path])
        {
            return null;
        }

        return Path.GetExtension(path.Value).TrimStart('.').ToLowerInvariant() switch
        {
            "" => null,
            "txt" => "table",
            "nc" => "netcdf",
            var ending => ending,
        };
    }

    /// <summary>Null for standard output.</summary>
    /// <exception cref="UsageException">The file cannot be written, or is an input.</exception>
    public static string? Get(ParseResult parsed)
    {
        var asksForHelp = parsed.Action is { ClearsParseErrors: true };
        if (asksForHelp || parsed.GetResult(File)?.Tokens is not [{ Value: not StandardOutput and var path }])
        {
            return null;
        }

        OutputFile.CheckWritable(File.Name, path);
        if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            throw new UsageException($"{File.Name} takes a file, not the device '{path}'.");
        }

        if (IsInUse(parsed, path))
        {
            throw new UsageException($"{File.Name} would replace '{path}', which this command also uses. Name another file.");
        }

        return path;
    }

    private static bool IsInUse(ParseResult parsed, string path)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var target = InputFiles.RealPath(path);
        bool IsTarget(string other) => other.Length > 0 && InputFiles.RealPath(other).Equals(target, comparison);

        var given = parsed.CommandResult.Children.Where(symbol => (symbol as OptionResult)?.Option != File).ToList();
        var named = given.SelectMany(symbol => symbol.Tokens).Select(token => token.Value).Append(Settings.PathOf(parsed) ?? "");
        if (named.Any(IsTarget) || Path.GetFileName(target).StartsWith(Store.FileName, comparison))
        {
            return true;
        }

        var walked = given.Where(symbol => symbol is ArgumentResult or OptionResult { Option.Name: "--source" });
        var inputs = InputFiles.Find(walked.SelectMany(symbol => symbol.Tokens).Select(token => token.Value));
        return System.IO.File.Exists(path) && inputs.Any(input => IsTarget(input.Path));
    }
}
