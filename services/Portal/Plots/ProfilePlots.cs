using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking.Plots;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Portal.Api;

namespace ArgoQc.Portal.Plots;

/// <summary>One cycle's values, in the file's order of levels; null is a missing value.</summary>
internal sealed record Measurements(int Cycle, float?[] Pres, float?[] Temp, float?[] Psal)
{
    public static Measurements Of(Profile profile) => new(profile.Key.Cycle, Known(profile.Pres), Known(profile.Temp), Known(profile.Psal));

    private static float?[] Known(float[] values) => Array.ConvertAll(values, value => float.IsFinite(value) ? value : (float?)null);
}

/// <summary>The spans that hold the plausible values.</summary>
internal sealed record Axes(PlotRange Pres, PlotRange Temp, PlotRange Psal);

/// <summary>All that the plots of one profile show.</summary>
/// <param name="Flags">Those of the review that holds, or else the model's.</param>
/// <param name="FileFlags">The raw flags that the file came with, if any.</param>
/// <param name="DelayedModeFlags">The adjusted flags of a delayed-mode profile.</param>
/// <param name="Earlier">The primary profiles of the last few cycles, oldest first.</param>
/// <param name="References">What the model compared it with.</param>
internal record ProfilePlots(
    Measurements Levels, FlagStrings Flags, FlagStrings ModelFlags, FlagStrings? FileFlags, FlagStrings? DelayedModeFlags,
    IReadOnlyList<Measurements> Earlier, IReadOnlyList<ReferenceCurve> References, Axes Axes, DensityGrid? Density)
{
    private const int EarlierCycles = 8;

    /// <param name="reviewed">The flags of the review that holds, if any.</param>
    /// <param name="ofFloat">In key order.</param>
    public static ProfilePlots Of(
        DecidedProfile decided, LevelFlags? reviewed, IEnumerable<Profile> ofFloat, IReadOnlyList<ReferenceCurve> references)
    {
        var report = decided.Report;
        var earlier = ofFloat.Where(other => other.Key.Cycle < report.Key.Cycle && other.Key.IsPrimary).TakeLast(EarlierCycles);

        // By the model's flags, so that a review does not move the axes.
        PlotRange Range(Parameter parameter) => PlotRange.Of(report.Profile, decided.Flags(), parameter, references);
        var axes = new Axes(Range(Parameter.Pres), Range(Parameter.Temp), Range(Parameter.Psal));
        return new ProfilePlots(
            Measurements.Of(report.Profile),
            FlagStrings.Of(reviewed ?? decided.Flags()),
            ModelFlags: FlagStrings.Of(decided.Flags()),
            FileFlags: report.Flags is null ? null : FlagStrings.Of(report.Flags),
            DelayedModeFlags: report.Labels is null ? null : FlagStrings.Of(report.Labels),
            [.. earlier.Select(Measurements.Of)],
            references,
            axes,
            report.Profile.Psal.Any(float.IsFinite) ? DensityGrid.Of(axes.Psal, axes.Temp) : null);
    }
}
