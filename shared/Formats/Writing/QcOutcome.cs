using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Writing;

/// <summary>What one pass of quality control found in one profile. Without a review, the flags in a file only ever rise.</summary>
internal sealed record QcOutcome
{
    public required ProfileReport Report { get; init; }

    public required LevelFlags Flags { get; init; }

    public Flag? PositionFlag { get; init; }

    public Flag? TimeFlag { get; init; }

    /// <summary>Test n is bit 2^n, as in HISTORY_QCTEST.</summary>
    public long TestsRun { get; init; }

    /// <summary>Only those whose flags are among the proposed ones.</summary>
    public long TestsFailed { get; init; }

    /// <summary>What the model would add to the salinity, if its flags are there for that offset.</summary>
    public (double Size, double Error)? Correction { get; init; }

    /// <summary>Names the model.</summary>
    public required string Reference { get; init; }

    public ReviewerFlags? Review { get; init; }
}
