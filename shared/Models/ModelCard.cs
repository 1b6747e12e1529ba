using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Lasso;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;

namespace ArgoQc.Models;

/// <summary>What a model file says of itself. It holds no clock time, so the same data and recipe give the same card.</summary>
public sealed record ModelCard
{
    public required TrainingRecipe Recipe { get; init; }

    public required TrainingData TrainedOn { get; init; }

    public required Thresholds Thresholds { get; init; }

    /// <summary>How near the LASSO came to its optimum; null for other methods.</summary>
    public FitSummary? Fit { get; init; }

    /// <summary>Null if there were too few floats to hold any out.</summary>
    public Skill? Skill { get; init; }
}

/// <param name="Floats">The platforms, in key order.</param>
public sealed record TrainingData(int Profiles, int BadProfiles, IReadOnlyList<string> Floats);

/// <summary>
/// A profile is bad if its score is below <paramref name="Bad"/>, else suspect if it is below <paramref name="Suspect"/>.
/// </summary>
public sealed record Thresholds(double Bad, double Suspect)
{
    public Verdict Judge(double score)
    {
        if (score < Bad)
        {
            return Verdict.Bad;
        }

        return score < Suspect ? Verdict.Suspect : Verdict.Good;
    }
}

/// <param name="DualityGap">The objective is no further than this above its minimum.</param>
public sealed record FitSummary(double Objective, double DualityGap, int Nonzero, bool Converged)
{
    public static FitSummary Of(LassoFit fit) => new(fit.Objective, fit.DualityGap, fit.Nonzero, fit.Converged);
}

/// <summary>Skill on floats that were held out while it was measured.</summary>
/// <param name="Split">How they were held out, in words.</param>
/// <param name="Roc">The thinned curve, by rising threshold.</param>
public sealed record Skill(
    string Split, int Profiles, double Auc, double CaughtAt1Percent, double CaughtAt5Percent, IReadOnlyList<RocPoint> Roc)
{
    private const int CurvePoints = 400;

    /// <summary>The threshold that gave this share of false alarms, between the points of the curve.</summary>
    public double ThresholdAt(double falseAlarmRate)
    {
        if (falseAlarmRate is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(falseAlarmRate), falseAlarmRate, "A rate lies between 0 and 1.");
        }

        var below = Roc.Last(point => point.FalsePositiveRate <= falseAlarmRate);
        var above = Roc.FirstOrDefault(point => point.FalsePositiveRate > falseAlarmRate, below);
        var share = above == below ? 0 : (falseAlarmRate - below.FalsePositiveRate) / (above.FalsePositiveRate - below.FalsePositiveRate);
        return double.Lerp(below.Threshold, above.Threshold, share);
    }

    /// <summary>Measures on the eligible ascending profiles. Null unless they hold both classes.</summary>
    public static Skill? Of(string split, IReadOnlyList<ProfileReport> reports, IReadOnlyList<double> scores, Label label)
    {
        List<double> counted = [];
        List<bool> labels = [];
        foreach (var (report, score) in reports.Zip(scores))
        {
            if (Eligibility.IsHeadline(report.Profile) && Labels.IsBad(report, label) is { } isBad)
            {
                counted.Add(score);
                labels.Add(isBad);
            }
        }

        if (RocCurve.Of([.. counted], [.. labels]) is not { } roc)
        {
            return null;
        }

        return new Skill(
            split, counted.Count, roc.Auc, roc.At(0.01).TruePositiveRate, roc.At(0.05).TruePositiveRate, roc.Thinned(CurvePoints));
    }
}
