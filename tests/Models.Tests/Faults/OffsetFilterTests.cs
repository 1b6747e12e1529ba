using ArgoQc.Models.Faults.Judging;
using CsCheck;

namespace ArgoQc.Models.Tests.Faults;

public sealed class OffsetFilterTests
{
    private const float DriftVariance = 4e-6f;

    /// <summary>The reference conditions the joint Gaussian of all measurements, and has no state to carry.</summary>
    [Fact]
    public void It_gives_the_posterior_of_the_sensors_offset() =>
        Gen.Select(Gen.Select(Gen.Float[-0.008f, 0.008f], Gen.Float[0.01f, 0.05f]).Array[1, 12], Gen.Float[0.1f, 1]).Sample(
            (measurements, persistence) =>
            {
                var filter = OffsetFilter.Start;
                foreach (var (offset, error) in measurements)
                {
                    filter = filter.Advance(DriftVariance, persistence).Measure(offset, error);
                }

                var (mean, variance) = Posterior(measurements, persistence);
                Assert.Equal(mean, filter.Offset, 1e-6);
                Assert.Equal(Math.Sqrt(variance), filter.Error, 1e-6);
            },
            seed: "0000000000a7",
            threads: 1);

    [Fact]
    public void It_follows_a_jump_at_once()
    {
        var filter = OffsetFilter.Start;
        for (var cycle = 0; cycle < 30; cycle++)
        {
            filter = filter.Advance(DriftVariance, persistence: 0.9f).Measure(offset: 0, error: 0.01f);
        }

        Assert.Equal(0.2, filter.Advance(DriftVariance, persistence: 0.9f).Measure(offset: 0.2f, error: 0.01f).Offset, 0.005);
    }

    private static (double Mean, double Variance) Posterior((float Offset, float Error)[] measurements, double persistence)
    {
        // The measurements come first, and the sensor's last offset after them.
        var count = measurements.Length;
        var means = new double[count + 1];
        var covariance = new double[count + 1, count + 1];
        for (var i = 0; i <= count; i++)
        {
            for (var j = 0; j <= count; j++)
            {
                var cycles = Math.Min(Math.Min(i, j) + 1, count);
                covariance[i, j] = OffsetFilter.Start.Variance + (cycles * DriftVariance);
                if (i < count && j < count)
                {
                    var correlation = i == j ? 1 : 0.64 * Math.Pow(persistence, Math.Abs(i - j));
                    covariance[i, j] += correlation * measurements[i].Error * measurements[j].Error;
                }
            }
        }

        for (var known = 0; known < count; known++)
        {
            for (var i = known + 1; i <= count; i++)
            {
                var gain = covariance[i, known] / covariance[known, known];
                means[i] += gain * (measurements[known].Offset - means[known]);
                for (var j = known + 1; j <= count; j++)
                {
                    covariance[i, j] -= gain * covariance[known, j];
                }
            }
        }

        return (means[count], covariance[count, count]);
    }
}
