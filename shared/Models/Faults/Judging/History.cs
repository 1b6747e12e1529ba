using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Water;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>What later cycles keep of an earlier one.</summary>
public sealed record EarlierCycle(int Cycle, Station Station, StandardLevels Water, double[] Terms);

/// <summary>All that judging knows of a float's earlier cycles. Its size does not grow with the float's age.</summary>
public sealed record History
{
    private const int KeptCycles = 8;
    private const int KeptEarlyCycles = 6;
    private const float DistrustRate = 0.1f;

    public static History Empty { get; } = new();

    public RealTimeHistory Tests { get; private init; } = RealTimeHistory.Empty;

    public int Cycles { get; private init; }

    public float FirstDay { get; private init; } = float.NaN;

    /// <summary>The last position and day that passed the tests.</summary>
    public Station LastStation { get; private init; } = Station.Unknown;

    /// <summary>The training floats that this one has proved to be.</summary>
    public int[] OwnSources { get; private init; } = [];

    /// <summary>The latest cycles, sound or not, oldest first.</summary>
    public EarlierCycle[] Recent { get; private init; } = [];

    /// <summary>
    /// The latest cycles whose temperature raised no doubt, so that a sensor that stays wrong is never its own reference.
    /// </summary>
    public EarlierCycle[] TrustedTemp { get; private init; } = [];

    /// <summary>The same for salinity.</summary>
    public EarlierCycle[] TrustedPsal { get; private init; } = [];

    /// <summary>The first cycles with a trusted salinity.</summary>
    public EarlierCycle[] Early { get; private init; } = [];

    /// <summary>How many cycles have passed since the last with a trusted salinity.</summary>
    public int Distrusted { get; private init; }

    /// <summary>A running mean of the share of cycles whose salinity was not trusted.</summary>
    public float DistrustedShare { get; private init; }

    public OffsetRecord Offsets { get; private init; } = OffsetRecord.Empty;

    public Habits Previous { get; private init; } = Habits.Unknown;

    public Habits Usual { get; private init; } = Habits.Unknown;

    public float[] MeanSignature { get; private init; } = [];

    private ProfileLengths Ascents { get; init; }

    private ProfileLengths Descents { get; init; }

    public ProfileLengths Lengths(Direction direction) => direction == Direction.Ascending ? Ascents : Descents;

    /// <summary>The history with one more primary profile.</summary>
    /// <param name="offsets">The float's salinity offsets, this profile's included.</param>
    public History Add(CycleSummary summary, OffsetRecord offsets)
    {
        var isAscent = summary.Tests.Key.Direction == Direction.Ascending;
        var next = this with
        {
            Ascents = isAscent ? Ascents.Add(summary.Levels) : Ascents,
            Descents = isAscent ? Descents : Descents.Add(summary.Levels),
            Tests = Tests.Add(summary.Tests),
            OwnSources = summary.OwnSources.AsSpan().ContainsAnyExcept(OwnSources) ? [.. OwnSources.Union(summary.OwnSources)] : OwnSources,
        };
        if (summary.Water is not { } water)
        {
            return next;
        }

        var cycle = water.Cycle;
        var station = cycle.Station;
        return next with
        {
            Cycles = Cycles + 1,
            FirstDay = float.IsNaN(FirstDay) ? station.Day : FirstDay,
            LastStation = station,
            Recent = Keep(Recent, cycle),
            TrustedTemp = water.TrustsTemp ? Keep(TrustedTemp, cycle) : TrustedTemp,
            TrustedPsal = water.TrustsPsal ? Keep(TrustedPsal, cycle) : TrustedPsal,
            Early = water.TrustsPsal && Early.Length < KeptEarlyCycles ? [.. Early, cycle] : Early,
            Distrusted = water.TrustsPsal ? 0 : Distrusted + 1,
            DistrustedShare = float.Lerp(DistrustedShare, water.TrustsPsal ? 0 : 1, DistrustRate),
            Offsets = offsets,
            MeanSignature = summary.MeanSignature,
            Previous = water.Habits,
            Usual = Usual.MoveTowards(water.Habits),
        };
    }

    private static EarlierCycle[] Keep(EarlierCycle[] cycles, EarlierCycle next) =>
        [.. cycles.AsSpan(Math.Max(0, cycles.Length - (KeptCycles - 1))), next];
}
