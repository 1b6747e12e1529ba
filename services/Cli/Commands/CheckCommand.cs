using System.CommandLine;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Reading;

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
            Paths, Write, CheckDownload.Floats, CheckDownload.Source,
        };
        CheckOutput.AddTo(command);
        ModelOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc check R6903129_088.nc",
            "argoqc check dac/incois --out decisions.csv",
            "argoqc check 'latest/R*.nc' --write flagged",
            "argoqc check my-floats/ --decision bad --report report.html",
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

        var output = new CheckOutput(parsed);
        var options = ReadingOptions.Get(parsed);
        var model = ModelOptions.ResolveInBackground(parsed, cancellation);
        var input = new InputReport();
        var folder = parsed.GetValue(Write) is { } wanted ? OutputFile.CreateFolder(Write.Name, wanted) : null;
        var files = InputFiles.Find(paths).Concat(download is null ? [] : await download.FetchAsync(input.Add, cancellation));
        var copies = folder is null
            ? null
            : new FlaggedFolder(folder, files, options, TimeProvider.System, input.Add) { Exclusions = output.Exclusions };
        using var floats = input.Open(copies?.Inputs ?? files, options, cancellation);

        output.WriteRows(model.Value, new Checker(model.Value).Check(floats, copies, cancellation), floats.FloatCount);
        output.WriteSummary(model.Value.Id, input);
        if (copies is not null)
        {
            Messages.Write($"saved {copies.Saved:N0} flagged {(copies.Saved == 1 ? "copy" : "copies")} in {folder}: {copies.Summary()}");
        }

        return input.Status;
    }
}
