using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Reviews;

/// <summary>Lays a profile's reviews over its flags, oldest first. One lowers flags only on measurements that its reviewer saw.</summary>
internal static class ReviewEffect
{
    /// <param name="ofFile">The centre's share in the flags.</param>
    public static FinalFlags Apply(FinalFlags start, Profile profile, LevelFlags? ofFile, IReadOnlyList<Review> reviews)
    {
        if (reviews.Count == 0)
        {
            return start;
        }

        var fingerprint = Review.FingerprintOf(profile);
        var calibration = CalibrationEffect.Holding(profile, reviews);
        var flags = start;

        // A profile can be bad without a flag 4, as for an offset. So the last verdict holds while the flags say what they did then.
        var (lastVerdict, ofFlagsThen) = (start.Verdict, start.VerdictOfFlags());
        foreach (var review in Review.Standing(reviews))
        {
            var isSeen = review.Fingerprint == fingerprint;
            flags = review.Range is { } range ? ApplyRange(flags, range, isSeen, profile, ofFile) : ApplyOwn(flags, review, isSeen);
            if (review.Id == calibration?.Id && review.Calibration?.Verdict == CalibrationVerdict.Reject)
            {
                flags = flags with { Levels = CalibrationEffect.Reject(flags.Levels, profile) };
            }

            if (isSeen && review.Verdict is { } said)
            {
                (lastVerdict, ofFlagsThen) = (said, flags.VerdictOfFlags());
            }
            else if (isSeen && review.Range?.Flag == Flag.ProbablyBad)
            {
                lastVerdict = flags.VerdictOfFlags();
                ofFlagsThen = lastVerdict;
            }
        }

        var ofFlags = flags.VerdictOfFlags();
        return flags with { Verdict = ofFlags == ofFlagsThen ? lastVerdict : ofFlags };
    }

    private static FinalFlags ApplyOwn(FinalFlags flags, Review review, bool isSeen)
    {
        Flag? OfStation(Flag? old, Flag? said) => said is { } flag ? Change(old ?? Flag.Blank, flag, mayLower: isSeen) : old;

        var levels = flags.Levels;

        // Levels mean nothing to a version that has another number of them.
        if (review is { Accepts: false, Flags: { } stated } && stated.Pres.Length == levels.Pres.Length)
        {
            levels = levels.Select((parameter, level, old) => Change(old, stated.Of(parameter)[level], mayLower: isSeen));
        }

        return flags with
        {
            Levels = levels,
            Position = OfStation(flags.Position, review.PositionFlag),
            Time = OfStation(flags.Time, review.TimeFlag),
        };
    }

    private static FinalFlags ApplyRange(FinalFlags flags, RangeReview range, bool isSeen, Profile profile, LevelFlags? ofFile)
    {
        var rejectsFew = RejectsFew(flags.Levels.Of(range.Parameter));
        var fileFlags = ofFile?.Of(range.Parameter);
        var fileRejectsFew = fileFlags is not null && RejectsFew(fileFlags);

        // Doubting a sensor with flag 3 leaves the flag 4 of a few values, such as a spike's.
        bool KeepsRejection(int level) =>
            range.Flag == Flag.ProbablyBad && (rejectsFew || (fileRejectsFew && fileFlags?[level] == Flag.Bad));

        bool MayLower(int level) => isSeen && !KeepsRejection(level) && !OceanRange.Excludes(profile, range.Parameter, level);

        var levels = flags.Levels.Select(
            (parameter, level, old) => parameter == range.Parameter ? Change(old, range.Flag, MayLower(level)) : old);
        return flags with { Levels = levels };
    }

    private static bool RejectsFew(ReadOnlySpan<Flag> flags) => 2 * flags.Count(Flag.Bad) < flags.Length - flags.Count(Flag.Missing);

    private static Flag Change(Flag old, Flag said, bool mayLower)
    {
        // To call an untested value good is to pass it, which also needs a look.
        if (said == Flag.Blank || (said == Flag.Good && !mayLower))
        {
            return old;
        }

        return FlagChange.Lowers(old, said) && mayLower ? said : FlagChange.Raise(old, said);
    }
}
