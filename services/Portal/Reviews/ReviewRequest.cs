using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Portal.Api;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Portal.Reviews;

/// <summary>Gives a flag from 1 to 4 to one parameter, on the levels from one to another inclusive.</summary>
internal sealed record FlagChange(Parameter Parameter, int FirstLevel, int LastLevel, int Flag);

/// <summary>
/// Either a decision on the whole profile, or flags from which one follows. With neither, the model's decision is accepted.
/// </summary>
/// <param name="Revision">That of the profile as the reviewer saw it. If it is given and no longer holds, the review is refused.</param>
/// <param name="Id">One of the caller's making lets it repeat the request, which then stores nothing new.</param>
internal sealed record ReviewRequest(
    Verdict? Decision = null, IReadOnlyList<FlagChange>? Changes = null, string? Note = null,
    int? PositionQc = null, int? TimeQc = null, string? Revision = null, Guid? Id = null)
{
    private const int LongestNote = 2000;
    private const int MostChanges = 1000;

    private bool SetsFlags => Changes is { Count: > 0 } || PositionQc is not null || TimeQc is not null;

    public static Flag ToFlag(int digit) =>
        digit is >= 1 and <= 4 ? Flag.Untested + (byte)digit : throw Refusal.Invalid("A reviewer's flag is from 1 to 4.");

    public static string ToNote(string? note) =>
        note?.Length > LongestNote ? throw Refusal.Invalid($"A note may have {LongestNote:N0} characters.") : note?.Trim() ?? "";

    public Review ToReview(ReviewedProfile reviewed, string reviewer)
    {
        var (decided, earlier) = reviewed;
        var verdict = Decision ?? (SetsFlags ? null : decided.Decision.Verdict);
        if (verdict == Verdict.Unscored || (Decision is not null && SetsFlags))
        {
            throw Refusal.Invalid(
                "Give either a decision (good, suspect or bad) or changes. An unscored profile has no decision to accept.");
        }

        var profile = decided.Report.Profile;
        var review = new Review
        {
            Id = Id.GetValueOrDefault(),
            Key = profile.Key,
            Reviewer = reviewer,
            Note = ToNote(Note),
            Fingerprint = Review.FingerprintOf(profile),
        };
        if (!SetsFlags)
        {
            var verdicts = new Verdicts(decided, earlier);
            return Decision is { } given ? verdicts.Give(review, given) : verdicts.Accept(review);
        }

        return review with
        {
            Flags = Changes is [_, ..] ? ToFlags(Changes, profile.Levels) : null,
            PositionFlag = PositionQc is { } position ? ToFlag(position) : null,
            TimeFlag = TimeQc is { } time ? ToFlag(time) : null,
        };
    }

    private static LevelFlags ToFlags(IReadOnlyList<FlagChange> changes, int levels)
    {
        if (changes.Count > MostChanges)
        {
            throw Refusal.Invalid($"A review may have {MostChanges:N0} changes.");
        }

        var flags = LevelFlags.Blank(levels);
        foreach (var change in changes)
        {
            if (change is not { Flag: >= 1 and <= 4, FirstLevel: >= 0 } || change.LastLevel < change.FirstLevel
                || change.LastLevel >= levels)
            {
                throw Refusal.Invalid(
                    $"A change gives a flag from 1 to 4 to levels in rising order; this profile has {levels}, counted from 0.");
            }

            flags.Of(change.Parameter).AsSpan(change.FirstLevel..(change.LastLevel + 1)).Fill(ToFlag(change.Flag));
        }

        return flags;
    }
}
