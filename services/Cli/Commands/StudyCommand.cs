using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Reading;
using ArgoQc.Models.Training;
using ArgoQc.Study;
using ArgoQc.Study.Report;

namespace ArgoQc.Cli.Commands;

/// <summary>Runs the paper's experiments on the user's floats.</summary>
internal static class StudyCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns with delayed-mode profiles.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for the report. An interrupted study resumes from it.",
        HelpName = "DIR",
        Required = true,
    };

    private static readonly Option<bool> Quick = new("--quick")
    {
        Description = $"Use fewer points on each curve, and at most {StudyPlan.QuickProfiles:N0} profiles.",
    };

    public static Command Create()
    {
        var command = new Command("study", "Run the paper's experiments on delayed-mode profiles, and write a report.")
        {
            Paths, Out, Quick, RecipeOptions.Seed,
        };
        ReadingOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
        return command.WithExamples("argoqc study dac/csiro --out study --quick", "argoqc study dac --out study --seed 7");
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetRequiredValue(Out);
        var plan = new StudyPlan(parsed.GetValue(RecipeOptions.Seed) ?? 0, parsed.GetValue(Quick));
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new UsageException($"{Out.Name} must name a folder, and '{folder}' is not one.");
        }

        var input = new InputReport();
        try
        {
            Sample sample;
            using (var floats = input.Open(FilesBeside(folder, parsed.GetRequiredValue(Paths)), ReadingOptions.Get(parsed), cancellation))
            {
                sample = new Sample(floats.Floats().Select(profiles => profiles.Reports), plan);
            }

            using var progress = new ProgressLine();
            var (report, reused) = PaperStudy.Run(sample, plan, folder, progress, cancellation);
            Summarise(report, reused, folder);
            return input.Status;
        }
        catch (TrainingException error)
        {
            Messages.Write(error.Message);
            return ExitStatus.Failed;
        }
    }

    /// <summary>The report may lie among the data, and its own tables are no profiles.</summary>
    private static IEnumerable<InputFile> FilesBeside(string folder, string[] paths)
    {
        string Within(string name) => Path.GetFullPath(Path.Join(folder, name));
        var figures = Within(StudyReport.FigureFolder);
        var results = Within(StudyReport.Results);
        var page = Within(StudyReport.Page);
        return InputFiles.Find(paths).Where(
            file => Path.GetFullPath(file.Path) is var path && path != results && path != page && Path.GetDirectoryName(path) != figures);
    }

    private static void Summarise(StudyReport report, int reused, string folder)
    {
        if (reused > 0)
        {
            Messages.Write($"resumed: {reused} steps were already done");
        }

        report.Notes().ToList().ForEach(note => Messages.Write($"note: {note}"));
        Console.WriteLine($"{"AUC",-22}{"random 40%",12}{"by float",12}");
        foreach (var (method, skill) in report.Measured.Random.Skills)
        {
            Console.WriteLine($"{method.Title,-22}{skill.Auc,12:F3}{report.Measured.ByFloat?.Skills.GetValueOrDefault(method)?.Auc,12:F3}");
        }

        Console.WriteLine();
        Array.ForEach(report.Claims, claim => Console.WriteLine($"{claim.Verdict,-14}{claim.Paper}"));
        Console.WriteLine();
        Results.WriteFact("report", Path.Join(folder, StudyReport.Page));
    }
}
