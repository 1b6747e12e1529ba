namespace ArgoQc.RealTime;

/// <summary>All that the real-time tests make of a profile without its float's history.</summary>
public sealed record ProfileTests
{
    public required RealTimeResult Result { get; init; }

    public required ProfileSummary Summary { get; init; }

    /// <summary>
    /// What stands if test 5 finds the position wrong, since the range of another sea must not flag the values. Null if no test
    /// that uses the position failed.
    /// </summary>
    public RealTimeResult? ResultWithoutPosition { get; init; }

    /// <summary>For test 16. Unlike the summary's, it leaves out the values that have flag 4.</summary>
    public DeepMean? DeepTemp { get; init; }

    /// <inheritdoc cref="DeepTemp"/>
    public DeepMean? DeepPsal { get; init; }
}
