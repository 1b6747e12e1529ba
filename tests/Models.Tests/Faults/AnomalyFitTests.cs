using ArgoQc.Models.Faults;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Tests.Faults;

public sealed class AnomalyFitTests
{
    private static readonly AnomalyFit Fit = new(new Constants());

    private static readonly Reference[] References =
        [.. new float[] { -30, -20, -10, -5, 5, 10, 20, 30 }.Select(lift => new Reference(Water(lift), Weight: 1))];

    [Theory]
    [InlineData(0, 0.05)]
    [InlineData(80, 0)]
    [InlineData(80, 0.05)]
    [InlineData(-80, -0.05)]
    public void A_salinity_offset_is_found_through_heave(float lift, float offset)
    {
        var anomaly = Fit.OfPsal(Water(lift).WithPsalAdded(offset), References, new ReferenceError(0.002f));

        // At equal pressure, a lift of 80 dbar changes salinity by 0.03 at 1,000 dbar.
        Assert.Equal(offset, anomaly.Offset, 0.003);
        Assert.InRange(anomaly.OffsetError, 0.002, 0.01);
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(40, 1)]
    [InlineData(-40, 1)]
    public void So_is_a_temperature_offset(float lift, float offset)
    {
        var anomaly = Fit.OfTemp(Water(lift).WithTempAdded(offset), References, new ReferenceError(0.03f));

        Assert.Equal(offset, anomaly.Offset, 0.1);
        Assert.Equal(offset > 0, Math.Abs(anomaly.OffsetInErrors) > 3);
    }

    [Fact]
    public void Without_references_nothing_is_known() => Assert.False(Fit.OfPsal(Water(0), [], new ReferenceError(0.002f)).IsKnown);

    /// <summary>One water mass down to 2,000 dbar, lifted by so many dbar.</summary>
    private static StandardLevels Water(float lift)
    {
        var temp = Array.ConvertAll(
            StandardLevels.Pres.ToArray(), pres => pres > 2000 ? float.NaN : 2 + (20 * MathF.Exp(-(pres + lift) / 600)));
        return new StandardLevels(temp, Array.ConvertAll(temp, value => 34.5f + (0.06f * value)));
    }
}
