using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Portal.Reviews;

/// <summary>What a range review would do to the final flags, if it were saved.</summary>
/// <param name="DelayedModeProfiles">Those of the covered profiles whose flags no review changes.</param>
/// <param name="LoweredFileValues">Those of the lowered values that would fall below the centre's own flag.</param>
internal sealed record RangePreview(
    int Profiles, int DelayedModeProfiles, int RaisedValues, int LoweredValues, int LoweredFileValues, IReadOnlyList<int> LoweredCycles)
{
    public static RangePreview Of(RangeReview range, List<ReviewedProfile> ofFloat)
    {
        var latest = range with { Sequence = long.MaxValue };
        var covered = ofFloat.ConvertAll(profile => profile.Decided.Report).FindAll(report => range.Covers(report.Profile));
        var changes = ofFloat.SelectMany(profile => Changes(latest, profile)).ToList();
        var lowered = changes.FindAll(change => change.IsLowering);
        return new RangePreview(
            covered.Count,
            DelayedModeProfiles: covered.Count(report => report.Labels is not null),
            RaisedValues: changes.Count - lowered.Count,
            LoweredValues: lowered.Count,
            LoweredFileValues: lowered.Count(change => change.IsBelowFile),
            LoweredCycles: [.. lowered.Select(change => change.Cycle).Distinct()]);
    }

    private static IEnumerable<ValueChange> Changes(RangeReview range, ReviewedProfile profile)
    {
        var (decided, reviews) = profile;
        var report = decided.Report;
        var kept = reviews.Where(review => review.Range is null || review.Range.Id != range.Replaces);
        var before = FinalFlags.Of(decided, reviews).Levels;
        var after = FinalFlags.Of(decided, [.. kept, .. range.On([report.Profile])]).Levels;
        foreach (var parameter in Enum.GetValues<Parameter>())
        {
            for (var level = 0; level < report.Profile.Levels; level++)
            {
                var (old, flag) = (before.Of(parameter)[level], after.Of(parameter)[level]);
                if (flag != old)
                {
                    var ofFile = report.Flags?.Of(parameter)[level] ?? Flag.Blank;
                    yield return new ValueChange(report.Key.Cycle, IsLowering: IsBelow(flag, old), IsBelowFile: IsBelow(flag, ofFile));
                }
            }
        }
    }

    private static bool IsBelow(Flag flag, Flag other) => Argo.Profiles.FlagChange.Raise(other, flag) != flag;

    private sealed record ValueChange(int Cycle, bool IsLowering, bool IsBelowFile);
}
