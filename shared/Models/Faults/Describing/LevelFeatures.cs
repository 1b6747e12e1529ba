namespace ArgoQc.Models.Faults.Describing;

/// <summary>One level of a profile.</summary>
/// <param name="Index">Its place in the water column.</param>
internal readonly record struct Level(Shape Shape, int Index)
{
    public float Pres => Shape.PresAt(Index);

    /// <summary>The pressure step that ends so many levels below this one.</summary>
    public float PresStep(int below) => Shape.PresAt(Index + below) - Shape.PresAt(Index + below - 1);
}

/// <summary>What the level trees read: the local shape round one level. No feature is an absolute temperature or salinity.</summary>
internal static class LevelFeatures
{
    private const int FarFromEnd = 30;

    public static FeatureList<Level> All { get; } = Declare();

    private static FeatureList<Level> Declare()
    {
        var list = new FeatureList<Level>();
        AddSampling(list);
        AddParameter(list, "temp", shape => shape.Temp);
        AddParameter(list, "psal", shape => shape.Psal);
        AddDensity(list);
        list.Add("psal.off_temp_line", Family.Shape, PsalOffTempLine);
        list.Add("year", Family.Era, level => level.Shape.Station.Year);
        list.Add("latitude", Family.Position, level => level.Shape.Station.Latitude);
        list.Add("longitude", Family.Position, level => level.Shape.Station.Longitude);
        return list;
    }

    private static void AddSampling(FeatureList<Level> list)
    {
        void Add(string name, Func<Level, float> formula) => list.Add(name, Family.Sampling, formula);

        Add("pres", level => level.Pres);
        Add("from_top", level => Math.Min(level.Index, FarFromEnd));
        Add("from_bottom", level => Math.Min(level.Shape.Column.Count - 1 - level.Index, FarFromEnd));
        Add("levels", level => level.Shape.Column.Count);
        Add("pres.above", level => level.PresStep(below: 0));
        Add("pres.below", level => level.PresStep(below: 1));
        Add("pres.two_above", level => level.PresStep(below: -1));
        Add("pres.two_below", level => level.PresStep(below: 2));
        Add("pres.overlap", level => Math.Min(1, level.Pres - level.Shape.DeepestAbove[level.Index]));
    }

    private static void AddParameter(FeatureList<Level> list, string parameter, Func<Shape, Series> seriesOf)
    {
        void Add(string name, Func<Series, int, float> formula) => list.Add($"{parameter}.{name}", Family.Shape, level =>
        {
            var series = seriesOf(level.Shape);
            return formula(series, series.IndexOf(level.Index));
        });

        Add("above", (series, i) => series[i] - series[i - 1]);
        Add("below", (series, i) => series[i + 1] - series[i]);
        Add("two_above", (series, i) => series[i - 1] - series[i - 2]);
        Add("two_below", (series, i) => series[i + 2] - series[i + 1]);
        Add("noise", (series, i) => series.Noise(i));
        Add("spike", (series, i) => series.Spike(i));
        Add("spike_in_noise", (series, i) => series.Spike(i) / series.Noise(i));
        Add("off_line_above", (series, i) => series.OffLine(i, side: -1));
        Add("off_median", (series, i) => series.OffMedian(i, stride: 1));
        Add("off_wide_median", (series, i) => series.OffMedian(i, stride: 4));
        Add("off_in_noise", (series, i) => series.OffNeighbours(i) / series.Noise(i));
        Add("roughness", (series, _) => series.Roughness(series.Count / 2, series.Count));
    }

    private static void AddDensity(FeatureList<Level> list)
    {
        void Add(string name, Func<Stability, int, float> formula) => list.Add(
            $"density.{name}", Family.Shape, level => formula(level.Shape.Stability, level.Shape.Stability.IndexOf(level.Index)));

        Add("above", (stability, i) => stability.StepAbove(i));
        Add("below", (stability, i) => stability.StepBelow(i));
        Add("two_above", (stability, i) => stability.StepAbove(i - 1));
        Add("two_below", (stability, i) => stability.StepBelow(i + 1));
        Add("lighter_than_above", (stability, i) => stability.LighterThanAbove(i));
        Add("denser_than_below", (stability, i) => stability.DenserThanBelow(i));
        Add("largest_inversion", (stability, _) => stability.LargestInversion);
        Add("inversions", (stability, _) => stability.Inversions);
        list.Add("density.gradient", Family.Shape, level =>
        {
            var stability = level.Shape.Stability;
            return stability.StepAbove(stability.IndexOf(level.Index)) / Math.Max(0.1f, level.PresStep(below: 0));
        });
    }

    /// <summary>
    /// How far salinity lies from the line that its two nearest levels draw in the T-S plane. It is the signed area of the three
    /// levels' path, the second-order term of their log-signature, over the step in temperature.
    /// </summary>
    private static float PsalOffTempLine(Level level)
    {
        var column = level.Shape.Column;
        if (column.Count < Shape.LeastLevels)
        {
            return float.NaN;
        }

        var first = level.Index == 0 ? 1 : level.Index - 1;
        var second = level.Index + 1;
        if (level.Index == 0)
        {
            second = 2;
        }
        else if (second == column.Count)
        {
            second = level.Index - 2;
        }

        var tempStep = column.Temp[second] - column.Temp[first];
        var resolution = level.Shape.Temp.Resolution;
        var slope = (column.Psal[second] - column.Psal[first]) * tempStep / ((tempStep * tempStep) + (resolution * resolution));
        return column.Psal[level.Index] - column.Psal[first] - (slope * (column.Temp[level.Index] - column.Temp[first]));
    }
}
