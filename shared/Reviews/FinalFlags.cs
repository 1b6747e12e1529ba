using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>
/// The flags that leave the product. Each value takes the first that applies: the file's delayed-mode flag; the latest review that speaks
/// of it; the worst of the centre's real-time flag, the exclusion list's and the model's. Doubts then pass to the values that depend on it.
/// </summary>
/// <remarks>A profile's reviews may be given in any order, and with those that are undone.</remarks>
/// <param name="Position">Null if nobody has judged it. The same holds for the date's flag.</param>
public sealed record FinalFlags(LevelFlags Levels, Flag? Position, Flag? Time, Verdict Verdict)
{
    public static FinalFlags Of(DecidedProfile decided, IReadOnlyList<Review> reviews) =>
        InRealTime(decided, reviews).UnderDelayedMode(decided.Report);

    /// <summary>Those of the values that users read: the adjusted ones in modes A and D, with any accepted calibration.</summary>
    /// <param name="isOffsetRemoved">Whether those values are free of the salinity offset that the model found.</param>
    public static FinalFlags OfAdjusted(DecidedProfile decided, IReadOnlyList<Review> reviews, bool isOffsetRemoved)
    {
        var report = decided.Report;
        var holding = CalibrationEffect.Holding(report.Profile, reviews);
        if (holding is not { Calibration.Verdict: CalibrationVerdict.Correct } || !holding.IsOf(report.Profile))
        {
            return AsCentreAdjusted(decided, reviews, isOffsetRemoved);
        }

        var proposed = Accepted(decided, reviews) ?? AdjustedFlags.OfModel(decided, isOffsetRemoved: false);
        if (isOffsetRemoved || CalibrationEffect.IsOffset(decided.Decision))
        {
            proposed = CalibrationEffect.WithoutModelOffset(proposed, report.Profile);
        }

        var ofCentre = CalibrationEffect.WithoutCentreOffset(AdjustedFlags.OfCentre(report));
        return Derive(decided, CalibrationEffect.WithoutAnsweredDoubts(reviews, holding), ofCentre, proposed).UnderDelayedMode(report);
    }

    /// <summary>What a file's raw flags become. Delayed-mode flags are those of the adjusted values, and have no say in them.</summary>
    public static FinalFlags InRealTime(DecidedProfile decided, IReadOnlyList<Review> reviews) =>
        Derive(decided, reviews, decided.Report.Flags, Accepted(decided, reviews) ?? decided.Flags());

    /// <summary>Those of the model and the reviews alone, as the reviews' columns and messages give them.</summary>
    public static FinalFlags OfReviews(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        var decision = decided.Decision;
        var (proposed, verdict) = UnlessOffsetDenied(decided, reviews, Accepted(decided, reviews) ?? decided.Flags());
        var levels = proposed.AsReviewed(decided.Report.Profile);
        verdict = verdict == Verdict.Unscored ? Verdict.Good : verdict;
        var ofModel = new FinalFlags(levels, decision.PositionFlag, decision.TimeFlag, verdict);
        return ReviewEffect.Apply(ofModel, decided.Report.Profile, ofFile: null, reviews);
    }

    /// <summary>Those of the adjusted values as the file holds them, which no calibration has corrected.</summary>
    internal static FinalFlags AsCentreAdjusted(DecidedProfile decided, IReadOnlyList<Review> reviews, bool isOffsetRemoved)
    {
        var report = decided.Report;
        var proposed = Accepted(decided, reviews) ?? AdjustedFlags.OfModel(decided, isOffsetRemoved);
        return Derive(decided, reviews, AdjustedFlags.OfCentre(report), proposed).UnderDelayedMode(report);
    }

    internal Verdict VerdictOfFlags() => Levels.ToVerdict(Position, Time);

    private static FinalFlags Derive(DecidedProfile decided, IReadOnlyList<Review> reviews, LevelFlags? ofCentre, LevelFlags proposed)
    {
        var (report, decision) = decided;
        var (ofModel, verdict) = UnlessOffsetDenied(decided, reviews, proposed);
        var levels = FlagChange.Raise(ofCentre, ofModel);
        if (decision.ListedFlags is { } listed)
        {
            levels = FlagChange.Raise(levels, listed);
        }

        // Doubts pass before the reviews too, so that clearing a temperature clears no salinity.
        var automatic = new FinalFlags(
            levels.PassDoubts(),
            Worst(report.StationFlags?.Position, decision.PositionFlag),
            Worst(report.StationFlags?.Time, decision.TimeFlag),
            verdict);
        var reviewed = ReviewEffect.Apply(automatic, report.Profile, ofCentre, reviews);
        var final = reviewed with { Levels = reviewed.Levels.PassDoubts() };
        return final with { Verdict = Worst(final.Verdict, final.VerdictOfFlags()) };
    }

    /// <summary>The model's flags and verdict, without its offset if an operator has accepted that the sensor has none.</summary>
    private static (LevelFlags Flags, Verdict Verdict) UnlessOffsetDenied(
        DecidedProfile decided, IReadOnlyList<Review> reviews, LevelFlags proposed)
    {
        var (report, decision) = decided;
        var accepted = CalibrationEffect.IsOffset(decision) ? Review.AcceptedCalibration(report.Profile, reviews) : null;
        if (accepted?.Verdict != CalibrationVerdict.None)
        {
            return (proposed, decision.Verdict);
        }

        var flags = CalibrationEffect.WithoutModelOffset(proposed, report.Profile);
        return (flags, flags.ToVerdict(decision.PositionFlag, decision.TimeFlag));
    }

    /// <summary>The flags that a reviewer accepted on these measurements; null if there are none, or the model still gives them.</summary>
    private static LevelFlags? Accepted(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        var profile = decided.Report.Profile;
        var accepted = Review.Standing(reviews).FindLast(review => review.Accepts && review.IsOf(profile))?.Flags;
        return accepted is null || accepted.HasSameFlags(decided.Flags()) ? null : accepted;
    }

    private static Flag? Worst(Flag? ofCentre, Flag? ofModel)
    {
        var flag = FlagChange.Raise(ofCentre ?? Flag.Blank, ofModel ?? Flag.Blank);
        return flag == Flag.Blank ? null : flag;
    }

    private static Verdict Worst(Verdict said, Verdict ofFlags) => said == Verdict.Bad || ofFlags == Verdict.Good ? said : ofFlags;

    /// <summary>No doubt passes over a delayed-mode flag, since its reviewer has judged that very value.</summary>
    private FinalFlags UnderDelayedMode(ProfileReport report)
    {
        static bool IsGiven(Flag? flag) => flag is not (null or Flag.Blank or Flag.Untested);

        if (report.Labels is not { } labels)
        {
            return this;
        }

        var levels = Levels.Select((parameter, level, flag) => IsGiven(labels.Of(parameter)[level]) ? labels.Of(parameter)[level] : flag);
        var station = report.StationFlags;
        var delayed = this with
        {
            Levels = levels,
            Position = IsGiven(station?.Position) ? station?.Position : Position,
            Time = IsGiven(station?.Time) ? station?.Time : Time,
        };
        return delayed with { Verdict = delayed.VerdictOfFlags() };
    }
}
