namespace ArgoQc.RealTime.Medd;

/// <summary>The values that MEDD allows: those between the outer edges of circles drawn along the median, with both axes scaled.</summary>
internal sealed class Corridor(float[] pres, float[] median, MeddLimits limits)
{
    private const double ScaleDbar = 700;

    // Circles stand at each level, and between levels at most 1.2 radii apart.
    private const double SpacingSlack = 0.2;

    // Only wild pressures need more between two levels.
    private const int MaxCircles = 1000;

    private readonly double _scale = Math.Clamp(median.Max() - median.Min(), limits.Scale.Least, limits.Scale.Most);

    public bool Contains(int level, float value)
    {
        double radius = limits.Distance(pres[level]);
        var excess = (value - median[level]) / _scale;
        return Math.Abs(excess) <= radius || IsReachedFromAside(level, value, excess, radius);
    }

    private bool IsReachedFromAside(int level, float value, double excess, double radius)
    {
        // Coordinates have the value at their origin, and x falls towards the median.
        (double X, double Y) Point(int i) => (Math.Sign(excess) * (median[i] - value) / _scale, (pres[i] - pres[level]) / ScaleDbar);
        foreach (var step in (ReadOnlySpan<int>)[-1, 1])
        {
            for (var i = level; i + step >= 0 && i + step < pres.Length && Math.Abs(Point(i).Y) <= radius; i += step)
            {
                if (ReachesOrigin(Point(i), Point(i + step), radius))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether a circle along a segment reaches the origin, or lies beyond it.</summary>
    private static bool ReachesOrigin((double X, double Y) from, (double X, double Y) to, double radius)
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
}
