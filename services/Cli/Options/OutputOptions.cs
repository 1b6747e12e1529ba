using System.CommandLine;
using System.CommandLine.Parsing;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Cli.Options;

/// <summary>How <c>check</c> and <c>export</c> print decisions.</summary>
internal static class OutputOptions
{
    public static Option<OutputFormat> Format { get; } = FormatOption(
        "The form of the output; coriolis is the CSV of flag changes that data centres exchange.", "table", "csv", "json", "parquet",
            "coriolis");

    public static Option<bool> Levels { get; } = new("--levels") { Description = "Print a row for each level, with its flags." };

    /// <summary>A <c>--format</c> that takes only some formats.</summary>
    public static Option<OutputFormat> FormatOption(string description, params string[] names)
    {
        OutputFormat Parse(ArgumentResult result)
        {
            var name = result.Tokens[0].Value;
            if (names.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                return Enum.Parse<OutputFormat>(name, ignoreCase: true);
            }

            result.AddError($"--format takes {string.Join(", ", names)}, not '{name}'.");
            return default;
        }

        var option = new Option<OutputFormat>("--format")
        {
            Description = $"{description} [default: {names[0]}]",
            HelpName = string.Join('|', names),
            CustomParser = Parse,
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(names);
        return option;
    }

    /// <summary>The terminal's width, if a table goes to one. Anything else gets every column, on one line a row.</summary>
    public static int? ScreenWidth(OutputFormat format)
    {
        if (format != OutputFormat.Table || !ResultFile.IsTerminal)
        {
            return null;
        }

        // A terminal that does not tell its size gives 0.
        return Console.WindowWidth > 0 ? Console.WindowWidth : 80;
    }

    /// <summary>Where results go, unless that would put a binary format on a terminal. The caller does not close it.</summary>
    public static Stream Open(OutputFormat format)
    {
        if (format is OutputFormat.Parquet or OutputFormat.NetCdf && ResultFile.IsTerminal)
        {
            var name = format == OutputFormat.Parquet ? "Parquet" : "NetCDF";
            throw new UsageException($"{name} is binary: send it to a file, with {OutOption.File.Name} FILE.");
        }

        return ResultFile.Output;
    }
}
