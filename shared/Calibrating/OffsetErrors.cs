namespace ArgoQc.Calibrating;

/// <summary>One measured offset, as the fit sees it.</summary>
/// <param name="Lasting">The standard deviation of the error that it shares with the cycles in the same water.</param>
/// <param name="Noise">That of its own error.</param>
/// <param name="Persistence">The correlation of the lasting error with that of the measurement before.</param>
internal readonly record struct Measurement(int Cycle, double Day, double Value, double Lasting, double Noise, double Persistence);

/// <summary>
/// The errors of a float's offsets: a bias of the references over its whole life, an error that lasts while it stays in the same water,
/// and noise. A Kalman filter's innovations make them independent, which turns generalised least squares into ordinary ones.
/// </summary>
internal sealed class OffsetErrors
{
    // One standard deviation.
    private const double Bias = 0.002;

    private readonly Step[] _steps;

    public OffsetErrors(IReadOnlyList<Measurement> measurements)
    {
        _steps = new Step[measurements.Count];
        var lastingVariance = 1.0;
        var biasVariance = Bias * Bias;
        var covariance = 0.0;
        for (var i = 0; i < _steps.Length; i++)
        {
            var (_, _, _, scale, noise, persistence) = measurements[i];
            lastingVariance = 1 + (persistence * persistence * (lastingVariance - 1));
            covariance *= persistence;

            var withLasting = (scale * lastingVariance) + covariance;
            var withBias = (scale * covariance) + biasVariance;
            var total = (scale * withLasting) + withBias + (noise * noise);
            _steps[i] = new Step(persistence, scale, withLasting / total, withBias / total, Math.Sqrt(total));

            lastingVariance -= withLasting * withLasting / total;
            biasVariance -= withBias * withBias / total;
            covariance -= withLasting * withBias / total;
        }
    }

    /// <summary>Overwrites a series by its surprises, in standard deviations.</summary>
    public void Whiten(Span<double> series)
    {
        double lasting = 0;
        double bias = 0;
        for (var i = 0; i < series.Length; i++)
        {
            var step = _steps[i];
            lasting *= step.Persistence;
            var surprise = series[i] - (step.Scale * lasting) - bias;
            lasting += step.LastingGain * surprise;
            bias += step.BiasGain * surprise;
            series[i] = surprise / step.Spread;
        }
    }

    private readonly record struct Step(double Persistence, double Scale, double LastingGain, double BiasGain, double Spread);
}
