using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Paper;

/// <summary>Which profiles the paper's model covers.</summary>
public static class Eligibility
{
    private const int MinimumLevels = 5;
    public const float MinimumSpan = 1000;

    /// <summary>Why the profile is not covered, or null if it is.</summary>
    public static string? ValidationError(Profile profile)
    {
        if (!profile.Key.IsPrimary)
        {
            return "not the primary profile of its cycle";
        }

        var complete = 0;
        float shallowest = float.PositiveInfinity;
        float deepest = float.NegativeInfinity;
        for (var level = 0; level < profile.Levels; level++)
        {
            complete += IsComplete(profile, level) ? 1 : 0;
            shallowest = float.MinNumber(shallowest, profile.Pres[level]);
            deepest = float.MaxNumber(deepest, profile.Pres[level]);
        }

        if (complete < MinimumLevels)
        {
            return $"{complete} of its levels have pressure, temperature and salinity; the paper's model needs {MinimumLevels}";
        }

        var span = deepest - shallowest;
        return span > MinimumSpan ? null : $"spans {span:F0} dbar; the paper's model needs more than {MinimumSpan}";
    }

    /// <summary>Headline figures are measured on eligible ascending profiles.</summary>
    public static bool IsHeadline(Profile profile) => profile.Key.Direction == Direction.Ascending && ValidationError(profile) is null;

    public static bool IsComplete(Profile profile, int level) =>
        !float.IsNaN(profile.Pres[level]) && !float.IsNaN(profile.Temp[level]) && !float.IsNaN(profile.Psal[level]);
}
