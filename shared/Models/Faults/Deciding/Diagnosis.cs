using ArgoQc.Argo.Decisions;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>
/// Which sensor is at fault. A wrong temperature or pressure also moves salinity off its isotherms, so each fault is undone in turn, and
/// the one that leaves the least anomaly is named.
/// </summary>
/// <param name="PresFactor">By how much the pressures are too large, if they are at fault.</param>
/// <param name="Unexplained">What that leaves, in squared spreads a level.</param>
internal sealed record Diagnosis(FaultKind Sensor, float PresFactor = 1, float Unexplained = float.PositiveInfinity)
{
    // Salinity fails far more often, so another sensor must explain this much more, as a ratio and in squared spreads a level.
    private const float ClearRatio = 0.6f;
    private const float ClearGain = 1.5f;

    // Temperature must itself be this many spreads off.
    private const float LeastTempAnomaly = 2;

    // Eddies explain less than these: in °C, and as the logarithm of a factor.
    private const float LeastTempOffset = 0.4f;
    private const float LeastStretch = 0.15f;

    private const float FactorStep = 1.01f;
    private const int FactorSteps = 70;

    public static Diagnosis Salinity { get; } = new(FaultKind.SalinitySensor);

    public static Diagnosis Of(Evidence evidence)
    {
        var shape = evidence.Description.Shape;
        var temp = evidence.Temp;
        var isTempOff = Math.Abs(temp.OffsetInErrors) > LeastTempAnomaly || Math.Abs(temp.StretchInErrors) > LeastTempAnomaly;
        if (!isTempOff)
        {
            return shape.HasPsal ? Salinity : new Diagnosis(FaultKind.TemperatureSensor);
        }

        var water = shape.Water;
        var usesHistory = temp.History.IsKnown && temp.Clearer == temp.History;
        var anomaly = temp.Clearer;
        float Unexplained(StandardLevels undone)
        {
            var (ofTemp, ofPsal) = evidence.Anomalies(undone, usesHistory);
            return ofTemp.MeanSquare + float.MaxNumber(0, ofPsal.MeanSquare);
        }

        var factor = BestFactor(water, anomaly);
        var byTemp = Math.Abs(anomaly.Offset) > LeastTempOffset
            ? Unexplained(water.WithTempAdded(-anomaly.Offset))
            : float.PositiveInfinity;
        var byPres = Math.Abs(MathF.Log(factor)) > LeastStretch ? Unexplained(water.WithPresDividedBy(factor)) : float.PositiveInfinity;
        var other = byPres < byTemp ? new Diagnosis(FaultKind.PressureSensor, factor, byPres) : new Diagnosis(FaultKind.TemperatureSensor);
        if (!shape.HasPsal)
        {
            return other;
        }

        var psalOffset = (usesHistory ? evidence.Psal.History : evidence.Psal.Climatology).Offset;
        var byPsal = Unexplained(water.WithPsalAdded(float.IsNaN(psalOffset) ? 0 : -psalOffset));
        var best = float.MinNumber(byTemp, byPres);
        return best < ClearRatio * byPsal && best < byPsal - ClearGain ? other : Salinity;
    }

    /// <summary>The factor that best lays the profile's temperatures on the expected ones.</summary>
    private static float BestFactor(StandardLevels water, Anomaly anomaly)
    {
        var best = 1f;
        var least = float.PositiveInfinity;
        Span<float> squares = stackalloc float[water.Deepest + 1];
        Span<float> undone = stackalloc float[squares.Length];
        for (var step = -FactorSteps; step <= FactorSteps; step++)
        {
            var factor = MathF.Pow(FactorStep, step);
            StandardLevels.DividePres(water.Temp, factor, undone);
            for (var k = 0; k < squares.Length; k++)
            {
                var expected = water.Temp[k] - anomaly.Values[k];
                var ratio = (undone[k] - expected) / anomaly.Spreads[k];
                squares[k] = ratio * ratio;
            }

            var misfit = Robust.Mean(squares);
            if (misfit < least)
            {
                least = misfit;
                best = factor;
            }
        }

        return best;
    }
}
