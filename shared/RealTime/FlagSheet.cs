using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.RealTime;

/// <summary>
/// A profile while the tests run, with its levels from shallow to deep. A value with flag 4 is hidden from later tests: like a
/// missing one, it is NaN.
/// </summary>
/// <param name="position">Null if it is missing or not to be trusted.</param>
public sealed class FlagSheet(WaterColumn column, (double Latitude, double Longitude)? position)
{
    private readonly List<(RealTimeTest Test, Failure Failure)> _failures = [];
    private long _run;
    private float[]? _tempBeforeMedd;
    private float[]? _psalBeforeMedd;

    public Profile Profile => column.Profile;

    public (double Latitude, double Longitude)? Position => position;

    public float[] Pres { get; private set; } = column.Pres;

    public float[] Temp { get; private set; } = column.Temp;

    public float[] Psal { get; private set; } = column.Psal;

    /// <summary>NaN where any of the three parameters is.</summary>
    public float[] ConservativeTemp => HideWithSalinity(column.ConservativeTemp);

    /// <inheritdoc cref="ConservativeTemp"/>
    public float[] Sigma0 => HideWithSalinity(column.Sigma0);

    /// <summary>The water column's steps in density; null once any value is hidden.</summary>
    public float[]? DensitySteps => Psal == column.Psal ? column.Steps : null;

    /// <summary>The values of a quantity without those that a failure reaches.</summary>
    public static float[] Hide(float[] values, Quantity quantity, Failure failure)
    {
        if (!failure.Reaches(quantity))
        {
            return values;
        }

        float[] visible = [.. values];
        foreach (var level in failure.Levels ?? Enumerable.Range(0, values.Length))
        {
            visible[level] = float.NaN;
        }

        return visible;
    }

    public float[] Values(Sensor sensor) => sensor.Quantity == Quantity.Temp ? Temp : Psal;

    /// <summary>The values as they stood before test 25 hid any.</summary>
    public float[] ValuesBeforeMedd(Sensor sensor) =>
        (sensor.Quantity == Quantity.Temp ? _tempBeforeMedd : _psalBeforeMedd) ?? Values(sensor);

    public bool HasImpossiblePsal(int level) => Sensor.Psal.Range.Excludes(column.Psal[level]);

    /// <summary>A value and its place in words, such as "salinity 45.2 at 310 dbar".</summary>
    public string Describe(Sensor sensor, int level) => $"{sensor.Name} {sensor.Format(ValuesBeforeMedd(sensor)[level])} {Place(level)}";

    public string Place(int level) => float.IsNaN(Pres[level]) ? "without a pressure" : $"at {Pres[level]:0.#} dbar";

    public void Record(RealTimeTest test, Outcome outcome)
    {
        if (outcome.HasRun)
        {
            _run |= test.Bit();
        }

        if (test == RealTimeTest.Medd)
        {
            _tempBeforeMedd = Temp;
            _psalBeforeMedd = Psal;
        }

        foreach (var failure in outcome.Failures)
        {
            var levelsInProfile = failure.Levels?.Select(level => column.Levels[level]).ToArray();
            _failures.Add((test, failure with { Levels = levelsInProfile }));
            if (failure.Flag == Flag.Bad)
            {
                Pres = Hide(Pres, Quantity.Pres, failure);
                Temp = Hide(Temp, Quantity.Temp, failure);
                Psal = Hide(Psal, Quantity.Psal, failure);
            }
        }
    }

    public RealTimeResult Result() => new(Profile, _run, _failures);

    private float[] HideWithSalinity(float[] derived) => Psal == column.Psal
        ? derived
        : [.. derived.Zip(Psal, (value, psal) => float.IsNaN(psal) ? float.NaN : value)];
}
