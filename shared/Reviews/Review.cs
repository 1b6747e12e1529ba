using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>A person's last word on a profile, with a flag for every level.</summary>
public sealed record Review(Guid Id, ProfileKey Key, string Reviewer, Verdict Verdict, string Note, LevelFlags Flags)
{
    /// <summary>The flags that the person set outright, and blanks elsewhere; null if there are none.</summary>
    public LevelFlags? Chosen { get; init; }

    /// <summary>Null unless the person set it. The same holds for the date's.</summary>
    public Flag? PositionFlag { get; init; }

    public Flag? TimeFlag { get; init; }

    /// <summary>The range review that this one follows from, if any.</summary>
    public Guid? RangeId { get; init; }

    /// <summary>Names all that such a review was made from, so that it is made again only if that changes.</summary>
    public string? Basis { get; init; }

    /// <summary>The float's revision, which orders its reviews.</summary>
    public long Sequence { get; init; }

    public DateTime ReviewedAt { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    /// <summary>Null if the profile has since been revised to another number of levels.</summary>
    public LevelFlags? FlagsFor(Profile profile) => Flags.Pres.Length == profile.Levels ? Flags : null;

    public ReviewerFlags ToReviewerFlags(Profile profile)
    {
        var levels = FlagsFor(profile);
        return new ReviewerFlags(Reviewer, levels, levels is null ? null : Chosen, PositionFlag, TimeFlag);
    }
}
