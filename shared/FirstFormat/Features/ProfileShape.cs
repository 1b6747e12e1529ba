using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Learning.Measures;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat.Features;

/// <summary>The features that a profile gives by itself.</summary>
internal static class ProfileShape
{
    private const float DeepFrom = 500;

    private static readonly LevelFeature[] Extremes =
    [
        LevelFeature.PresAbove, LevelFeature.TempAbove, LevelFeature.TempSpike, LevelFeature.TempOffWideMedian, LevelFeature.PsalAbove,
        LevelFeature.PsalSpike, LevelFeature.PsalOffMedian, LevelFeature.PsalOffRelative, LevelFeature.DensityAbove,
    ];

    private static readonly LevelFeature[] AtTop =
        [LevelFeature.PresBelow, LevelFeature.TempBelow, LevelFeature.PsalBelow, LevelFeature.DensityBelow];

    private static readonly LevelFeature[] AtBottom =
    [
        LevelFeature.PresAbove, LevelFeature.PresTwoAbove, LevelFeature.TempAbove, LevelFeature.PsalAbove, LevelFeature.PsalTwoAbove,
        LevelFeature.PsalOffLine, LevelFeature.PsalOffRelative, LevelFeature.DensityAbove, LevelFeature.DensityGradient,
    ];

    private static readonly (string Name, float Size)[] Inversions = [("slight", 0.003f), ("small", 0.01f), ("large", 0.03f)];
    private static readonly (string Name, float Pres)[] Depths = [("200", 200), ("1000", 1000), ("1800", 1800)];

    private static readonly RealTimeTest[] ValueTests =
    [
        RealTimeTest.GlobalRange, RealTimeTest.RegionalRange, RealTimeTest.PressureOrder, RealTimeTest.Spike, RealTimeTest.Medd,
        RealTimeTest.Rollover, RealTimeTest.StuckValue, RealTimeTest.DensityInversion, RealTimeTest.Drift, RealTimeTest.FrozenProfile,
    ];

    public static float Year(FilledProfile filled) => 1970 + MathF.Floor(filled.Day / 365.25f);

    /// <summary>How the float samples tells its kind, and kinds fail in their own ways.</summary>
    public static void AddContext(FeatureRow row, FilledProfile filled)
    {
        var pres = filled.Pres;
        row.Family = Family.Context;
        row.Add("levels", filled.Count);
        row.Add("gap_share", (double)filled.Gaps / filled.Count);
        row.Add("descending", filled.Key.Direction == Direction.Descending ? 1 : 0);
        row.Add("first_pres", pres[0]);
        row.Add("last_pres", pres[^1]);
        row.Add("mean_pres_step", (pres[^1] - pres[0]) / filled.Count);
        row.Add("middle_pres", pres[filled.Count / 2]);
        row.Add("whole_pres_share", (double)pres.Count(float.IsInteger) / filled.Count);
        row.Add("year", Year(filled));
        row.Family = Family.Position;
        row.Add("latitude", filled.Position?.Latitude ?? double.NaN);
        row.Add("longitude", filled.Position?.Longitude ?? double.NaN);
    }

    public static void AddValues(FeatureRow row, FilledProfile filled, StandardLevels grid)
    {
        row.Family = Family.Values;
        (string, float[])[] parameters = [("pres", filled.Pres), ("temp", filled.Temp), ("psal", filled.Psal)];
        foreach (var (name, series) in parameters)
        {
            var (least, most) = Robust.Range(series);
            row.Add(name, "least", least);
            row.Add(name, "most", most);
            row.Add(name, "range", most - least);
        }

        row.Add("psal.first", filled.Psal[0]);
        row.Add("psal.deep", filled.Psal[^2]);
        row.Add("temp.deep", filled.Temp[^2]);
        row.Add("density.deep", Teos10.Density(filled.Psal[^2], filled.Temp[^2], 0) - 1000);
        foreach (var (name, pres) in Depths)
        {
            row.Add("psal", name, grid.Psal[StandardLevels.IndexOf(pres)]);
            row.Add("temp", name, grid.Temp[StandardLevels.IndexOf(pres)]);
        }
    }

    public static void AddShape(FeatureRow row, FilledProfile filled, LevelFeatures levels, CycleSummary summary)
    {
        row.Family = Family.Shape;

        // The ends have their own features, and their faults are of other kinds.
        var inner = new float[filled.Count - 2];
        var firstDeep = Array.FindIndex(filled.Pres, pres => pres >= DeepFrom);
        var deep = firstDeep < 0 ? inner.Length : Math.Clamp(firstDeep - 1, 0, inner.Length);
        foreach (var feature in Extremes)
        {
            for (var i = 0; i < inner.Length; i++)
            {
                inner[i] = levels[i + 1, feature];
            }

            var name = LevelFeatures.Names[(int)feature];
            var shallowRange = Robust.Range(inner.AsSpan(..deep));
            var deepRange = Robust.Range(inner.AsSpan(deep..));
            row.Add(name, "shallow_least", shallowRange.Least);
            row.Add(name, "shallow_most", shallowRange.Most);
            row.Add(name, "deep_least", deepRange.Least);
            row.Add(name, "deep_most", deepRange.Most);
        }

        Array.ForEach(AtTop, feature => row.Add(LevelFeatures.Names[(int)feature], "first", levels[0, feature]));
        Array.ForEach(AtBottom, feature => row.Add(LevelFeatures.Names[(int)feature], "last", levels[filled.Count - 1, feature]));
        foreach (var (name, size) in Inversions)
        {
            row.Add("inversions", name, filled.DensitySteps.Count(step => step < -size));
        }

        row.Add("reversals", summary[Symptom.Reversals]);
        row.Add("deep_roughness", summary[Symptom.DeepRoughness]);
    }

    /// <summary>The share of the levels that failed each test.</summary>
    public static void AddTests(FeatureRow row, FilledProfile filled, RealTimeResult tests)
    {
        row.Family = Family.Tests;
        foreach (var test in ValueTests)
        {
            var failed = (tests.Failed & test.Bit()) == 0 ? 0 : tests.FailedAt.Count(bits => (bits & test.Bit()) != 0);
            row.Add(test.ToString(), (double)failed / filled.Count);
        }
    }
}
