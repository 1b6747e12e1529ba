namespace ArgoQc.Argo.Profiles;

/// <summary>The way the float moved while it measured. Within a cycle it descends first.</summary>
public enum Direction
{
    Descending,
    Ascending,
}

/// <summary>What identifies a profile in every file, message and table. Its order is the order of all output.</summary>
/// <param name="Platform">The float's WMO number, as text: other platforms have names.</param>
/// <param name="Number">Counts the profiles of one cycle and direction from 0, the primary.</param>
public readonly record struct ProfileKey(string Platform, int Cycle, Direction Direction, int Number) : IComparable<ProfileKey>
{
    public bool IsPrimary => Number == 0;

    /// <summary>Argo's letter for the direction: A or D.</summary>
    public string DirectionCode => Direction == Direction.Ascending ? "A" : "D";

    /// <summary>
    /// Whether the file gave no cycle, so that the profile's hour stands in. Such cycles and real ones have no common order.
    /// </summary>
    public bool IsCycleFromTime => IsFromTime(Cycle);

    /// <inheritdoc cref="IsCycleFromTime"/>
    public static bool IsFromTime(int cycle) => cycle >= 1_000_000_000;

    /// <summary>The hour as the number yyyymmddhh, which keeps the order of time and is no real cycle's number.</summary>
    public static int CycleFromTime(DateTime time) => (((((time.Year * 100) + time.Month) * 100) + time.Day) * 100) + time.Hour;

    public static bool operator <(ProfileKey left, ProfileKey right) => left.CompareTo(right) < 0;

    public static bool operator <=(ProfileKey left, ProfileKey right) => left.CompareTo(right) <= 0;

    public static bool operator >(ProfileKey left, ProfileKey right) => left.CompareTo(right) > 0;

    public static bool operator >=(ProfileKey left, ProfileKey right) => left.CompareTo(right) >= 0;

    public int CompareTo(ProfileKey other)
    {
        var byPlatform = string.CompareOrdinal(Platform, other.Platform);
        return byPlatform != 0 ? byPlatform : (Cycle, Direction, Number).CompareTo((other.Cycle, other.Direction, other.Number));
    }

    /// <summary>12 for the primary ascent, 12D for the descent, and 12.1 for a second profile.</summary>
    public string CycleName() => $"{Cycle}{(Direction == Direction.Descending ? "D" : "")}{(IsPrimary ? "" : $".{Number}")}";

    public override string ToString() => $"{Platform} cycle {Cycle}{DirectionCode} profile {Number}";
}
