using ArgoQc.Study.Experiments;
using ArgoQc.Study.Measures;
using ArgoQc.Study.Report;

namespace ArgoQc.Study;

/// <summary>Runs the experiments of Sugiura and Hosoda (2020), and some that they lack, and writes the report.</summary>
public static class PaperStudy
{
    public const string StepFolder = ".steps";

    /// <returns>The report, and how many fits were found saved in the folder.</returns>
    public static (StudyReport Report, int Reused) Run(
        Sample sample, StudyPlan plan, string folder, IProgress<string>? progress, CancellationToken cancellation)
    {
        // A folder that cannot be made must fail now, not after the first fit.
        var steps = new SavedSteps(Directory.CreateDirectory(Path.Join(folder, StepFolder)).FullName, sample, plan.Seed);
        var trials = new Trials(new Workbench(sample, plan, steps, progress, cancellation));
        progress?.Report("measuring and drawing");
        var report = new StudyReport(new Measurements(sample, plan, trials, cancellation));
        cancellation.ThrowIfCancellationRequested();
        report.Write(folder);
        return (report, steps.Reused);
    }
}
