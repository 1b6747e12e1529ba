using ArgoQc.Learning.Measures;

namespace ArgoQc.FirstFormat.Features;

/// <summary>The water against the float's own life: above all salinity on deep isotherms, which a drifting sensor shifts alike.</summary>
internal static class DriftFeatures
{
    public const int EarlyLife = 20;

    private const float Noise = 0.003f;
    private const float Departed = 0.05f;

    private static readonly int Middle = StandardLevels.IndexOf(900);
    private static readonly int Upper = StandardLevels.IndexOf(400);

    private static readonly (string Name, int Top, int Bottom)[] Layers =
    [
        ("upper", 0, StandardLevels.IndexOf(200)),
        ("middle", StandardLevels.IndexOf(300), StandardLevels.IndexOf(900)),
        ("lower", StandardLevels.IndexOf(1000), StandardLevels.Pres.Length - 1),
    ];

    public static void Add(FeatureRow row, CycleSummary now, History history)
    {
        row.Family = Family.Drift;
        AddSeries(row, "deep", Excesses(now.Grid, history, now.Grid.Deepest));
        AddSeries(row, "middle", Excesses(now.Grid, history, Math.Min(Middle, now.Grid.Deepest)));
        AddColumn(row, "recent", now.Grid, history.Recent);
        AddColumn(row, "early", now.Grid, history.Early);
        AddLayers(row, "previous", now.Grid, history.Cycles.Count > 0 ? history.Cycles[^1].Grid : history.Recent);
        AddLayers(row, "recent", now.Grid, history.Recent);
        AddLayers(row, "early", now.Grid, history.Early);
        AddLayers(row, "recent_off_early", history.Recent, history.Early);
    }

    /// <summary>How much saltier a profile is than each earlier cycle that reaches as deep, oldest first.</summary>
    public static float[] Excesses(StandardLevels now, History history, int k)
    {
        var excesses = new float[history.Cycles.Count];
        for (var i = 0; i < excesses.Length; i++)
        {
            excesses[i] = now.BandExcess(history.Cycles[i].Grid, k);
        }

        return excesses;
    }

    /// <summary>The excess over a reference from 400 dbar down: its median and spread, and the part that all depths share.</summary>
    public static void AddColumn(FeatureRow row, string reference, StandardLevels now, StandardLevels then)
    {
        Span<float> excesses = stackalloc float[StandardLevels.Pres.Length - Upper];
        for (var i = 0; i < excesses.Length; i++)
        {
            excesses[i] = now.SalinityExcess(then, Upper + i);
        }

        var (least, most) = Robust.Range(excesses);
        row.Add(reference, "median", Robust.Median(excesses));
        row.Add(reference, "spread", most - least);
        row.Add(reference, "shared", least > 0 ? least : Math.Min(most, 0));
    }

    /// <summary>The mean and the largest difference from a reference in each layer, at equal pressures.</summary>
    private static void AddLayers(FeatureRow row, string reference, StandardLevels now, StandardLevels then)
    {
        Span<float> temp = stackalloc float[StandardLevels.Pres.Length];
        Span<float> psal = stackalloc float[StandardLevels.Pres.Length];
        for (var k = 0; k < temp.Length; k++)
        {
            temp[k] = now.Temp[k] - then.Temp[k];
            psal[k] = now.Psal[k] - then.Psal[k];
        }

        foreach (var (layer, top, bottom) in Layers)
        {
            var tempRange = Robust.Range(temp[top..(bottom + 1)]);
            var psalRange = Robust.Range(psal[top..(bottom + 1)]);
            row.Add(reference, layer, "temp", Robust.Mean(temp[top..(bottom + 1)]));
            row.Add(reference, layer, "psal", Robust.Mean(psal[top..(bottom + 1)]));
            row.Add(reference, layer, "temp_largest", Math.Max(-tempRange.Least, tempRange.Most));
            row.Add(reference, layer, "psal_largest", Math.Max(-psalRange.Least, psalRange.Most));
        }
    }

    private static void AddSeries(FeatureRow row, string band, float[] all)
    {
        ReadOnlySpan<float> excesses = all.AsSpan(0, Robust.CopyPresent(all, all));
        var early = Robust.Median(excesses.First(EarlyLife));
        var recent = Robust.Median(excesses.Last(10));
        var overall = Robust.Median(excesses);
        var (least, most) = Robust.Range(excesses);
        row.Add(band, "previous", excesses.IsEmpty ? float.NaN : excesses[^1]);
        row.Add(band, "last_3", Robust.Median(excesses.Last(3)));
        row.Add(band, "last_10", recent);
        row.Add(band, "last_40", Robust.Median(excesses.Last(40)));
        row.Add(band, "first_5", Robust.Median(excesses.First(5)));
        row.Add(band, "early", early);
        row.Add(band, "early_size", Math.Abs(early));
        row.Add(band, "all", overall);
        row.Add(band, "all_size", Math.Abs(overall));
        row.Add(band, "least", least);
        row.Add(band, "most", most);
        row.Add(band, "early_relative", early / (Robust.Spread(excesses.First(EarlyLife)) + Noise));
        row.Add(band, "recent_spread", Robust.Spread(excesses.Last(10)));
        row.Add(band, "recent_off_early", early - recent);

        var jump = 0f;
        var jumpAt = 0;
        var departed = 0;
        for (var i = 1; i < excesses.Length; i++)
        {
            var step = Math.Abs(excesses[i] - excesses[i - 1]);
            if (step > jump)
            {
                jump = step;
                jumpAt = i;
            }

            departed += Math.Abs(excesses[i] - early) > Departed ? 1 : 0;
        }

        var (recentLeast, recentMost) = Robust.Range(excesses.Last(10));
        row.Add(band, "recent_range", recentMost - recentLeast);
        row.Add(band, "largest_jump", excesses.Length < 2 ? float.NaN : jump);
        row.Add(band, "since_jump", excesses.Length < 2 ? float.NaN : excesses.Length - jumpAt);
        row.Add(band, "departed", excesses.Length < 2 ? float.NaN : departed);
    }
}
