using ArgoQc.Learning.Trees;

namespace ArgoQc.FirstFormat;

/// <summary>The trees that judge a whole profile. A failed sensor and a few bad levels have different signs, so each has its own.</summary>
/// <param name="Sensor">The share of the levels that are bad.</param>
/// <param name="SensorTemp">The share of those whose temperature is bad.</param>
/// <param name="Local">Whether a profile from working sensors holds a bad level.</param>
/// <param name="Either">Whether a profile is bad in either way. It errs differently from the two together, so the mean beats both.</param>
internal sealed record ProfileTrees(TreeEnsemble Sensor, TreeEnsemble SensorTemp, TreeEnsemble Local, TreeEnsemble Either)
{
    private const double EitherWeight = 0.4;

    // The say of the worst single level in the log-odds of a local fault.
    private const double LevelWeight = 0.25;

    // Added to the log-odds of a failed sensor, since missing one costs a whole profile.
    private const double SensorEmphasis = 0.5;

    // The sensor's trees are held back so hard that even a salinity 2 off would rank below a hook.
    private const double SensorSharpening = 1.5;

    /// <param name="worstLevel">The highest log-odds of any level.</param>
    public Odds Judge(float[] row, double worstLevel)
    {
        var sensor = Sensor.LogOdds(row);
        var local = double.Lerp(Local.LogOdds(row), worstLevel, LevelWeight);
        var failed = (sensor > 0 ? SensorSharpening * sensor : sensor) + SensorEmphasis;

        // The odds of one fault or the other, or both.
        var apart = Math.Log(Math.Exp(failed) + Math.Exp(local) + Math.Exp(failed + local));
        var faulty = double.Lerp(apart, Either.LogOdds(row), EitherWeight);
        return new Odds(SensorLevel: sensor, Sensor: failed, Local: local, Score: TreeEnsemble.Probability(-faulty));
    }
}

/// <summary>
/// Log-odds: that any one level is bad through a failed sensor, that a sensor has failed, and that there is a local fault.
/// </summary>
/// <param name="Score">From 0 for certainly bad to 1 for certainly normal.</param>
internal readonly record struct Odds(double SensorLevel, double Sensor, double Local, double Score);
