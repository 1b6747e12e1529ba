using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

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

    /// <summary>
    /// The review of one profile that follows from its float's ranges; null if none covers it. It takes its last range's place in the
    /// order of reviews, so a later review of the profile alone outranks it.
    /// </summary>
    /// <param name="own">The profile's reviews that are not undone, newest first.</param>
    /// <param name="ofFloat">Oldest first.</param>
    public static Review? Derive(DecidedProfile decided, List<Review> own, List<RangeReview> ofFloat)
    {
        var profile = decided.Report.Profile;
        var covering = ofFloat.FindAll(range => range.UndoneAt is null && range.Covers(profile));
        if (covering is not [.., var last])
        {
            return null;
        }

        var beneath = own.Find(review => review.RangeId is null && review.Sequence < last.Sequence);
        var ranges = covering.FindAll(range => beneath is null || range.Sequence > beneath.Sequence);
        var draft = new ReviewDraft(decided, beneath?.ToReviewerFlags(profile));
        ranges.ForEach(range => draft.SetAll(range.Parameter, range.Flag));
        return new Review(Guid.NewGuid(), profile.Key, last.Reviewer, draft.Verdict, last.Note, draft.Flags)
        {
            Chosen = draft.Chosen,
            PositionFlag = draft.Position,
            TimeFlag = draft.Time,
            RangeId = Guid.Parse(last.Id),
            Basis = $"{profile.Levels} {beneath?.Id} {string.Join(' ', ranges.Select(range => range.Id))}",
            Sequence = last.Sequence,
        };
    }
}
