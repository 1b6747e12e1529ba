using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

public enum Verdict
{
    Good,
    Suspect,
    Bad,
    Unscored,
}

public static class VerdictExtensions
{
    /// <summary>Whether the verdict is suspect or bad.</summary>
    public static bool IsAlarm(this Verdict verdict) => verdict is Verdict.Suspect or Verdict.Bad;
}

/// <summary>What one model makes of one profile.</summary>
/// <param name="Score">Higher is more normal; null if unscored.</param>
/// <param name="Levels">Null if the model judges only whole profiles.</param>
public sealed record Decision(string ModelId, Verdict Verdict, double? Score, string Reason, LevelDecisions? Levels = null)
{
    private const long DateTest = 1L << 2;
    private const long PositionTests = (1L << 3) | (1L << 4) | (1L << 5);

    /// <summary>The real-time tests that ran; test n is bit 2^n, as in HISTORY_QCTEST.</summary>
    public long TestsRun { get; init; }

    /// <summary>The real-time tests that failed, in the same form.</summary>
    public long TestsFailed { get; init; }

    /// <summary>The failed tests whose flags this decision does not carry, in the same form.</summary>
    public long TestsOverruled { get; init; }

    /// <summary>For POSITION_QC. Unless it is set, as it is not in a store of schema 1, it follows the tests; null if none ran.</summary>
    public Flag? PositionFlag { get => field ?? FlagFrom(PositionTests); init; }

    /// <summary>For JULD_QC, in the same way.</summary>
    public Flag? TimeFlag { get => field ?? FlagFrom(DateTest); init; }

    /// <summary>The gravest first. Empty for a good profile, and from a model that names no faults.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>That of the first finding.</summary>
    public FaultKind? Fault => Findings is [var first, ..] ? first.Fault : null;

    /// <summary>The flags that would stand if the position were wrong; null if none rests on it. No store holds them.</summary>
    public LevelFlags? FlagsWithoutPosition { get; init; }

    /// <summary>The exclusion list's share in the flags, with blanks elsewhere; null if it has none. No store holds them.</summary>
    public LevelFlags? ListedFlags { get; init; }

    /// <summary>To be added to the raw salinity; 0 where none is needed, and null if the model gives none.</summary>
    public double? PsalCorrection { get; init; }

    /// <summary>One standard deviation of <see cref="PsalCorrection"/>.</summary>
    public double? PsalCorrectionError { get; init; }

    public static Decision Unscored(string modelId, string reason) => new(modelId, Verdict.Unscored, null, reason);

    private Flag? FlagFrom(long tests)
    {
        if ((TestsRun & tests) == 0)
        {
            return null;
        }

        return (TestsFailed & tests) == 0 ? Flag.Good : Flag.Bad;
    }
}

/// <summary>Flags and scores in the profile's order of levels. A higher score is more normal; a missing value has NaN.</summary>
public sealed record LevelDecisions(LevelFlags Flags, float[] TempScores, float[] PsalScores);

/// <summary>A row of <c>check</c> and <c>export</c>.</summary>
public sealed record DecidedProfile(ProfileReport Report, Decision Decision)
{
    /// <summary>Joins a model's fresh decision to its report, whose position the centre may have flagged.</summary>
    public static DecidedProfile Of(ProfileReport report, Decision decision) =>
        new(report, report.IsPositionDoubted ? DoubtedPosition.Withhold(report, decision) : decision);
}
