using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>What the evidence holds against a sensor, which spoils all its values, or against a layer of them.</summary>
internal sealed class SensorFaults
{
    // Below this probability it is not worth the time to ask which sensor it would be.
    private const double WorthDiagnosing = 0.2;

    // Below this offset in earlier cycles, a layer is the sensor's only fault.
    private const float HealthyOffset = 0.024f;

    // No reviewer corrects a larger offset.
    private const float DeadOffset = 0.5f;

    // In squared spreads a level: a wrong pressure that leaves less explains a layer too.
    private const float Explained = 4;

    // A faulty level makes the trees doubt the whole sensor too. One that is clearer than the first accounts for doubt below the second.
    private const double ClearLevel = 0.8;
    private const double SureOfSensor = 0.7;

    // What is left of the sensor's probability when a layer or such a level accounts for it.
    private const double BesideLayer = 0.3;

    // A layer whose probability is above this is more likely faulty than not, and so accounts for other doubts.
    private const double LikelyLayer = 0.5;

    private readonly Evidence _evidence;
    private readonly Risk _risk;
    private readonly FaultParts _parts;
    private readonly Shape _shape;
    private readonly Diagnosis _diagnosis;
    private readonly List<PossibleFault> _layers = [];
    private readonly double _physical;

    public SensorFaults(Evidence evidence, Risk risk, FaultParts parts)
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
        _physical = Math.Max(_physical, AddLayerOrGiveBack(Parameter.Temp, tempLayer));

        // A wrong temperature moves salinity off its isotherms, which is then no layer of salinity.
        if (_layers.Find(layer => layer.Probability > LikelyLayer) is { } ofTemp)
        {
            _layers.Add(ofTemp with { Probability = psalLayer });
        }
        else
        {
            _physical = Math.Max(_physical, IsSalinity ? AddLayerOrGiveBack(Parameter.Psal, psalLayer) : psalLayer);
        }
    }

    private bool IsSalinity => _diagnosis.Sensor == FaultKind.SalinitySensor;

    private bool IsOtherwiseHealthy =>
        _evidence.History is { Cycles: > 0, Distrusted: 0 } history && Math.Abs(history.Offsets.Fast.Offset) < HealthyOffset;

    /// <summary>Those of layers, and what the profile says of its sensor.</summary>
    /// <param name="before">The sensor's state after the float's last full profile.</param>
    public (IReadOnlyList<PossibleFault> Layers, PossibleFault Whole, SensorState State) Assess(SensorState before)
    {
        var probability = Math.Max(_risk.Sensor, _physical);
        if (_layers.MaxBy(layer => layer.Probability) is { Probability: > LikelyLayer } clear
            && IsOtherwiseHealthy && !before.Trend.HasFailed)
        {
            _layers.Add(clear with { Probability = Math.Max(clear.Probability, probability) });
            probability = Math.Min(probability, BesideLayer);
        }

        if (probability < SureOfSensor && _risk.AnyLevel > ClearLevel && !_risk.Trend.HasFailed)
        {
            probability = Math.Min(probability, BesideLayer);
        }

        var anomalies = IsSalinity ? _evidence.Psal : _evidence.Temp;
        var trustLimit = _parts.Extractor.Constants.TrustLimit;
        var isInHistory = Math.Abs(anomalies.History.OffsetInErrors) > trustLimit && !_evidence.HasMovedFar;
        var state = new SensorState
        {
            Trend = _risk.Trend,
            Cycle = _evidence.Description.Profile.Key.Cycle,
            Probability = probability,
            Sensor = _diagnosis.Sensor,
            TempShare = IsSalinity ? _risk.TempShare * Math.Min(1, _risk.Sensor / Math.Max(probability, double.Epsilon)) : 1,
            MayBeCorrected = probability < WorthDiagnosing || MayBeCorrected(),
            RestsOnPosition = !isInHistory,
            Correction = Correction(before.Correction),
        };
        Finding Explain() => new SensorFindings(_evidence, _diagnosis, state).OfSensor();
        return (_layers, state.Suspect(_shape, Explain), state);
    }

    /// <summary>An offset that only follows from a wrong temperature or pressure is not the salinity's to correct.</summary>
    private Correction? Correction(Correction? before)
    {
        if (_risk.Correction() is not { } correction)
        {
            return null;
        }

        return IsSalinity ? correction.After(before) : correction.LimitedTo(0);
    }

    private bool MayBeCorrected()
    {
        var constants = _parts.Extractor.Constants;
        if (!IsSalinity)
        {
            return Math.Max(_risk.Sensor, _physical) < constants.RejectWholeFrom;
        }

        var offset = Math.Abs(_evidence.Psal.Clearer.Offset);
        var isDead = offset > DeadOffset || (offset > constants.CorrectableOffset && _physical >= constants.RejectWholeFrom);
        return _risk.Gross < _parts.Calibration.RejectFrom && !isDead;
    }

    /// <summary>Adds a layer that the rest of the profile does not share. Otherwise its probability is the whole sensor's.</summary>
    private double AddLayerOrGiveBack(Parameter parameter, double probability)
    {
        var anomalies = _evidence.Of(parameter);
        if (probability < PossibleFault.Negligible)
        {
            return 0;
        }

        if (_diagnosis.Unexplained < Explained || anomalies.LayerOnItsOwn() is not var (top, bottom))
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

        Finding Explain() => SensorFindings.Departure(_evidence, parameter, top, bottom) with
        {
            Fault = FaultKind.Layer,
            Measure = Measure.LayerDeparture,
        };
        _layers.Add(new PossibleFault(probability, first, last, Explain)
        {
            TempShare = parameter == Parameter.Temp ? 1 : 0,
            RestsOnPosition = _evidence.HasMovedFar
                || !(Math.Abs(anomalies.History.MeanInSpreads(top, bottom)) > _parts.Extractor.Constants.TrustLimit),
        });
        return 0;
    }
}
