using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Paper;

namespace ArgoQc.Models.Faults.Training;

/// <summary>Copies of a profile with a fault planted in them.</summary>
public static class Spoiling
{
    /// <param name="level">The one level to change, or null for all.</param>
    public static Profile AddToPsal(Profile profile, float size, int? level = null) =>
        profile with { Psal = Add(profile.Psal, size, level) };

    /// <inheritdoc cref="AddToPsal"/>
    public static Profile AddToTemp(Profile profile, float size, int? level = null) =>
        profile with { Temp = Add(profile.Temp, size, level) };

    public static Profile ScalePres(Profile profile, float factor) =>
        profile with { Pres = Array.ConvertAll(profile.Pres, pres => pres * factor) };

    /// <summary>The complete level nearest to a pressure, other than the first and the last; null if there is none.</summary>
    public static int? LevelNear(Profile profile, float pres) => Enumerable.Range(0, profile.Levels)
        .Where(level => Eligibility.IsComplete(profile, level))
        .Skip(1)
        .SkipLast(1)
        .Select(level => (int?)level)
        .MinBy(level => Math.Abs(profile.Pres[level.GetValueOrDefault()] - pres));

    private static float[] Add(float[] values, float size, int? only) =>
        [.. values.Select((value, level) => only is null || level == only ? value + size : value)];
}
