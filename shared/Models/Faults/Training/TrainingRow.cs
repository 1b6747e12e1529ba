using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Training;

/// <summary>A reviewed profile, with what training needs of it in every fold.</summary>
public sealed class TrainingRow
{
    /// <param name="source">Numbers the float.</param>
    public TrainingRow(int source, ProfileReport report, FaultLabel label)
    {
        Source = source;
        Report = report;
        Label = label;
        var shape = new Shape(new WaterColumn(report.Profile));
        Station = shape.Station;
        HasEnoughLevels = shape.HasEnoughLevels;
        Salinities = shape.Psal.Count;

        // Levels that were rejected in a profile that was otherwise kept must not reach the climatology.
        if (label.Kind != ReviewKind.Gross && shape.HasPsal && shape.Water.Deepest >= 0 && CorrectionOf(report, label) is { } correction)
        {
            var accepted = label.RejectedLevels == 0 ? shape : new Shape(new WaterColumn(WithoutRejected()));
            ReviewedWater = accepted.Water.WithPsalAdded(correction);
        }
    }

    public int Source { get; }

    public ProfileReport Report { get; }

    public FaultLabel Label { get; }

    public Station Station { get; }

    public bool HasEnoughLevels { get; }

    public int Salinities { get; }

    /// <summary>The water as the reviewer left it; null if its salinity was not accepted.</summary>
    public StandardLevels? ReviewedWater { get; }

    /// <summary>A review that gives flags alone, as the portal's do, has left a sound profile's salinity as it was.</summary>
    private static float? CorrectionOf(ProfileReport report, FaultLabel label) =>
        report.PsalCorrection ?? (label.Kind == ReviewKind.Sound ? 0 : null);

    private Profile WithoutRejected()
    {
        float[] Blank(float[] values) => [.. values.Select((value, level) => Label.IsRejected(level) ? float.NaN : value)];
        return Report.Profile with { Temp = Blank(Report.Profile.Temp), Psal = Blank(Report.Profile.Psal) };
    }
}
