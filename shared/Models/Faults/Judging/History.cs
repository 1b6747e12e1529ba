using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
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

    public RealTimeHistory Tests { get; init; } = RealTimeHistory.Empty;

    public int Cycles { get; init; }

    public float FirstDay { get; init; } = float.NaN;

    /// <summary>The last position and day that passed the tests.</summary>
    public Station LastStation { get; init; } = Station.Unknown;

    /// <summary>The training floats that this one has proved to be.</summary>
    public int[] OwnSources { get; init; } = [];

    /// <summary>The latest cycles, sound or not, oldest first.</summary>
    public EarlierCycle[] Recent { get; init; } = [];

    /// <summary>
    /// The latest cycles whose temperature raised no doubt, so that a sensor that stays wrong is never its own reference.
    /// </summary>
    public EarlierCycle[] TrustedTemp { get; init; } = [];

    /// <summary>The same for salinity.</summary>
    public EarlierCycle[] TrustedPsal { get; init; } = [];

    /// <summary>The first cycles with a trusted salinity.</summary>
    public EarlierCycle[] Early { get; init; } = [];

    /// <summary>How many cycles have passed since the last with a trusted salinity.</summary>
    public int Distrusted { get; init; }

    /// <summary>A running mean of the share of cycles whose salinity was not trusted.</summary>
    public float DistrustedShare { get; init; }

    public OffsetRecord Offsets { get; init; } = OffsetRecord.Empty;

    public RecurringSigns Previous { get; init; } = RecurringSigns.Unknown;

    public RecurringSigns Usual { get; init; } = RecurringSigns.Unknown;

    public float[] MeanSignature { get; init; } = [];

    public ProfileLengths Ascents { get; init; }

    public ProfileLengths Descents { get; init; }

    public ProfileLengths Lengths(Direction direction) => direction == Direction.Ascending ? Ascents : Descents;

    /// <summary>The history with one more profile. Only a primary one adds anything.</summary>
    public History Add(Evidence evidence)
    {
        var description = evidence.Description;
        var key = description.Profile.Key;
        if (!key.IsPrimary)
        {
            return this;
        }

        var isAscent = key.Direction == Direction.Ascending;
        var sources = description.OwnSources.Certain;
        var next = this with
        {
            Ascents = isAscent ? Ascents.Add(description.MeasuredLevels) : Ascents,
            Descents = isAscent ? Descents : Descents.Add(description.MeasuredLevels),
            Tests = Tests.Add(description.Tests.Summary),
            OwnSources = sources.AsSpan().ContainsAnyExcept(OwnSources) ? [.. OwnSources.Union(sources)] : OwnSources,
        };
        return description.Shape.HasEnoughLevels && description.Kind == ProfileKind.Full ? next.AddWater(evidence) : next;
    }

    private static EarlierCycle[] Keep(EarlierCycle[] cycles, EarlierCycle next) =>
        [.. cycles.AsSpan(Math.Max(0, cycles.Length - (KeptCycles - 1))), next];

    private History AddWater(Evidence evidence)
    {
        var description = evidence.Description;
        var water = description.Shape.Water;
        var trustsTemp = evidence.IsTempTrusted && water.Deepest >= 0;
        var trustsPsal = trustsTemp && evidence.IsPsalTrusted;

        // Signatures are compared with those of trusted cycles alone.
        var cycle = new EarlierCycle(description.Profile.Key.Cycle, evidence.Station, water, trustsPsal ? description.WindowTerms : []);
        var signs = RecurringSigns.Of(description);
        return this with
        {
            Cycles = Cycles + 1,
            FirstDay = float.IsNaN(FirstDay) ? cycle.Station.Day : FirstDay,
            LastStation = cycle.Station,
            Recent = Keep(Recent, cycle),
            TrustedTemp = trustsTemp ? Keep(TrustedTemp, cycle) : TrustedTemp,
            TrustedPsal = trustsPsal ? Keep(TrustedPsal, cycle) : TrustedPsal,
            Early = trustsPsal && Early.Length < KeptEarlyCycles ? [.. Early, cycle] : Early,
            Distrusted = trustsPsal ? 0 : Distrusted + 1,
            DistrustedShare = float.Lerp(DistrustedShare, trustsPsal ? 0 : 1, DistrustRate),
            Offsets = evidence.Offsets,
            MeanSignature = evidence.MeanSignature,
            Previous = signs,
            Usual = Usual.MoveTowards(signs),
        };
    }
}
