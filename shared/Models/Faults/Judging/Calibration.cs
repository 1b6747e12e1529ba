using ArgoQc.Learning.Measures;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>What held-out floats taught about the trees' outputs.</summary>
/// <param name="RejectFrom">The probability of a fault beyond correction from which all of a sensor's values get flag 4.</param>
/// <param name="CorrectFrom">The probability of a sensor's fault from which a correction is given.</param>
/// <param name="CorrectedError">Scales the error of a correction.</param>
/// <param name="UncorrectedError">Scales the error where none is given.</param>
public readonly record struct Calibration(
    PlattScaling Sensor, PlattScaling Local, double RejectFrom, double CorrectFrom, double CorrectedError, double UncorrectedError)
{
    /// <summary>For want of held-out floats.</summary>
    public static Calibration Unmeasured { get; } = new(
        PlattScaling.Identity, PlattScaling.Identity, RejectFrom: 0.8, CorrectFrom: 0.5, CorrectedError: 1, UncorrectedError: 1);

    /// <summary>The sensor's curve where no training float is near; null if it is the same.</summary>
    public PlattScaling? SensorByAtlas { get; init; }

    public static Calibration Read(BinaryReader reader, int formatVersion)
    {
        PlattScaling Curve() => new(Slope: reader.ReadDouble(), Intercept: reader.ReadDouble());

        if (reader.ReadInt32() != 1)
        {
            throw ModelContent.Damaged("it has no calibration");
        }

        return new Calibration(
            Sensor: Curve(),
            Local: Curve(),
            RejectFrom: reader.ReadDouble(),
            CorrectFrom: reader.ReadDouble(),
            CorrectedError: reader.ReadDouble(),
            UncorrectedError: reader.ReadDouble())
        {
            SensorByAtlas = formatVersion > ModelContent.SecondFormat ? Curve() : null,
        };
    }

    public void Write(BinaryWriter writer)
    {
        var byAtlas = SensorByAtlas ?? Sensor;
        writer.Write(1);
        double[] values =
        [
            Sensor.Slope, Sensor.Intercept, Local.Slope, Local.Intercept, RejectFrom, CorrectFrom, CorrectedError, UncorrectedError,
            byAtlas.Slope, byAtlas.Intercept,
        ];
        Array.ForEach(values, writer.Write);
    }

    /// <param name="atlasShare">Blends the two curves; NaN counts as 1.</param>
    public double SensorProbability(double logOdds, float atlasShare)
    {
        double Scaled(PlattScaling curve) => (curve.Slope * logOdds) + curve.Intercept;
        return TreeEnsemble.Probability(double.Lerp(Scaled(Sensor), Scaled(SensorByAtlas ?? Sensor), float.MinNumber(atlasShare, 1)));
    }

    /// <summary>The same curves for a stream in which faults are more or less common.</summary>
    public Calibration WithLogOddsAdded(double shift)
    {
        PlattScaling Shifted(PlattScaling curve) => curve with { Intercept = curve.Intercept + shift };
        return this with { Sensor = Shifted(Sensor), Local = Shifted(Local), SensorByAtlas = Shifted(SensorByAtlas ?? Sensor) };
    }
}
