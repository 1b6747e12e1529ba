using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;
using PolyType;

namespace ArgoQc.FirstFormat.Features;

/// <summary>Signs of how a float samples and how it fails. Model files hold these names, in snake case.</summary>
internal enum Symptom
{
    FirstPres,
    LastPres,
    Levels,
    WildShare,
    Reversals,
    Inversion,
    DeepInversion,
    DeepRoughness,
    Hook,
    LastDensityStep,
    LastPresStep,
    FirstPsalStep,
}

/// <summary>What later cycles remember of a profile. It takes a few plain passes, since a float has hundreds.</summary>
internal sealed class CycleSummary
{
    private const float DeepFrom = 500;

    private static readonly int SymptomCount = Enum.GetValues<Symptom>().Length;

    [ConstructorShape]
    public CycleSummary(ProfileKey key, StandardLevels grid, (double Latitude, double Longitude)? position, float day, float[] symptoms)
    {
        Key = key;
        Grid = grid;
        Position = position;
        Day = day;
        Symptoms = symptoms;
    }

    public CycleSummary(FilledProfile filled)
        : this(filled.Key, StandardLevels.Of(filled), filled.Position, filled.Day, new float[SymptomCount])
    {
        if (filled.Count < Evidence.MinimumLevels)
        {
            Array.Fill(Symptoms, float.NaN);
            return;
        }

        MeasureEnds(filled.Pres, filled.Temp, filled.Psal);
        MeasureInnerLevels(filled.Pres, filled.Temp, filled.Psal);
    }

    /// <summary>For reasons alone: no feature reads it.</summary>
    public ProfileKey Key { get; }

    public StandardLevels Grid { get; }

    public (double Latitude, double Longitude)? Position { get; }

    public float Day { get; }

    public float[] Symptoms { get; }

    public float this[Symptom symptom]
    {
        get => Symptoms[(int)symptom];
        private set => Symptoms[(int)symptom] = value;
    }

    private void MeasureEnds(float[] pres, float[] temp, float[] psal)
    {
        var lastStep = pres[^1] - pres[^2];
        var stepRatio = pres[^2] > pres[^3] ? lastStep / (pres[^2] - pres[^3]) : 0;
        var psalTrend = Math.Min(stepRatio, 2) * (psal[^2] - psal[^3]);
        this[Symptom.FirstPres] = pres[0];
        this[Symptom.LastPres] = pres[^1];
        this[Symptom.Levels] = pres.Length;
        this[Symptom.Hook] = psal[^1] - psal[^2] - psalTrend;
        this[Symptom.LastDensityStep] = RoughDensityStep(temp, psal, pres.Length - 1);
        this[Symptom.LastPresStep] = lastStep;
        this[Symptom.FirstPsalStep] = psal[1] - psal[0];
    }

    private void MeasureInnerLevels(float[] pres, float[] temp, float[] psal)
    {
        var last = pres.Length - 1;
        var wild = 0f;
        var reversals = 0f;
        var inversion = 0f;
        var deepInversion = 0f;
        var roughness = 0f;
        var deepLevels = 0f;
        for (var i = 1; i < last; i++)
        {
            var step = RoughDensityStep(temp, psal, i);
            wild += Sensor.Psal.Range.Excludes(psal[i]) || Sensor.Temp.Range.Excludes(temp[i]) ? 1 : 0;
            reversals += pres[i] <= pres[i - 1] ? 1 : 0;
            inversion = step < inversion ? step : inversion;
            if (pres[i] >= DeepFrom)
            {
                deepInversion = step < deepInversion ? step : deepInversion;
                roughness += Math.Abs(psal[i - 1] - (2 * psal[i]) + psal[i + 1]);
                deepLevels++;
            }
        }

        this[Symptom.WildShare] = wild / last;
        this[Symptom.Reversals] = reversals;
        this[Symptom.Inversion] = inversion;
        this[Symptom.DeepInversion] = deepInversion;
        this[Symptom.DeepRoughness] = roughness / deepLevels;
    }

    /// <summary>In kg/m³, by a linear equation of state.</summary>
    private static float RoughDensityStep(float[] temp, float[] psal, int level) =>
        (0.78f * (psal[level] - psal[level - 1])) - ((0.075f + (0.0095f * temp[level])) * (temp[level] - temp[level - 1]));
}
