using ArgoQc.Learning.Trees;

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

    public Risk(FaultParts parts, Measurements measurements)
    {
        _parts = parts;
        _measurements = measurements;
        if (measurements.IsOfFloat)
        {
            Sensor = parts.Calibration.Sensor.Probability(parts.Trees.SensorLogOdds(measurements));
            Local = parts.Calibration.Local.Probability(parts.Trees.LocalLogOdds(measurements));
        }

        _physical = new double[measurements.Sizes.Length];
        for (var i = 0; i < _physical.Length; i++)
        {
            _physical[i] = Physical(PhysicalMeasure.All[i], measurements.Sizes[i]);
        }
    }

    /// <summary>That a sensor has failed or drifted, as learned.</summary>
    public double Sensor { get; }

    /// <summary>That some levels are rejected, as learned.</summary>
    public double Local { get; }

    public double Learned => 1 - ((1 - Sensor) * (1 - Local));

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
    public double Gross => Sensor * _parts.Trees.Gross.Probability(_measurements.Features);

    /// <summary>That temperature is spoilt if a sensor has failed.</summary>
    public double TempShare => _parts.Trees.Temp.Probability(_measurements.Features);

    public double Physical(PhysicalMeasure measure) => _physical[measure.Place];

    /// <summary>It depends on the measure's limit alone, whatever reviewers made of such profiles.</summary>
    public double Physical(PhysicalMeasure measure, float size)
    {
        if (!(size > 0))
        {
            return 0;
        }

        var constants = _parts.Observer.Constants;
        var excess = Math.Log(size / _parts.Limits[measure.Place]);
        var slope = excess > 0 ? constants.PhysicalSlope : constants.PhysicalFall;
        return TreeEnsemble.Probability(constants.PhysicalAtLimit + (slope * excess));
    }

    /// <summary>What to add to the raw salinity, with one standard deviation; null without salinity, and for what is no float.</summary>
    public (double Size, double Error)? Correction()
    {
        var offset = _measurements.Offset;
        if (float.IsNaN(offset) || !_measurements.IsOfFloat)
        {
            return null;
        }

        var calibration = _parts.Calibration;
        if (AnySensor >= calibration.CorrectFrom)
        {
            var size = _parts.Trees.Correction.LogOdds(_measurements.Features) - offset;

            // A correction never adds to the offset that is measured.
            if (size * offset < 0)
            {
                return (size, calibration.CorrectedError * double.Hypot(_measurements.OffsetError, ErrorShare * size));
            }
        }

        var variance = (LeastError * LeastError) + (AnySensor * UsualOffset * UsualOffset) + (Math.Sqrt(AnySensor) * offset * offset);
        return (0, calibration.UncorrectedError * Math.Sqrt(variance));
    }
}
