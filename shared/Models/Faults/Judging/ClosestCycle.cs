using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>The recent cycle whose temperature a profile repeats most closely. No real water stays the same for ten days.</summary>
/// <param name="Difference">The mean size of the differences at the standard pressures, in °C; NaN if there is no cycle to compare.</param>
public readonly record struct ClosestCycle(int Cycle, float Difference)
{
    // Fewer standard pressures may agree by chance.
    private const int LeastLevels = 10;

    public static ClosestCycle Of(StandardLevels water, EarlierCycle[] recent)
    {
        var closest = new ClosestCycle(Cycle: 0, float.NaN);
        foreach (var cycle in recent)
        {
            var sum = 0f;
            var count = 0;
            for (var k = 0; k <= water.Deepest; k++)
            {
                var difference = Math.Abs(water.Temp[k] - cycle.Water.Temp[k]);
                if (!float.IsNaN(difference))
                {
                    sum += difference;
                    count++;
                }
            }

            if (count >= LeastLevels && !(sum / count >= closest.Difference))
            {
                closest = new ClosestCycle(cycle.Cycle, sum / count);
            }
        }

        return closest;
    }
}
