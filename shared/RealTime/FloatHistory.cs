using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>The one rule for what a profile may look back on: the primary profiles of its float's earlier cycles.</summary>
/// <param name="profiles">The float's profiles in key order.</param>
public sealed class FloatHistory(IEnumerable<Profile> profiles)
{
    private readonly Profile[] _primary = [.. profiles.Where(profile => profile.Key.IsPrimary)];

    public int Count => _primary.Length;

    public Profile this[int index] => _primary[index];

    /// <summary>The indices from Start to before End, oldest first. Cycles numbered by time have no order among true ones.</summary>
    public (int Start, int End) Before(ProfileKey key)
    {
        var end = CountWhile(earlier => earlier.Cycle < key.Cycle);
        var start = CountWhile(earlier => key.IsCycleFromTime && !earlier.IsCycleFromTime);
        return (Math.Min(start, end), end);
    }

    private int CountWhile(Func<ProfileKey, bool> holds)
    {
        var low = 0;
        var high = _primary.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (holds(_primary[middle].Key))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
