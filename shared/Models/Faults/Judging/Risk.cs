using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>The probabilities that the learned and the physical evidence give for one profile. Each can raise an alarm alone.</summary>
public sealed class Risk
{
    // The least errors of a correction: what reviewers themselves leave, and a share of its size.
    private const double LeastError = 0.002;
    private const double ErrorShare = 0.15;

    // The usual size of an offset that reviewers correct.
    private const double UsualOffset = 0.03;

    private readonly FaultParts _parts;
    private readonly Measurements _measurements;
    private readonly double[] _physical;

    // It adds to no other evidence, so that it cannot tip a profile into an alarm.
    private readonly double _ofOrdinaryLevel;

    /// <param name="before">After the float's last full profile.</param>
    /// <param name="logOdds">Those of the measurements, if they are known already.</param>
    public Risk(FaultParts parts, Measurements measurements, SensorTrend before, (double Sensor, double Local)? logOdds = null)
    {
        _parts = parts;
        _measurements = measurements;
        _physical = new double[measurements.Sizes.Length];
        for (var i = 0; i < _physical.Length; i++)
        {
            _physical[i] = Physical(PhysicalMeasure.All[i], measurements.Sizes[i]);
        }

        Trend = before;
        if (!measurements.IsFull)
        {
            return;
        }

        var calibration = parts.Calibration;
        var (sensorLogOdds, localLogOdds) = logOdds ?? measurements.LogOdds(parts);
        Sensor = calibration.SensorProbability(sensorLogOdds, measurements.AtlasShare);
        Local = calibration.Local.Probability(localLogOdds);
        if (measurements.WorstUnusual is { } unusual && Local < OrdinaryEnds.SureFrom)
        {
            _ofOrdinaryLevel = OrdinaryEnds.Limit(Local);
            Local = Math.Min(Local, TreeEnsemble.Probability(unusual));
        }

        if (!parts.Extractor.Rules.HasFlag(ScoringRules.CarrySensorState))
        {
            Trend = new SensorTrend { IsCorrected = AnySensor >= calibration.CorrectFrom };
        }
        else if (!float.IsNaN(measurements.Offset))
        {
            // A profile without salinity says nothing of the sensor that fails most.
            Trend = before.After(AnySensor, calibration.CorrectFrom, parts.Extractor.Constants);
            Sensor = Trend.Hold(Sensor);
        }
    }

    /// <summary>With this profile.</summary>
    public SensorTrend Trend { get; }

    /// <summary>That a sensor has failed or drifted, as learned.</summary>
    public double Sensor { get; }

    /// <summary>That some levels are rejected, as learned, leaving aside ordinary ones of which the trees are unsure.</summary>
    public double Local { get; }

    /// <summary>That some level is faulty, as learned or by its spike.</summary>
    public double AnyLevel => Math.Max(Local, Math.Max(Physical(PhysicalMeasure.PsalSpike), Physical(PhysicalMeasure.TempSpike)));

    public double Learned => Math.Max(1 - ((1 - Sensor) * (1 - Local)), _ofOrdinaryLevel);

    /// <summary>That the profile is faulty.</summary>
    public double Fault => Math.Max(Learned, _physical.Max());

    /// <summary>That a sensor is off at all depths, by the physical evidence.</summary>
    public double PhysicalSensor
    {
        get
        {
            var offset = Math.Max(Physical(PhysicalMeasure.PsalOffset), Physical(PhysicalMeasure.TempOffset));
            return Math.Max(offset, Physical(PhysicalMeasure.IsothermStretch));
        }
    }

    /// <summary>That a sensor has failed or drifted, by either kind of evidence.</summary>
    public double AnySensor => Math.Max(Sensor, PhysicalSensor);

    /// <summary>That a sensor has failed beyond correction, as learned.</summary>
    public double Gross => Sensor == 0 ? 0 : Sensor * _parts.Trees.Gross.Probability(_measurements.Features);

    /// <summary>That temperature is spoilt if a sensor has failed.</summary>
    public double TempShare => Sensor == 0 ? 0 : _parts.Trees.Temp.Probability(_measurements.Features);

    public double Physical(PhysicalMeasure measure) => _physical[measure.Place];

    /// <summary>It depends on the measure's limit alone, whatever reviewers made of such profiles.</summary>
    public double Physical(PhysicalMeasure measure, float size)
    {
        if (!(size > 0))
        {
            return 0;
        }

        var constants = _parts.Extractor.Constants;
        var excess = Math.Log(size / _parts.Limits[measure.Place]);
        var slope = excess > 0 ? constants.PhysicalSlope : constants.PhysicalFall;
        return TreeEnsemble.Probability(constants.PhysicalAtLimit + (slope * excess));
    }

    /// <summary>Null without salinity, and unless the profile is full.</summary>
    public Correction? Correction()
    {
        var offset = _measurements.Offset;
        if (float.IsNaN(offset) || !_measurements.IsFull)
        {
            return null;
        }

        var calibration = _parts.Calibration;
        if (Trend.IsCorrected)
        {
            var size = _parts.Trees.Correction.LogOdds(_measurements.Features) - offset;

            // A correction never adds to the offset that is measured.
            if (size * offset < 0)
            {
                return new Correction(size, calibration.CorrectedError * double.Hypot(_measurements.OffsetError, ErrorShare * size));
            }
        }

        var variance = (LeastError * LeastError) + (AnySensor * UsualOffset * UsualOffset) + (Math.Sqrt(AnySensor) * offset * offset);
        return new Correction(0, calibration.UncorrectedError * Math.Sqrt(variance));
    }
}
