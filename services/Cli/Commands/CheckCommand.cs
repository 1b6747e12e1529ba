using System.CommandLine;
using ArgoQc.Argo.Decisions;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Models;
using ArgoQc.Qc;

namespace ArgoQc.Cli.Commands;

/// <summary>Decides on files with the pipeline's logic, but without its bus and store.</summary>
internal static class CheckCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns; - is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string> Write = new("--write")
    {
        Description = "Save a flagged copy of each input in this folder.",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        var command = new Command("check", "Decide on the profiles in files or folders. Keeps no state.")
        {
            Paths, OutputOptions.Format, OutputOptions.Levels, Write, CheckDownload.Floats, CheckDownload.Source,
        };
        ModelOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc check R6903129_088.nc",
            "argoqc check dac/incois --format csv > decisions.csv",
            "argoqc check 'latest/R*.nc' --write flagged",
            "argoqc check cast.xlsx --column temp=T1 --levels",
            "argoqc check --float 2902696");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var paths = parsed.GetValue(Paths) ?? [];
        using var download = CheckDownload.Plan(parsed);
        if (paths.Length == 0 && download is null)
        {
            throw new UsageException("check needs a PATH, - for standard input, or --float WMO. See 'argoqc check --help'.");
        }

        var format = parsed.GetValue(OutputOptions.Format);
        using var output = OutputOptions.Open(format);
        var options = ReadingOptions.Get(parsed);
        var model = ModelOptions.ResolveLater(parsed);
        var input = new InputReport();
        var folder = parsed.GetValue(Write) is { } wanted ? CreateFolder(wanted) : null;
        var files = InputFiles.Find(paths).Concat(download is null ? [] : await download.FetchAsync(input.Add, cancellation));
        var copies = folder is null ? null : new FlaggedFolder(folder, files, options, TimeProvider.System, input.Add);
        using var floats = input.Open(copies?.Inputs ?? files, options, cancellation);

        var writer = DecisionWriter.Create(format, parsed.GetValue(OutputOptions.Levels), output);
        var counts = Decide(floats, model.Value, writer, copies, cancellation);
        if (format == OutputFormat.Table && floats.FloatCount > 0)
        {
            var tally = string.Join(", ", counts.Select((count, verdict) => $"{count:N0} {DecisionWriter.Name((Verdict)verdict)}"));
            Messages.Write($"{tally}; model {model.Value.Id}");
        }

        if (copies is not null)
        {
            Messages.Write($"saved {copies.Saved:N0} flagged {(copies.Saved == 1 ? "copy" : "copies")} in {folder}");
        }

        return input.Status;
    }

    private static string CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{Write.Name} needs a folder, and '{path}' cannot be one: {error.Message}");
        }
    }

    /// <returns>How many profiles got each verdict.</returns>
    private static int[] Decide(
        FloatStream floats, QcModel model, DecisionWriter writer, FlaggedFolder? copies, CancellationToken cancellation)
    {
        var counts = new int[(int)Verdict.Unscored + 1];
        var done = 0;

        // Rows that scroll by on a terminal are their own progress.
        using var progress = Console.IsOutputRedirected ? new ProgressLine() : null;
        try
        {
            foreach (var ofFloat in new Checker(model).Check(floats, copies, cancellation))
            {
                foreach (var decided in ofFloat)
                {
                    writer.Write(decided);
                    counts[(int)decided.Decision.Verdict]++;
                }

                done++;
                progress?.Report($"deciding: {done:N0} of {floats.FloatCount:N0} floats");
            }
        }
        finally
        {
            // After Ctrl+C the rows so far are still a whole document.
            writer.Complete();
        }

        return counts;
    }
}
