using System.Buffers;
using ArgoQc.Learning.Measures;
using ArgoQc.RealTime;

namespace ArgoQc.Models.FirstFormat.Features;

/// <summary>A level's features, in order. Model files hold these names.</summary>
internal enum LevelFeature
{
    Pres, Temp, Psal, FromTop, FromBottom, Count, Year, Latitude, Longitude,
    PresAbove, PresBelow, PresTwoAbove, PresOverlap,
    TempAbove, TempBelow, TempTwoAbove, TempSpike, TempOffMedian, TempOffWideMedian,
    TempRoughness, TempOffRelative, TempOffLine, TempOffRecent,
    PsalAbove, PsalBelow, PsalTwoAbove, PsalSpike, PsalOffMedian, PsalOffWideMedian,
    PsalRoughness, PsalOffRelative, PsalOffLine, PsalOffRecent,
    DensityAbove, DensityBelow, DensityTwoAbove, DensityTwoBelow, DensityUnderAbove, DensityOverBelow, DensityGradient,
    PsalTempArea, PsalOffTempLine,
    FailedSpike, FailedOther, UsualHook, UsualLastDensityStep, LeastDensityStep,
}

/// <summary>The local shape of a profile round each level. "Above" is the step from the level above; "below", to the next.</summary>
internal sealed class LevelFeatures : IDisposable
{
    private const int RoughnessReach = 6;
    private const int FarFromEnd = 30;
    private const float PsalNoise = 0.001f;
    private const float TempNoise = 0.003f;

    private readonly float[] _values;

    public LevelFeatures(FilledProfile filled, RealTimeResult tests, History history)
    {
        Count = filled.Count;
        _values = ArrayPool<float>.Shared.Rent(Count * Width);
        WritePlace(filled);
        WriteParameter(LevelFeature.TempAbove, filled.Pres, filled.Temp, history.Recent.Temp, TempNoise);
        WriteParameter(LevelFeature.PsalAbove, filled.Pres, filled.Psal, history.Recent.Psal, PsalNoise);
        WriteDensity(filled);
        WriteWindows(filled);
        WriteSurroundings(filled, tests, history);
    }

    public static string[] Names { get; } = Enum.GetNames<LevelFeature>();

    public static int Width => (int)LevelFeature.LeastDensityStep + 1;

    public int Count { get; }

    public ReadOnlySpan<float> this[int level] => _values.AsSpan(level * Width, Width);

    public ref float this[int level, LevelFeature feature] => ref _values[(level * Width) + (int)feature];

    public void Dispose() => ArrayPool<float>.Shared.Return(_values);

    private static float At(float[] series, int index) => (uint)index < (uint)series.Length ? series[index] : float.NaN;

    /// <summary>The median of five values so many levels apart. The window slides inwards at either end.</summary>
    private static float[] RunningMedian(float[] series, int stride)
    {
        var (medians, reach) = (new float[series.Length], 2 * stride);
        if (series.Length <= 2 * reach)
        {
            Array.Fill(medians, Robust.Median(series));
            return medians;
        }

        for (var i = reach; i < series.Length - reach; i++)
        {
            var (a, b, c, d) = (series[i - reach], series[i - stride], series[i + stride], series[i + reach]);
            var low = float.MaxNative(float.MinNative(a, b), float.MinNative(c, d));
            var high = float.MinNative(float.MaxNative(a, b), float.MaxNative(c, d));
            medians[i] = float.MaxNative(float.MinNative(low, high), float.MinNative(float.MaxNative(low, high), series[i]));
        }

        medians.AsSpan(0, reach).Fill(medians[reach]);
        medians.AsSpan(^reach).Fill(medians[^(reach + 1)]);
        return medians;
    }

    private void WritePlace(FilledProfile filled)
    {
        var (pres, deepest) = (filled.Pres, float.NaN);
        var (latitude, longitude) = filled.Position ?? (double.NaN, double.NaN);
        for (var i = 0; i < Count; i++)
        {
            this[i, LevelFeature.Pres] = pres[i];
            this[i, LevelFeature.Temp] = filled.Temp[i];
            this[i, LevelFeature.Psal] = filled.Psal[i];
            this[i, LevelFeature.FromTop] = Math.Min(i, FarFromEnd);
            this[i, LevelFeature.FromBottom] = Math.Min(Count - 1 - i, FarFromEnd);
            this[i, LevelFeature.Count] = Count;
            this[i, LevelFeature.Year] = ProfileShape.Year(filled);
            this[i, LevelFeature.Latitude] = (float)latitude;
            this[i, LevelFeature.Longitude] = (float)longitude;
            this[i, LevelFeature.PresAbove] = pres[i] - At(pres, i - 1);
            this[i, LevelFeature.PresBelow] = At(pres, i + 1) - pres[i];
            this[i, LevelFeature.PresTwoAbove] = At(pres, i - 1) - At(pres, i - 2);
            this[i, LevelFeature.PresOverlap] = Math.Min(1, pres[i] - deepest);
            deepest = deepest > pres[i] ? deepest : pres[i];
        }
    }

    /// <param name="first">The first of the parameter's features, which lie in the order of those for temperature.</param>
    private void WriteParameter(LevelFeature first, float[] pres, float[] series, float[] recent, float noise)
    {
        var median = RunningMedian(series, 1);
        var wideMedian = RunningMedian(median, 3);
        var bends = new double[Count + 1];
        for (var i = 0; i < Count; i++)
        {
            bends[i + 1] = bends[i] + (i > 0 && i < Count - 1 ? Math.Abs(series[i - 1] - (2 * series[i]) + series[i + 1]) : 0);
        }

        var (shift, grid, k) = (first - LevelFeature.TempAbove, StandardLevels.Pres, 0);
        for (var i = 0; i < Count; i++)
        {
            var (above, below, twoAbove) =
                (series[i] - At(series, i - 1), At(series, i + 1) - series[i], At(series, i - 1) - At(series, i - 2));

            // The bends round this level, without the three that it takes part in.
            var (from, to) = (Math.Max(1, i - RoughnessReach), Math.Min(Count - 1, i + RoughnessReach + 1));
            var (ownFrom, ownTo) = (Math.Max(1, i - 1), Math.Min(Count - 1, i + 2));
            var roughness = (float)(bends[to] - bends[from] - (bends[ownTo] - bends[ownFrom])) / (to - from - (ownTo - ownFrom));
            var (presAbove, presTwoAbove) = (this[i, LevelFeature.PresAbove], this[i, LevelFeature.PresTwoAbove]);
            var offLine = above - (twoAbove * (presAbove > 0 && presTwoAbove > 0 ? float.MinNative(2, presAbove / presTwoAbove) : 0));
            var isEnd = i == 0 || i == Count - 1;
            while (k < grid.Length - 2 && grid[k + 1] < pres[i])
            {
                k++;
            }

            this[i, LevelFeature.TempAbove + shift] = above;
            this[i, LevelFeature.TempBelow + shift] = below;
            this[i, LevelFeature.TempTwoAbove + shift] = twoAbove;
            this[i, LevelFeature.TempSpike + shift] = isEnd ? float.NaN
                : above * below < 0 ? float.CopySign(float.MinNative(Math.Abs(above), Math.Abs(below)), above)
                : 0;
            this[i, LevelFeature.TempOffMedian + shift] = series[i] - median[i];
            this[i, LevelFeature.TempOffWideMedian + shift] = series[i] - wideMedian[i];
            this[i, LevelFeature.TempRoughness + shift] = roughness;
            this[i, LevelFeature.TempOffRelative + shift] =
                (i == 0 ? -below : isEnd ? offLine : series[i] - median[i]) / (roughness + noise);
            this[i, LevelFeature.TempOffLine + shift] = offLine;
            this[i, LevelFeature.TempOffRecent + shift] = series[i] - (float.IsNaN(recent[k + 1]) && pres[i] < grid[k] + 150
                ? recent[k]
                : StandardLevels.Between(recent[k], recent[k + 1], float.MaxNative(0, (pres[i] - grid[k]) / (grid[k + 1] - grid[k]))));
        }
    }

    private void WriteDensity(FilledProfile filled)
    {
        // How much lighter a level is than the densest above it, and how much denser than the lightest below.
        var (steps, under, over) = (filled.DensitySteps, 0f, 0f);
        var least = Robust.Range(steps).Least;
        for (var i = 0; i < Count; i++)
        {
            var mirrored = Count - 1 - i;
            this[i, LevelFeature.DensityAbove] = At(steps, i - 1);
            this[i, LevelFeature.DensityBelow] = At(steps, i);
            this[i, LevelFeature.DensityTwoAbove] = At(steps, i - 2);
            this[i, LevelFeature.DensityTwoBelow] = At(steps, i + 1);
            this[i, LevelFeature.DensityGradient] = At(steps, i - 1) / Math.Max(0.1f, this[i, LevelFeature.PresAbove]);
            this[i, LevelFeature.DensityUnderAbove] = under = i == 0 ? 0 : Math.Max(0, under - steps[i - 1]);
            this[mirrored, LevelFeature.DensityOverBelow] = over = i == 0 ? 0 : Math.Max(0, over - steps[mirrored]);
            this[i, LevelFeature.LeastDensityStep] = least;
        }
    }

    /// <summary>
    /// The second-order log-signature of three levels in the T-S plane: their signed area, and the salinity that makes it.
    /// </summary>
    private void WriteWindows(FilledProfile filled)
    {
        var (temp, psal) = (filled.Temp, filled.Psal);
        for (var i = 0; i < Count; i++)
        {
            var centre = Math.Clamp(i, 1, Math.Max(1, Count - 2));
            var (tempAbove, tempBelow) = (At(temp, centre) - temp[centre - 1], At(temp, centre + 1) - At(temp, centre));
            var (psalAbove, psalBelow) = (At(psal, centre) - psal[centre - 1], At(psal, centre + 1) - At(psal, centre));
            var area = ((psalAbove * tempBelow) - (tempAbove * psalBelow)) / 2;
            var others = i == 0 ? tempBelow : i == Count - 1 ? tempAbove : -(tempAbove + tempBelow);
            this[i, LevelFeature.PsalTempArea] = area;
            this[i, LevelFeature.PsalOffTempLine] = -2 * area * others / ((others * others) + (TempNoise * TempNoise));
        }
    }

    private void WriteSurroundings(FilledProfile filled, RealTimeResult tests, History history)
    {
        var spikes = RealTimeTest.Spike.Bit() | RealTimeTest.Medd.Bit();
        var others = RealTimeTest.GlobalRange.Bit() | RealTimeTest.PressureOrder.Bit() | RealTimeTest.DensityInversion.Bit();
        var (hook, lastStep) = (history.Usual("hook"), history.Usual("last_density_step"));
        for (var i = 0; i < Count; i++)
        {
            var failed = tests.FailedAt[filled.Levels[i]];
            this[i, LevelFeature.FailedSpike] = (failed & spikes) != 0 ? 1 : 0;
            this[i, LevelFeature.FailedOther] = (failed & others) != 0 ? 1 : 0;
            this[i, LevelFeature.UsualHook] = hook;
            this[i, LevelFeature.UsualLastDensityStep] = lastStep;
        }
    }
}
