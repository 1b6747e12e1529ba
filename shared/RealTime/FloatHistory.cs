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
        return (Math.Min(end, CountWhile(earlier => key.IsCycleFromTime && !earlier.IsCycleFromTime)), end);
    }

    private int CountWhile(Func<ProfileKey, bool> holds)
    {
        var (low, high) = (0, _primary.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(_primary[middle].Key) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
