using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Portal.Api;
using ArgoQc.Reviews;

namespace ArgoQc.Portal.Reviews;

/// <summary>Gives a flag from 1 to 4 to one parameter, on the levels from one to another inclusive.</summary>
internal sealed record FlagChange(Parameter Parameter, int FirstLevel, int LastLevel, int Flag);

/// <summary>
/// Either a decision on the whole profile, or flags from which one follows. With neither, the model's decision is accepted.
/// </summary>
/// <param name="Revision">That of the profile as the reviewer saw it. If it is given and no longer holds, the review is refused.</param>
internal sealed record ReviewRequest(
    Verdict? Decision = null, IReadOnlyList<FlagChange>? Changes = null, string? Note = null,
    int? PositionQc = null, int? TimeQc = null, string? Revision = null)
{
    private const int LongestNote = 2000;
    private const int MostChanges = 1000;

    private bool SetsFlags => Changes is { Count: > 0 } || PositionQc is not null || TimeQc is not null;

    public static Flag ToFlag(int digit) =>
        digit is >= 1 and <= 4 ? Flag.Untested + (byte)digit : throw Refusal.Invalid("A reviewer's flag is from 1 to 4.");

    public static string ToNote(string? note) =>
        note?.Length > LongestNote ? throw Refusal.Invalid($"A note may have {LongestNote:N0} characters.") : note?.Trim() ?? "";

    public Review ToReview(DecidedProfile decided, Review? standing, string reviewer)
    {
        var verdict = Decision ?? (SetsFlags ? null : decided.Decision.Verdict);
        if (verdict == Verdict.Unscored || (Decision is not null && SetsFlags))
        {
            throw Refusal.Invalid(
                "Give either a decision (good, suspect or bad) or changes. An unscored profile has no decision to accept.");
        }

        // Accepting keeps the model's own flags, so a profile that is bad for its position, its date or an offset gains no flag 4.
        var accepts = Decision is null && !SetsFlags;
        var draft = new ReviewDraft(decided, accepts ? null : standing?.ToReviewerFlags(decided.Report.Profile));
        if (verdict is not { } given)
        {
            SetFlags(draft);
        }
        else if (!accepts || (decided.Decision.Levels is null && given != Verdict.Good))
        {
            draft.Decide(given);
        }

        return new Review(Guid.NewGuid(), decided.Report.Key, reviewer, verdict ?? draft.Verdict, ToNote(Note), draft.Flags)
        {
            Chosen = accepts ? null : draft.Chosen,
            PositionFlag = draft.Position,
            TimeFlag = draft.Time,
        };
    }

    private void SetFlags(ReviewDraft draft)
    {
        if (Changes?.Count > MostChanges)
        {
            throw Refusal.Invalid($"A review may have {MostChanges:N0} changes.");
        }

        var levels = draft.Flags.Pres.Length;
        foreach (var change in Changes ?? [])
        {
            if (change is not { Flag: >= 1 and <= 4, FirstLevel: >= 0 } || change.LastLevel < change.FirstLevel
                || change.LastLevel >= levels)
            {
                throw Refusal.Invalid(
                    $"A change gives a flag from 1 to 4 to levels in rising order; this profile has {levels}, counted from 0.");
            }

            draft.Set(change.Parameter, change.FirstLevel..(change.LastLevel + 1), ToFlag(change.Flag));
        }

        draft.Position = PositionQc is { } position ? ToFlag(position) : draft.Position;
        draft.Time = TimeQc is { } time ? ToFlag(time) : draft.Time;
    }
}
