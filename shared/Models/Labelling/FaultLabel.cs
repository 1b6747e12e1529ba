using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Labelling;

/// <summary>What a reviewer's flags and correction say of a profile. It is of the first kind that fits.</summary>
public enum ReviewKind
{
    /// <summary>Half its levels or more are rejected.</summary>
    Gross,

    /// <summary>Its salinity was corrected by more than 0.02.</summary>
    Offset,

    /// <summary>Some level is rejected.</summary>
    Local,

    /// <summary>Its salinity was corrected by 0.01 or more, or a value has flag 3. Neither training nor figures use it.</summary>
    Unclear,

    Sound,
}

/// <summary>The fault label: what reviewers rejected or corrected, less the levels that they reject by convention.</summary>
public sealed class FaultLabel
{
    public const double OffsetFrom = 0.02;
    private const double UnclearFrom = 0.01;

    private readonly bool[] _isRejected;
    private readonly bool[] _isConvention;

    private FaultLabel(ProfileReport report, LevelFlags flags, Label label)
    {
        var profile = report.Profile;
        var column = new WaterColumn(profile);
        bool Has(int level, Flag flag) =>
            (flags.Pres[level] == flag && !float.IsNaN(profile.Pres[level]))
            || (flags.Temp[level] == flag && !float.IsNaN(profile.Temp[level]))
            || (flags.Psal[level] == flag && !float.IsNaN(profile.Psal[level]));
        bool HasFour(int index) => index >= 0 && index < column.Count && Has(column.Levels[index], Flag.Bad);

        _isRejected = new bool[profile.Levels];
        _isConvention = new bool[profile.Levels];
        var hasThree = false;
        for (var index = 0; index < column.Count; index++)
        {
            var level = column.Levels[index];
            hasThree |= Has(level, Flag.ProbablyBad);
            if (!HasFour(index))
            {
                continue;
            }

            _isConvention[level] = !HasFour(index - 1) && !HasFour(index + 1) && Conventions.Fits(column, index);
            _isRejected[level] = !_isConvention[level];
            RejectedLevels += _isRejected[level] ? 1 : 0;
        }

        Kind = label == Label.Paper
            ? KindOf(column.Count, correction: 0, hasThree: false)
            : KindOf(column.Count, Math.Abs(report.PsalCorrection ?? 0), hasThree);
    }

    public ReviewKind Kind { get; }

    public int RejectedLevels { get; }

    /// <summary>Null if the profile is unclear.</summary>
    public bool? IsFaulty => Kind == ReviewKind.Unclear ? null : Kind != ReviewKind.Sound;

    /// <summary>Null if no reviewer has flagged the profile.</summary>
    /// <param name="label">The paper's knows neither corrections nor flag 3, so that no profile is an offset or unclear.</param>
    public static FaultLabel? Of(ProfileReport report, Label label = Label.Fault) =>
        report.Labels is { } flags ? new FaultLabel(report, flags, label) : null;

    /// <param name="level">In the profile's order of levels.</param>
    public bool IsRejected(int level) => _isRejected[level];

    /// <summary>Whether the level has flag 4 only by convention.</summary>
    public bool IsConvention(int level) => _isConvention[level];

    private ReviewKind KindOf(int levels, double correction, bool hasThree)
    {
        if (RejectedLevels > 0 && 2 * RejectedLevels >= levels)
        {
            return ReviewKind.Gross;
        }

        if (correction > OffsetFrom)
        {
            return ReviewKind.Offset;
        }

        if (RejectedLevels > 0)
        {
            return ReviewKind.Local;
        }

        return correction >= UnclearFrom || hasThree ? ReviewKind.Unclear : ReviewKind.Sound;
    }
}
