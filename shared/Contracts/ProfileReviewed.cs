namespace ArgoQc.Contracts;

/// <summary>A person has reviewed a profile, or a review has been undone. It may be repeated.</summary>
public sealed record ProfileReviewed
{
    /// <summary>The same in the message that undoes this review.</summary>
    public required Guid ReviewId { get; init; }

    public required string Platform { get; init; }

    public required int Cycle { get; init; }

    /// <summary>A or D.</summary>
    public required string Direction { get; init; }

    public required int Profile { get; init; }

    public required string Reviewer { get; init; }

    /// <summary>Of a profile's reviews that are not undone, the latest holds.</summary>
    public required DateTime ReviewedAt { get; init; }

    /// <summary>good, suspect or bad.</summary>
    public required string Decision { get; init; }

    public required string Note { get; init; }

    /// <summary>One Argo flag for each level, as in a profile file.</summary>
    public required string PresQc { get; init; }

    public required string TempQc { get; init; }

    public required string PsalQc { get; init; }

    /// <summary>The position's Argo flag; null unless the reviewer set it.</summary>
    public int? PositionQc { get; init; }

    /// <summary>The date's Argo flag; null unless the reviewer set it.</summary>
    public int? TimeQc { get; init; }

    /// <summary>Null while the review stands.</summary>
    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }
}
