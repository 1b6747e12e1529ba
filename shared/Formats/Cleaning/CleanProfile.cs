using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Cleaning;

/// <summary>A level with a usable pressure. Any other value is NaN unless it is usable.</summary>
/// <param name="Level">Its place in the file, from 0.</param>
public readonly record struct CleanLevel(int Level, float Pres, float Temp, float Psal, float PsalError);

/// <summary>The usable values of one profile. Its time and its position are null if their final flag is 3 or 4.</summary>
public sealed record CleanProfile
{
    public required ProfileKey Key { get; init; }

    public required char DataMode { get; init; }

    public DateTime? Time { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public required IReadOnlyList<CleanLevel> Levels { get; init; }

    /// <summary>What was added to the file's salinities; NaN if none of them is usable.</summary>
    public float PsalCorrection { get; init; } = float.NaN;

    /// <summary>What was kept of this profile, and what was dropped.</summary>
    public required CleanTally Tally { get; init; }

    /// <summary>Null unless the store's changes were asked for.</summary>
    public Change? Change { get; init; }

    public static bool IsUsable(Flag flag) => flag is Flag.Good or Flag.ProbablyGood or Flag.Changed or Flag.Estimated;

    /// <summary>With an accepted calibration, else the computed one, else the model's own correction.</summary>
    public static CleanProfile Of(DecidedProfile decided, IReadOnlyList<Review> reviews, SalinityCalibration? computed = null) =>
        Of(decided, reviews, SalinityCorrection.Of(decided, reviews, computed));

    /// <exception cref="ArgumentException">The report lacks its adjusted values, for which the raw ones must not pass.</exception>
    public static CleanProfile Of(DecidedProfile decided, IReadOnlyList<Review> reviews, SalinityCorrection correction)
    {
        var report = decided.Report;
        if (report.LacksAdjusted)
        {
            throw new ArgumentException($"{report.Key} is in mode {report.DataMode}, but lacks its adjusted values.", nameof(decided));
        }

        var values = new UsableValues(decided, reviews, correction);
        var levels = values.ToLevels();
        var hasPosition = values.Final.Position?.IsDoubt() != true;
        var hasTime = values.Final.Time?.IsDoubt() != true;
        var hasSalinity = values.Tally.Kept(Parameter.Psal) > 0;
        var clean = new CleanProfile
        {
            Key = report.Key,
            DataMode = report.DataMode,
            Time = hasTime ? report.Profile.Time : null,
            Latitude = hasPosition ? report.Profile.Latitude : null,
            Longitude = hasPosition ? report.Profile.Longitude : null,
            Levels = levels,
            PsalCorrection = hasSalinity ? (float)correction.Size : float.NaN,
            Tally = values.Tally,
        };
        values.Tally.CountProfile(clean);
        return clean;
    }
}
