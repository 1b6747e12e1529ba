using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Labelling;

/// <summary>What counts as bad.</summary>
public enum Label
{
    /// <summary>See <see cref="FaultLabel"/>.</summary>
    Fault,

    /// <summary>See <see cref="Labels"/>.</summary>
    Paper,
}

/// <summary>The paper's label: a measured value with the reviewer's flag 4 is bad. Flag 3 is not.</summary>
public static class Labels
{
    /// <summary>Whether the profile holds a bad level; null if no reviewer has flagged it.</summary>
    public static bool? IsBad(ProfileReport report) => report.Labels is null ? null : BadLevels(report) > 0;

    /// <summary>The same under either label; null also if the fault label leaves the profile out as unclear.</summary>
    public static bool? IsBad(ProfileReport report, Label label) => label == Label.Paper ? IsBad(report) : FaultLabel.Of(report)?.IsFaulty;

    /// <summary>How many levels hold a bad value of any parameter.</summary>
    public static int BadLevels(ProfileReport report)
    {
        if (report.Labels is not { } flags)
        {
            return 0;
        }

        var profile = report.Profile;
        var count = 0;
        for (var level = 0; level < profile.Levels; level++)
        {
            var isBad = IsBad(profile.Pres[level], flags.Pres[level])
                || IsBad(profile.Temp[level], flags.Temp[level])
                || IsBad(profile.Psal[level], flags.Psal[level]);
            count += isBad ? 1 : 0;
        }

        return count;
    }

    /// <summary>Whether half the levels or more are bad, as with a drifting sensor.</summary>
    public static bool IsGrosslyBad(ProfileReport report)
    {
        var bad = BadLevels(report);
        return bad > 0 && 2 * bad >= report.Profile.Levels;
    }

    public static bool IsBad(float value, Flag flag) => flag == Flag.Bad && !float.IsNaN(value);
}
