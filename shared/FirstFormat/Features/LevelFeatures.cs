using System.Buffers;
using ArgoQc.Learning.Measures;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat.Features;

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
        WriteParameter(ParameterFeatures.Temp, filled.Pres, filled.Temp, history.Recent.Temp, TempNoise);
        WriteParameter(ParameterFeatures.Psal, filled.Pres, filled.Psal, history.Recent.Psal, PsalNoise);
        WriteDensity(filled);
        WriteWindows(filled);
        WriteSurroundings(filled, tests, history);
    }

    public static string[] Names { get; } = Enum.GetNames<LevelFeature>();

    private static int Width => Names.Length;

    public int Count { get; }

    public ReadOnlySpan<float> this[int level] => _values.AsSpan(level * Width, Width);

    public ref float this[int level, LevelFeature feature] => ref _values[(level * Width) + (int)feature];

    public void Dispose() => ArrayPool<float>.Shared.Return(_values);

    private static float At(float[] series, int index) => (uint)index < (uint)series.Length ? series[index] : float.NaN;

    /// <summary>The smaller of the two steps round a peak; 0 if they go the same way.</summary>
    private static float Spike(float above, float below) =>
        above * below < 0 ? float.CopySign(float.MinNative(Math.Abs(above), Math.Abs(below)), above) : 0;

    /// <summary>Between the standard pressure k and the next. The deepest value holds a little further down.</summary>
    private static float Interpolate(float[] values, int k, float pres)
    {
        const float HoldsFor = 150; // dbar
        var grid = StandardLevels.Pres;
        if (float.IsNaN(values[k + 1]) && pres < grid[k] + HoldsFor)
        {
            return values[k];
        }

        var share = float.MaxNative(0, (pres - grid[k]) / (grid[k + 1] - grid[k]));
        return StandardLevels.Between(values[k], values[k + 1], share);
    }

    /// <summary>The median of five values so many levels apart. The window slides inwards at either end.</summary>
    private static float[] RunningMedian(float[] series, int stride)
    {
        var medians = new float[series.Length];
        var reach = 2 * stride;
        if (series.Length <= 2 * reach)
        {
            Array.Fill(medians, Robust.Median(series));
            return medians;
        }

        for (var i = reach; i < series.Length - reach; i++)
        {
            var a = series[i - reach];
            var b = series[i - stride];
            var c = series[i + stride];
            var d = series[i + reach];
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
        var pres = filled.Pres;
        var deepest = float.NaN;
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

    private void WriteParameter(ParameterFeatures features, float[] pres, float[] series, float[] recent, float noise)
    {
        var median = RunningMedian(series, stride: 1);
        var wideMedian = RunningMedian(median, stride: 3);
        var bends = new double[Count + 1];
        for (var i = 0; i < Count; i++)
        {
            bends[i + 1] = bends[i] + (i > 0 && i < Count - 1 ? Math.Abs(series[i - 1] - (2 * series[i]) + series[i + 1]) : 0);
        }

        var grid = StandardLevels.Pres;
        var k = 0;
        for (var i = 0; i < Count; i++)
        {
            var above = series[i] - At(series, i - 1);
            var below = At(series, i + 1) - series[i];
            var twoAbove = At(series, i - 1) - At(series, i - 2);

            // The bends round this level, without the three that it takes part in.
            var from = Math.Max(1, i - RoughnessReach);
            var to = Math.Min(Count - 1, i + RoughnessReach + 1);
            var ownFrom = Math.Max(1, i - 1);
            var ownTo = Math.Min(Count - 1, i + 2);
            var roughness = (float)(bends[to] - bends[from] - (bends[ownTo] - bends[ownFrom])) / (to - from - (ownTo - ownFrom));
            var presAbove = this[i, LevelFeature.PresAbove];
            var presTwoAbove = this[i, LevelFeature.PresTwoAbove];
            var stepRatio = presAbove > 0 && presTwoAbove > 0 ? float.MinNative(2, presAbove / presTwoAbove) : 0;
            var offLine = above - (twoAbove * stepRatio);
            var isEnd = i == 0 || i == Count - 1;
            var offAtEnd = i == 0 ? -below : offLine;
            var offNeighbours = isEnd ? offAtEnd : series[i] - median[i];
            while (k < grid.Length - 2 && grid[k + 1] < pres[i])
            {
                k++;
            }

            this[i, features.Above] = above;
            this[i, features.Below] = below;
            this[i, features.TwoAbove] = twoAbove;
            this[i, features.Spike] = isEnd ? float.NaN : Spike(above, below);
            this[i, features.OffMedian] = series[i] - median[i];
            this[i, features.OffWideMedian] = series[i] - wideMedian[i];
            this[i, features.Roughness] = roughness;
            this[i, features.OffRelative] = offNeighbours / (roughness + noise);
            this[i, features.OffLine] = offLine;
            this[i, features.OffRecent] = series[i] - Interpolate(recent, k, pres[i]);
        }
    }

    private void WriteDensity(FilledProfile filled)
    {
        // How much lighter a level is than the densest above it, and how much denser than the lightest below.
        var steps = filled.DensitySteps;
        var under = 0f;
        var over = 0f;
        var least = Robust.Range(steps).Least;
        for (var i = 0; i < Count; i++)
        {
            var mirrored = Count - 1 - i;
            if (i > 0)
            {
                under = Math.Max(0, under - steps[i - 1]);
                over = Math.Max(0, over - steps[mirrored]);
            }

            this[i, LevelFeature.DensityAbove] = At(steps, i - 1);
            this[i, LevelFeature.DensityBelow] = At(steps, i);
            this[i, LevelFeature.DensityTwoAbove] = At(steps, i - 2);
            this[i, LevelFeature.DensityTwoBelow] = At(steps, i + 1);
            this[i, LevelFeature.DensityGradient] = At(steps, i - 1) / Math.Max(0.1f, this[i, LevelFeature.PresAbove]);
            this[i, LevelFeature.DensityUnderAbove] = under;
            this[mirrored, LevelFeature.DensityOverBelow] = over;
            this[i, LevelFeature.LeastDensityStep] = least;
        }
    }

    /// <summary>
    /// The second-order log-signature of three levels in the T-S plane: their signed area, and the salinity that makes it.
    /// </summary>
    private void WriteWindows(FilledProfile filled)
    {
        var temp = filled.Temp;
        var psal = filled.Psal;
        for (var i = 0; i < Count; i++)
        {
            var centre = Math.Clamp(i, 1, Math.Max(1, Count - 2));
            var tempAbove = At(temp, centre) - temp[centre - 1];
            var tempBelow = At(temp, centre + 1) - At(temp, centre);
            var psalAbove = At(psal, centre) - psal[centre - 1];
            var psalBelow = At(psal, centre + 1) - At(psal, centre);
            var area = ((psalAbove * tempBelow) - (tempAbove * psalBelow)) / 2;
            var stepAtEnd = i == 0 ? tempBelow : tempAbove;
            var others = i == 0 || i == Count - 1 ? stepAtEnd : -(tempAbove + tempBelow);
            this[i, LevelFeature.PsalTempArea] = area;
            this[i, LevelFeature.PsalOffTempLine] = -2 * area * others / ((others * others) + (TempNoise * TempNoise));
        }
    }

    private void WriteSurroundings(FilledProfile filled, RealTimeResult tests, History history)
    {
        var spikes = RealTimeTest.Spike.Bit() | RealTimeTest.Medd.Bit();
        var others = RealTimeTest.GlobalRange.Bit() | RealTimeTest.PressureOrder.Bit() | RealTimeTest.DensityInversion.Bit();
        var hook = history.Usual(Symptom.Hook);
        var lastStep = history.Usual(Symptom.LastDensityStep);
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
