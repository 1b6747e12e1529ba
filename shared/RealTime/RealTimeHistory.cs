using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>What tests 5, 16 and 18 remember of a float's earlier cycles. It is immutable, and of bounded size.</summary>
public sealed record RealTimeHistory
{
    public static RealTimeHistory Empty { get; } = new();

    public Track Track { get; init; } = new();

    public DirectionHistory Ascending { get; init; } = DirectionHistory.Empty;

    public DirectionHistory Descending { get; init; } = DirectionHistory.Empty;

    public bool HasCyclesFromTime { get; init; }

    /// <summary>Takes a float's profiles in key order, and ignores all but the primary ones.</summary>
    public RealTimeHistory Add(ProfileSummary summary)
    {
        if (!summary.Key.IsPrimary)
        {
            return this;
        }

        var earlier = SeenFrom(summary.Key);
        var isAscending = summary.Key.Direction == Direction.Ascending;
        return new RealTimeHistory
        {
            Track = earlier.Track.Add(summary.Fix),
            Ascending = isAscending ? earlier.Ascending.Add(summary) : earlier.Ascending,
            Descending = isAscending ? earlier.Descending : earlier.Descending.Add(summary),
            HasCyclesFromTime = summary.Key.IsCycleFromTime,
        };
    }

    public DirectionHistory Of(Direction direction) => direction == Direction.Ascending ? Ascending : Descending;

    /// <summary>Cycles numbered by time have no order among true ones, so neither kind looks back on the other.</summary>
    public RealTimeHistory SeenFrom(ProfileKey key) => key.IsCycleFromTime == HasCyclesFromTime ? this : Empty;
}

/// <summary>A descent follows the ascent before it within hours and ends elsewhere, so each direction has its own history.</summary>
/// <param name="Previous">The latest profile that has values.</param>
public sealed record DirectionHistory(ProfileSummary? Previous, DriftTest TempDrift, DriftTest PsalDrift)
{
    public static DirectionHistory Empty { get; } = new(null, new DriftTest(Quantity.Temp, []), new DriftTest(Quantity.Psal, []));

    public DirectionHistory Add(ProfileSummary summary) => summary is { SlabTemp: [], SlabPsal: [] }
        ? this
        : new DirectionHistory(summary, TempDrift.Add(summary.DeepTemp), PsalDrift.Add(summary.DeepPsal));
}
