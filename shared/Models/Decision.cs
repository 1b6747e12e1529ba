using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models;

internal enum Verdict
{
    Good,
    Suspect,
    Bad,
    Unscored,
}

/// <summary>What one model makes of one profile.</summary>
/// <param name="Score">Higher is more normal; null if unscored.</param>
/// <param name="Levels">Null if the model judges only whole profiles.</param>
internal sealed record Decision(string ModelId, Verdict Verdict, double? Score, string Reason, LevelDecisions? Levels = null)
{
    /// <summary>The real-time tests that ran; test n is bit 2^n, as in HISTORY_QCTEST.</summary>
    public long TestsRun { get; init; }

    /// <summary>The real-time tests that failed, in the same form.</summary>
    public long TestsFailed { get; init; }

    /// <summary>The failed tests whose flags this decision does not carry, in the same form.</summary>
    public long TestsOverruled { get; init; }

    /// <summary>For POSITION_QC; null if the model does not judge positions.</summary>
    public Flag? PositionFlag { get; init; }

    /// <summary>For JULD_QC; null if the model does not judge dates.</summary>
    public Flag? TimeFlag { get; init; }

    /// <summary>Null for a good profile, and from a model that names no faults.</summary>
    public FaultKind? Fault { get; init; }

    /// <summary>To be added to the raw salinity; 0 where none is needed, and null if the model gives none.</summary>
    public double? PsalCorrection { get; init; }

    /// <summary>One standard deviation of <see cref="PsalCorrection"/>.</summary>
    public double? PsalCorrectionError { get; init; }

    public static Decision Unscored(string modelId, string reason) => new(modelId, Verdict.Unscored, null, reason);
}

/// <summary>Flags and scores in the profile's order of levels. A higher score is more normal; a missing value has NaN.</summary>
internal sealed record LevelDecisions(LevelFlags Flags, float[] TempScores, float[] PsalScores);

/// <summary>A row of <c>check</c> and <c>export</c>.</summary>
internal sealed record DecidedProfile(ProfileReport Report, Decision Decision);
