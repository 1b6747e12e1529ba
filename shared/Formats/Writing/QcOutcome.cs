using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing;

/// <summary>What goes into the copy of one profile. Without a review, the flags in a file only ever rise.</summary>
internal sealed record QcOutcome(DecidedProfile Decided, IReadOnlyList<Review> Reviews)
{
    public ProfileReport Report => Decided.Report;

    public Decision Decision => Decided.Decision;

    /// <summary>Only those whose flags are among the model's, in the form of HISTORY_QCTEST.</summary>
    public long TestsFailed => Decision.TestsFailed & ~Decision.TestsOverruled;

    /// <summary>Whether the model or a reviewer has said anything of it.</summary>
    public bool IsJudged =>
        Decision.Verdict != Verdict.Unscored || Decision.Levels is not null || TestsFailed != 0 || Review.Standing(Reviews).Count > 0;
}
