using ArgoQc.Argo.Decisions;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>What the evidence holds against a sensor, which spoils all its values, or against a layer of them.</summary>
internal sealed class SensorSuspicions
{
    // Below this probability it is not worth the time to ask which sensor it would be.
    private const double WorthDiagnosing = 0.2;

    // A smaller offset cannot be seen on a plot, so it is no reason.
    private const float VisibleOffset = 0.008f;

    // A smaller offset does not show that a sensor has failed beyond correction.
    private const float LargeOffset = 0.02f;

    // In units of the allowance for spikes.
    private const float VisibleNoise = 0.7f;

    // In squared spreads a level: a wrong pressure that leaves less explains a layer too.
    private const float Explained = 4;

    // What is left of the sensor's probability when a layer accounts for it.
    private const double BesideLayer = 0.3;

    private readonly Evidence _evidence;
    private readonly Risk _risk;
    private readonly FaultParts _parts;
    private readonly Shape _shape;
    private readonly Diagnosis _diagnosis;
    private readonly List<Suspicion> _layers = [];
    private readonly double _physical;

    public SensorSuspicions(Evidence evidence, Risk risk, FaultParts parts)
    {
        _evidence = evidence;
        _risk = risk;
        _parts = parts;
        _shape = evidence.Description.Shape;
        _physical = risk.PhysicalSensor;
        var tempLayer = risk.Physical(PhysicalMeasure.TempLayer);
        var psalLayer = risk.Physical(PhysicalMeasure.PsalLayer);
        var worst = Math.Max(risk.AnySensor, Math.Max(tempLayer, psalLayer));
        _diagnosis = worst > WorthDiagnosing || !_shape.HasPsal ? Diagnosis.Of(evidence) : Diagnosis.Salinity;
        _physical = Math.Max(_physical, AddLayerOrGiveBack(evidence.Temp, Wording.Temp, tempLayer));

        // A wrong temperature moves salinity off its isotherms, which is then no layer of salinity.
        if (_layers.Find(layer => layer.Probability > 0.5) is { } ofTemp)
        {
            _layers.Add(ofTemp with { Probability = psalLayer });
        }
        else
        {
            _physical = Math.Max(_physical, IsSalinity ? AddLayerOrGiveBack(evidence.Psal, Wording.Psal, psalLayer) : psalLayer);
        }
    }

    private bool IsSalinity => _diagnosis.Sensor == FaultKind.SalinitySensor;

    private bool IsOtherwiseHealthy =>
        _evidence.History is { Cycles: > 0, Distrusted: 0 } history && Math.Abs(history.Offsets.Fast.Offset) < 3 * VisibleOffset;

    private bool IsCorrected => IsSalinity && MayBeCorrected() && _risk.Correction() is { Size: not 0 };

    private float LeastOffset => IsCorrected ? VisibleOffset : LargeOffset;

    public IEnumerable<Suspicion> All()
    {
        var probability = Math.Max(_risk.Sensor, _physical);
        if (_layers.MaxBy(layer => layer.Probability) is { Probability: > 0.5 } clear && IsOtherwiseHealthy)
        {
            _layers.Add(clear with { Probability = Math.Max(clear.Probability, probability) });
            probability = Math.Min(probability, BesideLayer);
        }

        var whole = new Suspicion(probability, First: 0, _shape.Column.Count - 1, Explain)
        {
            TempShare = IsSalinity ? _risk.TempShare * Math.Min(1, _risk.Sensor / Math.Max(probability, double.Epsilon)) : 1,
            SpoilsPres = _diagnosis.Sensor == FaultKind.PressureSensor,
            MayBeCorrected = probability < WorthDiagnosing || MayBeCorrected(),
        };
        return [whole, .. _layers];
    }

    /// <summary>An offset that only follows from a wrong temperature or pressure is not the salinity's to correct.</summary>
    public (double Size, double Error)? Correction()
    {
        var correction = _risk.Correction();
        return correction is var (size, error) && !IsSalinity ? (0, double.Hypot(size, error)) : correction;
    }

    private bool MayBeCorrected()
    {
        var constants = _parts.Observer.Constants;
        if (!IsSalinity)
        {
            return Math.Max(_risk.Sensor, _physical) < constants.RejectWholeFrom;
        }

        var isLarge = Math.Abs(_evidence.Psal.Clearer.Offset) > constants.CorrectableOffset;
        return _risk.Gross < _parts.Calibration.RejectFrom && !(isLarge && _physical >= constants.RejectWholeFrom);
    }

    /// <summary>Adds a layer that the rest of the profile does not share. Otherwise its probability is the whole sensor's.</summary>
    private double AddLayerOrGiveBack(Contrast contrast, Wording wording, double probability)
    {
        if (probability < Suspicion.Negligible)
        {
            return 0;
        }

        if (_diagnosis.Unexplained < Explained || contrast.LayerOnItsOwn() is not var (top, bottom))
        {
            return probability;
        }

        // The fault may reach nearly to the next standard pressures.
        var pres = StandardLevels.Pres;
        var from = top == 0 ? float.NegativeInfinity : (pres[top - 1] + pres[top]) / 2;
        var to = bottom >= _shape.Water.Deepest ? float.PositiveInfinity : (pres[bottom] + pres[bottom + 1]) / 2;
        var first = Array.FindIndex(_shape.Column.Pres, value => value >= from);
        var last = Array.FindLastIndex(_shape.Column.Pres, value => value <= to);
        if (first < 0 || last < first)
        {
            return probability;
        }

        Finding ExplainLayer() => new(FaultKind.Layer, Compare(contrast, wording, top, bottom));
        _layers.Add(new Suspicion(probability, first, last, ExplainLayer) { TempShare = wording == Wording.Temp ? 1 : 0 });
        return 0;
    }

    private Finding Explain()
    {
        if (_diagnosis.Sensor == FaultKind.PressureSensor)
        {
            var reference = Reference(_evidence.Temp, _evidence.Temp.Clearer);
            return new Finding(
                FaultKind.PressureSensor, $"its isotherms lie at {_diagnosis.PresFactor:0.00} times their pressure in {reference}");
        }

        var contrast = IsSalinity ? _evidence.Psal : _evidence.Temp;
        var wording = IsSalinity ? Wording.Psal : Wording.Temp;
        var bottom = contrast.Clearer.Deepest;
        var top = bottom - Math.Min(bottom / 3, 5);
        var size = bottom < 0 ? float.NaN : contrast.Clearer.Median(top, bottom);
        if (Math.Abs(size) >= LeastOffset)
        {
            var isOffset = IsSalinity && MayBeCorrected();
            return new Finding(isOffset ? FaultKind.SalinityOffset : _diagnosis.Sensor, Compare(contrast, wording, top, bottom));
        }

        return ExplainWithoutOffset(contrast, wording, top, bottom);
    }

    /// <summary>The trees also know a failing sensor by its noise, its inversions and its earlier cycles.</summary>
    private Finding ExplainWithoutOffset(Contrast contrast, Wording wording, int top, int bottom)
    {
        var description = _evidence.Description;
        if (description.PsalTexture.Noise.Ratio > VisibleNoise)
        {
            return Wording.Psal.Noise(_shape, _shape.Psal, description.PsalTexture.Noise);
        }

        if (description.Inversion.Ratio > 1)
        {
            return Wording.Inversion(_shape, description.Inversion);
        }

        var offsets = _evidence.Offsets;
        var lately = offsets.MedianOfLast(offsets.Recent.Length);
        if (IsSalinity && Math.Abs(lately) >= LeastOffset)
        {
            var reason = $"over the last {offsets.Recent.Length} cycles, deep salinity has been {wording.Off(lately)} the climatology";
            return new Finding(MayBeCorrected() ? FaultKind.SalinityOffset : FaultKind.SalinitySensor, reason);
        }

        if (bottom >= 0)
        {
            return new Finding(
                FaultKind.Unusual, $"it is like profiles that reviewers rejected, though {Compare(contrast, wording, top, bottom)}");
        }

        var series = _shape.Fullest;
        var where = Wording.Between(_shape, series.Levels[0], series.Levels[^1]);
        return new Finding(FaultKind.Unusual, $"it is like profiles that reviewers rejected, with {series.Count} levels {where}");
    }

    /// <summary>The median anomaly between two standard pressures, against each reference that reaches there.</summary>
    private string Compare(Contrast contrast, Wording wording, int top, int bottom)
    {
        var other = contrast.Clearer == contrast.History ? contrast.Climatology : contrast.History;
        var sizes = new[] { contrast.Clearer, other }
            .Where(anomaly => !float.IsNaN(anomaly.Median(top, bottom)))
            .Select(anomaly => $"{wording.Off(anomaly.Median(top, bottom))} {Reference(contrast, anomaly)}");
        var where = $"from {Wording.Pres(StandardLevels.Pres[top])} to {Wording.Pres(StandardLevels.Pres[bottom])} dbar";
        var basis = wording == Wording.Psal ? ", at equal temperature" : "";
        return $"{wording.Name} {where} is {string.Join(" and ", sizes)}{basis}";
    }

    private string Reference(Contrast contrast, Anomaly anomaly)
    {
        if (anomaly != contrast.History)
        {
            return _evidence.Comparison.AtlasShare > 0.5 ? "the atlas" : "nearby floats";
        }

        var cycles = contrast == _evidence.Psal ? _evidence.History.TrustedPsal : _evidence.History.TrustedTemp;
        return cycles[0].Cycle == cycles[^1].Cycle ? $"cycle {cycles[0].Cycle}" : $"cycles {cycles[0].Cycle} to {cycles[^1].Cycle}";
    }
}
