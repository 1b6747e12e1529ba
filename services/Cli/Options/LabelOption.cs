using System.CommandLine;
using ArgoQc.Formats.Reading;
using ArgoQc.Models.Training;

namespace ArgoQc.Cli.Options;

/// <summary>Where <c>train</c> and <c>evaluate</c> find their labels.</summary>
internal static class LabelOption
{
    public static Option<string> Source { get; } = new Option<string>("--labels-from")
    {
        Description = "auto takes delayed-mode flags, and a table's label column or own flags; delayed takes only the first; "
            + "flags takes any file's plain flags, even a centre's real-time ones.",
        DefaultValueFactory = _ => "auto",
    }.AcceptOnlyFromAmong("auto", "delayed", "flags");

    /// <summary>The options for reading, with the source of the labels.</summary>
    public static ReadOptions Get(ParseResult parsed) =>
        ReadingOptions.Get(parsed) with { Labels = Enum.Parse<LabelSource>(parsed.GetRequiredValue(Source), ignoreCase: true) };

    /// <param name="need">What the command needs, which begins the message.</param>
    /// <exception cref="TrainingException">There are profiles, and none has a label.</exception>
    public static void RequireAny(FloatStream floats, string need)
    {
        var reports = floats.Floats().SelectMany(profiles => profiles.Reports);
        if (floats.FloatCount > 0 && reports.All(report => report.Labels is null))
        {
            throw new TrainingException(
                $"{need}, and there are no delayed-mode profiles and no labels of your own. In a table, give a column 'label' with good "
                + "or bad, or the columns 'temp_qc' and 'psal_qc' with Argo's flags; --column label=HEADING names another. "
                + $"{Source.Name} flags takes the plain flags of any file");
        }
    }
}
