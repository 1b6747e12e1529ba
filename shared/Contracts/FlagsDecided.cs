namespace ArgoQc.Contracts;

/// <summary>One model has decided on some profiles, and the decisions are stored.</summary>
public sealed record FlagsDecided
{
    public required string ModelId { get; init; }

    public required IReadOnlyList<ProfileDecision> Decisions { get; init; }
}

/// <summary>A decision on one profile. The names are those of <c>export</c>'s columns.</summary>
public sealed record ProfileDecision
{
    /// <summary>The same whenever this decision is repeated, in whatever batch.</summary>
    public required Guid Id { get; init; }

    /// <summary>Of two decisions on one profile, that with the higher revision holds.</summary>
    public required long Revision { get; init; }

    public required string Platform { get; init; }

    public required int Cycle { get; init; }

    /// <summary>A or D.</summary>
    public required string Direction { get; init; }

    /// <summary>Counts the profiles of one cycle and direction from 0, the primary.</summary>
    public required int Profile { get; init; }

    public DateTime? Time { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>Higher is more normal; null if unscored.</summary>
    public double? Score { get; init; }

    /// <summary>good, suspect, bad or unscored.</summary>
    public required string Decision { get; init; }

    public required string Reason { get; init; }

    /// <summary>One Argo flag for each level, as in a profile file; null if the model judges only whole profiles.</summary>
    public string? PresQc { get; init; }

    public string? TempQc { get; init; }

    public string? PsalQc { get; init; }

    /// <summary>The numbers of the real-time tests that failed, with blanks between them; null if the model runs none.</summary>
    public string? TestsFailed { get; init; }

    /// <summary>The position's Argo flag; null if the model does not judge it.</summary>
    public int? PositionQc { get; init; }

    /// <summary>The date's Argo flag; null if the model does not judge it.</summary>
    public int? TimeQc { get; init; }

    /// <summary>A word that <c>docs/cli.md</c> lists; null for a good profile, and from a model that names no faults.</summary>
    public string? Fault { get; init; }

    /// <summary>To be added to the raw salinity; 0 where none is needed, and null if the model gives none.</summary>
    public double? PsalCorrection { get; init; }

    /// <summary>One standard deviation of <see cref="PsalCorrection"/>.</summary>
    public double? PsalCorrectionError { get; init; }

    /// <summary>PRES, TEMP or PSAL; null unless the fault is one parameter's.</summary>
    public string? FaultParameter { get; init; }

    /// <summary>The pressure of the shallowest level that the fault flags, in dbar.</summary>
    public double? FaultTopPres { get; init; }

    /// <summary>That of the deepest.</summary>
    public double? FaultBottomPres { get; init; }

    /// <summary>The first measurement that the reason gives, with its sign.</summary>
    public double? FaultSize { get; init; }
}
