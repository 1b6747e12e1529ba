using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>
/// The inversions of a ship's or a glider's profile. Its scans go up and down with the swell and through the instrument's own wake, so
/// only the scan of median density in each layer counts, as a float's bin would.
/// </summary>
internal static class CastInversion
{
    private const float LayerDbar = 2;

    public static Departure Largest(WaterColumn column, Allowance allowance)
    {
        var density = column.Sigma0;
        var levels = Enumerable.Range(0, column.Count)
            .Where(level => float.IsFinite(density[level]))
            .GroupBy(level => MathF.Floor(column.Pres[level] / LayerDbar))
            .OrderBy(layer => layer.Key)
            .Select(layer => layer.OrderBy(level => density[level]).ElementAt(layer.Count() / 2))
            .ToArray();
        float[] Pick(float[] values) => Array.ConvertAll(levels, level => values[level]);

        var steps = WaterColumn.DensitySteps(Pick(column.Pres), Pick(column.ConservativeTemp), Pick(column.Psal));
        var largest = default(Departure);
        var densest = 0;
        var size = 0f;
        for (var i = 1; i < levels.Length; i++)
        {
            size = float.MaxNumber(0, size - steps[i - 1]);
            var ratio = size / allowance.At(column.Pres[levels[i]]);
            if (size == 0)
            {
                densest = i;
            }
            else if (ratio > largest.Ratio)
            {
                largest = new Departure(Math.Min(levels[densest], levels[i]), Math.Max(levels[densest], levels[i]), size, ratio);
            }
        }

        return largest;
    }
}
