using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Training;

/// <summary>Checks and describes the labelled profiles that a model learns from.</summary>
public static class TrainingSet
{
    public const int MinimumProfiles = 20;

    /// <summary>Why nothing can be learned from these labels, or null if something can.</summary>
    /// <param name="kind">What the profiles are, as in "delayed-mode profiles".</param>
    public static string? ValidationError(IReadOnlyCollection<bool> isBad, string kind)
    {
        var bad = isBad.Count(label => label);
        if (isBad.Count < MinimumProfiles)
        {
            return $"training needs {MinimumProfiles} or more {kind}, and there are {isBad.Count}";
        }

        if (bad == 0 || bad == isBad.Count)
        {
            return $"training needs both classes, and all {isBad.Count} {kind} are {(bad == 0 ? "normal" : "bad")}";
        }

        return null;
    }

    public static void Require(IEnumerable<ProfileReport> reports, string kind)
    {
        if (ValidationError([.. reports.Select(report => Labels.IsBad(report) == true)], kind) is { } error)
        {
            throw new TrainingException(error);
        }
    }

    public static TrainingData Describe(IReadOnlyCollection<ProfileReport> reports, Label label) => new(
        reports.Count,
        reports.Count(report => Labels.IsBad(report, label) == true),
        [.. reports.Select(report => report.Key.Platform).Distinct().Order(StringComparer.Ordinal)]);
}
