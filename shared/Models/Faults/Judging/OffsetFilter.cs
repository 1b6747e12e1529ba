namespace ArgoQc.Models.Faults.Judging;

/// <summary>
/// A Kalman filter that follows a salinity sensor's offset. Each cycle's offset from the climatology is the sensor's, plus an error
/// of the climatology that lasts while the float stays in the area, plus noise.
/// </summary>
/// <param name="Lasting">The climatology's error, in its standard deviations.</param>
public readonly record struct OffsetFilter(float Offset, float Variance, float Lasting, float LastingVariance, float Covariance)
{
    // The shares of a measurement's error that last and that do not; their squares add up to 1.
    private const float LastingShare = 0.8f;
    private const float NoiseShare = 0.6f;

    // A surprise of more standard deviations is a jump of the sensor, which the filter follows at once.
    private const float Jump = 3.5f;

    private const float FirstError = 0.01f;

    public static OffsetFilter Start { get; } = new(Offset: 0, FirstError * FirstError, Lasting: 0, LastingVariance: 1, Covariance: 0);

    public float Error => MathF.Sqrt(Variance);

    /// <param name="driftVariance">What the sensor may have drifted since the last cycle.</param>
    /// <param name="persistence">The correlation of the climatology's error with that at the last cycle.</param>
    public OffsetFilter Advance(float driftVariance, float persistence) => this with
    {
        Variance = Variance + driftVariance,
        Lasting = persistence * Lasting,
        LastingVariance = 1 + (persistence * persistence * (LastingVariance - 1)),
        Covariance = persistence * Covariance,
    };

    public OffsetFilter Measure(float offset, float error)
    {
        var scale = LastingShare * error;
        var surprise = offset - Offset - (scale * Lasting);
        var withLasting = Covariance + (scale * LastingVariance);
        var rest = (scale * withLasting) + (NoiseShare * NoiseShare * error * error);
        var variance = Variance;
        if (surprise * surprise > Jump * Jump * (variance + (scale * Covariance) + rest))
        {
            variance += surprise * surprise;
        }

        var withOffset = variance + (scale * Covariance);
        var total = withOffset + rest;
        return new OffsetFilter(
            Offset: Offset + (surprise * withOffset / total),
            Variance: Math.Max(0, variance - (withOffset * withOffset / total)),
            Lasting: Lasting + (surprise * withLasting / total),
            LastingVariance: LastingVariance - (withLasting * withLasting / total),
            Covariance: Covariance - (withOffset * withLasting / total));
    }
}
