namespace ArgoQc.Models.Faults.Judging;

/// <summary>
/// Whether a sensor has failed for good, by Page's cumulative sum in each direction. Sensors seldom recover, so a failed one stays so
/// until clear evidence says otherwise.
/// </summary>
/// <param name="Sum">The evidence so far for the opposite state.</param>
/// <param name="IsCorrected">Whether salinity gets a correction. That begins at a higher probability than it ends.</param>
public readonly record struct SensorTrend(bool HasFailed, double Sum, bool IsCorrected)
{
    // A failed sensor's probability stays above a half, and keeps its order below this.
    private const double Even = 0.5;
    private const double HeldBelow = 0.55;

    /// <param name="probability">That this cycle's sensor has failed, by its own evidence.</param>
    /// <param name="correctFrom">The probability at which a correction begins.</param>
    public SensorTrend After(double probability, double correctFrom, Constants constants)
    {
        var evidence = HasFailed ? LogOdds(constants.RecoveredBelow) - LogOdds(probability) : probability - constants.FailingAbove;
        var sum = Math.Max(0, Sum + evidence);
        var turns = sum >= (HasFailed ? constants.RecoveryLimit : constants.FailureLimit);
        var hasFailed = HasFailed != turns;
        var isCorrected = hasFailed || probability >= (IsCorrected ? constants.CorrectionEndShare * correctFrom : correctFrom);
        return new SensorTrend(hasFailed, turns ? 0 : sum, isCorrected);
    }

    /// <summary>A cycle's own probability, raised if the sensor has not recovered.</summary>
    public double Hold(double probability) =>
        HasFailed && probability < HeldBelow ? double.Lerp(Even, HeldBelow, probability / HeldBelow) : probability;

    private static double LogOdds(double probability) => Math.Log(probability / (1 - probability));
}
