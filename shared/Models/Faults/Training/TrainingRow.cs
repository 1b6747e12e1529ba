using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;

namespace ArgoQc.Models.Faults.Training;

/// <summary>A reviewed profile, with what training needs of it in every fold.</summary>
public sealed class TrainingRow
{
    /// <param name="source">Numbers the float.</param>
    /// <param name="shape">Without the values that have failed.</param>
    internal TrainingRow(int source, ProfileReport report, FaultLabel label, Shape shape)
    {
        Source = source;
        Report = report;
        Label = label;
        Station = shape.Station;
        IsFull = ProfileKinds.Of(shape, ScoringRules.All) == ProfileKind.Full;
        IsHeadline = Eligibility.IsHeadline(report.Profile);
        HasUnfailedRejections = Enumerable.Range(0, shape.Column.Count).Any(index => IsUnfailedRejection(shape.Column, index));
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

    /// <summary>Whether the trees judge it.</summary>
    public bool IsFull { get; }

    public bool IsHeadline { get; }

    /// <summary>Whether the reviewer rejected a level at which no binding test has failed a value.</summary>
    public bool HasUnfailedRejections { get; }

    public int Salinities { get; }

    /// <summary>The water as the reviewer left it; null if its salinity was not accepted.</summary>
    public StandardLevels? ReviewedWater { get; }

    /// <summary>A review that gives flags alone, as the portal's do, has left a sound profile's salinity as it was.</summary>
    private static float? CorrectionOf(ProfileReport report, FaultLabel label) =>
        report.PsalCorrection ?? (label.Kind == ReviewKind.Sound ? 0 : null);

    private bool IsUnfailedRejection(WaterColumn column, int index)
    {
        var level = column.Levels[index];
        return Label.IsRejected(level) && float.IsNaN(column.Psal[index]) == float.IsNaN(Report.Profile.Psal[level]);
    }

    private Profile WithoutRejected()
    {
        float[] Blank(float[] values) => [.. values.Select((value, level) => Label.IsRejected(level) ? float.NaN : value)];
        return Report.Profile with { Temp = Blank(Report.Profile.Temp), Psal = Blank(Report.Profile.Psal) };
    }
}
