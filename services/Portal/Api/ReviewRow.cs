using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Portal.Api;

/// <summary>A final flag that a review changed: on a run of levels of pres, temp or psal, or of the position or the time.</summary>
internal sealed record ReviewChange(string Parameter, int? FirstLevel, int? LastLevel, int? OldFlag, int? NewFlag)
{
    public static List<ReviewChange> Between(FinalFlags before, FinalFlags after)
    {
        static ReviewChange OfStation(string name, Flag? old, Flag? flag) =>
            new(name, FirstLevel: null, LastLevel: null, old?.ToDigit(), flag?.ToDigit());

        var ofLevels = FlagChange.Differences(before.Levels, after.Levels).Select(
            run => new ReviewChange(run.Parameter.ToLowerInvariant(), run.First, run.Last, run.Old.ToDigit(), run.New.ToDigit()));
        ReviewChange[] ofStation = [OfStation("position", before.Position, after.Position), OfStation("time", before.Time, after.Time)];
        return [.. ofLevels, .. ofStation.Where(change => change.OldFlag != change.NewFlag)];
    }
}

/// <param name="Decision">Like the flags, that of the model under this review and the earlier ones that stand.</param>
/// <param name="PositionQc">Null unless a reviewer set it. The same holds for the date's flag.</param>
/// <param name="RangeId">The range review that this one stands for, if any.</param>
/// <param name="Accepts">Whether it upholds the model's flags.</param>
/// <param name="IsOutdated">Whether the measurements are not those that the reviewer saw, so that it can only raise flags.</param>
/// <param name="CalibrationId">The accepted calibration that this one stands for, if any.</param>
internal sealed record ReviewRow(
    Guid Id, string Reviewer, DateTime ReviewedAt, Verdict Decision, string Note, FlagStrings Flags, string? UndoneBy, DateTime? UndoneAt,
    int? PositionQc, int? TimeQc, Guid? RangeId, IReadOnlyList<ReviewChange> Changes, bool Accepts, bool IsOutdated,
    Guid? CalibrationId, CalibrationVerdict? CalibrationVerdict)
{
    public static ReviewRow Of(Review review, ReviewedProfile profile)
    {
        var (decided, reviews) = profile;
        var after = ReviewSummary.After(review, decided, reviews);
        return new ReviewRow(
            review.Id, review.Reviewer, review.ReviewedAt, after.Flags.Verdict, review.Note, FlagStrings.Of(after.Flags.Levels),
            review.UndoneBy, review.UndoneAt, after.PositionFlag?.ToDigit(), after.TimeFlag?.ToDigit(),
            RangeId: review.Range is null ? null : Guid.Parse(review.Range.Id),
            ReviewChange.Between(FinalFlags.InRealTime(decided, review.Earlier(reviews)), FinalFlags.InRealTime(decided, after.Holding)),
            review.Accepts,
            IsOutdated: !review.IsOf(decided.Report.Profile),
            review.CalibrationId,
            review.Calibration?.Verdict);
    }
}
