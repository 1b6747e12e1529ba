using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage;

/// <summary>One flag for every value of one parameter over a range of cycles. Its properties are its columns.</summary>
public sealed record RangeReview
{
    public required string Id { get; init; }

    public required string Platform { get; init; }

    public required Parameter Parameter { get; init; }

    public required Flag Flag { get; init; }

    public required int FirstCycle { get; init; }

    /// <summary>Null covers all later cycles, and those still to come.</summary>
    public int? LastCycle { get; init; }

    public required string Reviewer { get; init; }

    public string Note { get; init; } = "";

    /// <summary>The float's revision, which orders it among the float's reviews of both kinds.</summary>
    public long Sequence { get; init; }

    public DateTime ReviewedAt { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    public bool Covers(Profile profile) =>
        profile.Key.Cycle >= FirstCycle && profile.Key.Cycle <= (LastCycle ?? int.MaxValue)
        && profile.Values(Parameter).Any(float.IsFinite);

    /// <summary>The review of one profile that follows from ranges.</summary>
    /// <param name="beneath">The profile's own review from before the ranges, if any.</param>
    /// <param name="ranges">Oldest first.</param>
    internal static Review Combine(DecidedProfile decided, Review? beneath, List<RangeReview> ranges)
    {
        var draft = new ReviewDraft(decided, beneath?.ToReviewerFlags(decided.Report.Profile));
        ranges.ForEach(range => draft.SetAll(range.Parameter, range.Flag));
        var last = ranges[^1];
        return new Review(Guid.NewGuid(), decided.Report.Key, last.Reviewer, draft.Verdict, last.Note, draft.Flags)
        {
            Chosen = draft.Chosen,
            PositionFlag = draft.Position,
            TimeFlag = draft.Time,
            RangeId = Guid.Parse(last.Id),
        };
    }
}
