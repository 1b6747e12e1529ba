using ArgoQc.Argo.Profiles;
using ArgoQc.Portal.Api;
using ArgoQc.Reviews;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Http;

namespace ArgoQc.Portal.Reviews;

/// <summary>Gives a flag from 1 to 4 to every value of one parameter over a range of cycles.</summary>
/// <param name="LastCycle">Without one, the review covers all later cycles. On those still to come it can only raise flags.</param>
/// <param name="Revision">That of the float as the reviewer saw it. If it is given and no longer holds, the review is refused.</param>
/// <param name="Id">One of the caller's making lets it repeat the request, which then stores nothing new.</param>
/// <param name="Replaces">A range that gives way to this one.</param>
internal sealed record RangeRequest(
    Parameter Parameter, int Flag, int FirstCycle, int? LastCycle = null, string? Note = null, string? Revision = null,
    Guid? Id = null, Guid? Replaces = null)
{
    public RangeReview ToRange(string platform, string reviewer)
    {
        if (LastCycle < FirstCycle)
        {
            throw Refusal.Invalid($"The last cycle, {LastCycle}, lies before the first, {FirstCycle}.");
        }

        return new RangeReview
        {
            Id = (Id ?? Guid.NewGuid()).ToString(),
            Platform = platform,
            Parameter = Parameter,
            Flag = ReviewRequest.ToFlag(Flag),
            FirstCycle = FirstCycle,
            LastCycle = LastCycle,
            Reviewer = reviewer,
            Note = ReviewRequest.ToNote(Note),
            Replaces = Replaces?.ToString(),
        };
    }

    /// <summary>Refuses a range that does not fit the float as it is now.</summary>
    public void Check(RangeReview range, List<ReviewedProfile> ofFloat)
    {
        Reviews.Revision.Require(Revision, ofFloat, "saved");
        if (!ofFloat.Exists(profile => range.Covers(profile.Decided.Report.Profile)))
        {
            throw Refusal.Invalid($"No cycle of float {range.Platform} in that range has values of {range.Parameter.ToCode()}.");
        }

        var standing = Review.Standing(ofFloat.SelectMany(profile => profile.Reviews));
        if (range.Replaces is not null && !standing.Exists(review => review.Range?.Id == range.Replaces))
        {
            throw new Refusal(StatusCodes.Status409Conflict, "Your review was not saved: the range that it edits no longer stands.");
        }
    }
}
