using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Models.FirstFormat.Features;

/// <summary>What later cycles remember of a profile. It takes a few plain passes, since a float has hundreds.</summary>
internal sealed class CycleSummary
{
    private const float DeepFrom = 500;

    public CycleSummary(FilledProfile filled)
    {
        (Key, Grid, Position, Day) = (filled.Key, StandardLevels.Of(filled), filled.Position, filled.Day);
        var (pres, temp, psal, last) = (filled.Pres, filled.Temp, filled.Psal, filled.Count - 1);
        if (last < 2)
        {
            Array.Fill(Symptoms, float.NaN);
            return;
        }

        float wild = 0, reversals = 0, inversion = 0, deepInversion = 0, roughness = 0, deepLevels = 0;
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

        var hookShare = pres[last - 1] > pres[last - 2] ? (pres[last] - pres[last - 1]) / (pres[last - 1] - pres[last - 2]) : 0;
        Symptoms =
        [
            pres[0], pres[last], filled.Count, wild / last, reversals, inversion, deepInversion, roughness / deepLevels,
            psal[last] - psal[last - 1] - (Math.Min(hookShare, 2) * (psal[last - 1] - psal[last - 2])),
            RoughDensityStep(temp, psal, last), pres[last] - pres[last - 1], psal[1] - psal[0],
        ];
    }

    public static string[] SymptomNames { get; } =
    [
        "first_pres", "last_pres", "levels", "wild_share", "reversals", "inversion", "deep_inversion", "deep_roughness",
        "hook", "last_density_step", "last_pres_step", "first_psal_step",
    ];

    /// <summary>For reasons alone: no feature reads it.</summary>
    public ProfileKey Key { get; }

    public StandardLevels Grid { get; }

    public (double Latitude, double Longitude)? Position { get; }

    public float Day { get; }

    /// <summary>Signs of how the float samples and how it fails.</summary>
    public float[] Symptoms { get; } = new float[SymptomNames.Length];

    public static int Symptom(string name) => Array.IndexOf(SymptomNames, name);

    /// <summary>In kg/m³, by a linear equation of state.</summary>
    private static float RoughDensityStep(float[] temp, float[] psal, int level) =>
        (0.78f * (psal[level] - psal[level - 1])) - ((0.075f + (0.0095f * temp[level])) * (temp[level] - temp[level - 1]));
}
