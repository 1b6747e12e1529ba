using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage;

/// <summary>Some cycles of one float, with both ends included; by default all.</summary>
public sealed record CycleSpan(string Platform, int FirstCycle = int.MinValue, int LastCycle = int.MaxValue)
{
    /// <summary>For each float, the shortest span that holds its keys.</summary>
    public static List<CycleSpan> Around(IEnumerable<ProfileKey> keys) =>
        [.. keys.GroupBy(key => key.Platform, key => key.Cycle).Select(cycles => new CycleSpan(cycles.Key, cycles.Min(), cycles.Max()))];

    /// <summary>The spans that hold the keys' cycles and no others.</summary>
    public static List<CycleSpan> Of(IEnumerable<ProfileKey> keys)
    {
        List<CycleSpan> spans = [];
        foreach (var key in keys.Order())
        {
            if (spans is [.., var last] && last.Platform == key.Platform && last.LastCycle >= key.Cycle - 1L)
            {
                spans[^1] = last with { LastCycle = key.Cycle };
            }
            else
            {
                spans.Add(new CycleSpan(key.Platform, key.Cycle, key.Cycle));
            }
        }

        return spans;
    }
}
