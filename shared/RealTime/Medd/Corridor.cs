namespace ArgoQc.RealTime.Medd;

/// <summary>The values that MEDD allows: those between the outer edges of circles drawn along the median, with both axes scaled.</summary>
internal sealed class Corridor(float[] pres, float[] median, MeddLimits limits)
{
    private const double ScaleDbar = 700;

    // Circles stand at each level, and between levels at most 1.2 radii apart.
    private const double SpacingSlack = 0.2;

    // Only wild pressures need more between two levels.
    private const int MaxCircles = 1000;

    // Keeps a stretch from being ruled out by rounding alone.
    private const double Rounding = 1e-9;

    private readonly double _scale = Math.Clamp(median.Max() - median.Min(), limits.Scale.Least, limits.Scale.Most);

    // A binary tree over the segments between levels, with the range of the median below each node. Node n has children 2n and 2n + 1.
    private Bounds[] Ranges => field ??= FindRanges();

    public bool Contains(int level, float value)
    {
        double radius = limits.Distance(pres[level]);
        var excess = (value - median[level]) / _scale;
        return Math.Abs(excess) <= radius
            || Reaches(new Probe(level, value, Math.Sign(excess), radius), node: 1, top: 0, bottom: pres.Length - 1);
    }

    /// <summary>Whether any circle between two levels reaches a value. Most stretches are ruled out whole, by their range.</summary>
    private bool Reaches(in Probe probe, int node, int top, int bottom)
    {
        var y = Y(probe, Math.Clamp(probe.Level, top, bottom));
        var x = X(probe, probe.Side > 0 ? Ranges[node].Most : Ranges[node].Least);
        if (Math.Abs(y) > probe.Radius || x + Math.Sqrt((probe.Radius * probe.Radius) - (y * y)) < -Rounding)
        {
            return false;
        }

        if (bottom - top == 1)
        {
            var near = top >= probe.Level ? top : bottom;
            var far = top + bottom - near;
            return ReachesOrigin((X(probe, median[near]), y), (X(probe, median[far]), Y(probe, far)), probe.Radius);
        }

        var middle = (top + bottom) / 2;
        return Reaches(probe, 2 * node, top, middle) || Reaches(probe, (2 * node) + 1, middle, bottom);
    }

    // Coordinates have the value at their origin, and x falls towards the median.
    private double X(in Probe probe, float ofMedian) => probe.Side * (ofMedian - probe.Value) / _scale;

    private double Y(in Probe probe, int level) => (pres[level] - pres[probe.Level]) / ScaleDbar;

    private Bounds[] FindRanges()
    {
        var ranges = new Bounds[4 * pres.Length];
        Bounds Fill(int node, int top, int bottom)
        {
            var middle = (top + bottom) / 2;
            var upper = bottom - top > 1 ? Fill(2 * node, top, middle) : new Bounds(median[top], median[top]);
            var lower = bottom - top > 1 ? Fill((2 * node) + 1, middle, bottom) : new Bounds(median[bottom], median[bottom]);
            ranges[node] = new Bounds(float.MinNative(upper.Least, lower.Least), float.MaxNative(upper.Most, lower.Most));
            return ranges[node];
        }

        Fill(node: 1, top: 0, bottom: pres.Length - 1);
        return ranges;
    }

    /// <summary>Whether a circle along a segment reaches the origin, or lies beyond it.</summary>
    public static bool ReachesOrigin((double X, double Y) from, (double X, double Y) to, double radius)
    {
        var length = double.Hypot(to.X - from.X, to.Y - from.Y);
        var circles = Math.Clamp(Math.Floor((length / radius) - SpacingSlack) + 1, 1, MaxCircles);
        for (var circle = 1; circle <= circles; circle++)
        {
            var x = double.Lerp(from.X, to.X, circle / circles);
            var y = double.Lerp(from.Y, to.Y, circle / circles);
            if (Math.Abs(y) <= radius && x + Math.Sqrt((radius * radius) - (y * y)) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A value that lies outside the circle of its own level.</summary>
    /// <param name="Side">1 if it is above the median, and -1 if below.</param>
    private readonly record struct Probe(int Level, float Value, int Side, double Radius);
}
