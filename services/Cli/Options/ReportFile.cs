using System.CommandLine;
using System.Text;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Cli.Options;

/// <summary>Where <c>--report</c> writes its page, and how much of it is plotted.</summary>
internal sealed record ReportFile(string Path, int Plots)
{
    private const int MostPlots = 1000;

    public static Option<string> Option { get; } = new("--report")
    {
        Description = "Write one page, with plots, that needs no network.",
        HelpName = "FILE.html",
    };

    /// <param name="things">What the report plots, such as "profiles".</param>
    public static Option<int?> PlotsOption(string things, int byDefault) => new("--report-plots")
    {
        Description = $"The most {things} that the report plots. [default: {byDefault}]",
        HelpName = "N",
    };

    /// <summary>Null if no report is asked for.</summary>
    /// <exception cref="UsageException">An option is wrong.</exception>
    public static ReportFile? Get(ParseResult parsed, Option<int?> plotsOption, int defaultPlots)
    {
        var plots = parsed.GetValue(plotsOption) ?? defaultPlots;
        if (plots is < 0 or > MostPlots)
        {
            throw new UsageException($"{plotsOption.Name} must be from 0 to {MostPlots:N0}.");
        }

        if (parsed.GetValue(Option) is not { } path)
        {
            return null;
        }

        // In `check --report *.nc` the first input would be taken for the report, and overwritten.
        OutputFile.CheckWritable(Option.Name, path);
        if (File.Exists(path) && System.IO.Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new UsageException($"{Option.Name} replaces only an .html file, not '{path}'.");
        }

        return new ReportFile(path, plots);
    }

    public void Write(string html)
    {
        AtomicFile.Write(Path, Encoding.UTF8.GetBytes(html));
        Messages.Write($"saved the report as {Path}");
    }
}
