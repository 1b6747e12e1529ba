using System.CommandLine;
using ArgoQc.Alerts;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Cli.Options;

internal static class ExclusionOption
{
    public static Option<string> File { get; } = new("--exclusion-list")
    {
        Description = "A list of failed sensors, in the grey list's format. It never changes a score.",
        HelpName = "FILE",
    };

    /// <exception cref="UsageException">The file is no such list.</exception>
    public static ExclusionList? Get(ParseResult parse)
    {
        if (parse.GetValue(File) is not { } path)
        {
            return null;
        }

        try
        {
            using var text = new StreamReader(new MemoryStream(new InputFile(path, NamedByUser: true).ReadAllBytes()));
            return ExclusionText.Read(text);
        }
        catch (Exception error) when (error is InvalidDataException or UnreadableFileException)
        {
            throw new UsageException($"{path}: cannot be read as an exclusion list: {error.Message}");
        }
    }
}
