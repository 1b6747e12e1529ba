namespace ArgoQc.Models.Faults.Training;

internal static class Quantiles
{
    /// <summary>The least size that no more than a share of the weight lies above. It skips NaN, and is 0 if nothing is left.</summary>
    public static double Exceeded(IEnumerable<(double Size, double Weight)> cases, double share)
    {
        var known = cases.Where(one => double.IsFinite(one.Size)).OrderByDescending(one => one.Size).ToList();
        var allowed = share * known.Sum(one => one.Weight);
        foreach (var (size, weight) in known)
        {
            allowed -= weight;
            if (allowed < 0)
            {
                return size;
            }
        }

        return 0;
    }
}
