using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>All the numbers that decide how likely a profile is to be faulty, and by how much its salinity is off.</summary>
/// <param name="Features">A row of <see cref="ProfileFeatures"/>.</param>
/// <param name="Sizes">The size of each of <see cref="PhysicalMeasure.All"/> in turn.</param>
/// <param name="WorstLevel">The level trees' highest log-odds.</param>
/// <param name="Offset">Of the salinity sensor, as the filter follows it; NaN without salinity.</param>
public sealed record Measurements(float[] Features, float[] Sizes, float WorstLevel, float Offset, float OffsetError)
{
    // In dbar. The references are of the open ocean, and say little of a cast on the shelf.
    private const float OpenOceanPres = 700;

    // In standard errors of the latest offset: one that exceeds the filter's by more has jumped, and not by chance.
    private const float JumpInErrors = 3;

    private static readonly PhysicalMeasure[] AgainstReferences =
    [
        PhysicalMeasure.PsalOffset, PhysicalMeasure.TempOffset, PhysicalMeasure.PsalLayer, PhysicalMeasure.TempLayer,
        PhysicalMeasure.IsothermStretch, PhysicalMeasure.LevelStretch,
    ];

    // The sensor's log-odds follow the size of the offset between these two.
    private const float LeastOffset = 0.02f;
    private const float MostOffset = 0.3f;

    // An offset from the climatology is unclear below this many errors, and clear from one more.
    private const float UnclearErrors = 2;

    /// <summary>The trees have seen only floats' full profiles, so they judge nothing else.</summary>
    public bool IsFull { get; init; } = true;

    /// <summary>Of salinity from the climatology; NaN if that is unknown.</summary>
    public float OffsetInErrors { get; init; } = float.NaN;

    /// <summary>Null unless the worst level is an ordinary one. Then it is the highest log-odds among the others.</summary>
    public float? WorstUnusual { get; init; }

    /// <summary>How much of the reference is the atlas; NaN if there is none.</summary>
    public float AtlasShare { get; init; }

    public static Measurements Of(Evidence evidence)
    {
        var filter = evidence.Offsets.Fast;
        var offset = filter.Offset;
        var error = filter.Error;

        // The filter lags behind a sensor that has just jumped, or that jumps about.
        var latest = evidence.Psal.Clearer;
        if (Math.Abs(latest.Offset) > Math.Abs(offset) + (JumpInErrors * latest.OffsetError))
        {
            offset = latest.Offset;
            error = latest.OffsetError;
        }

        var kind = evidence.Description.Kind;
        var isFull = kind == ProfileKind.Full;
        var hasReferences = isFull || (kind == ProfileKind.Cast && evidence.Description.Shape.Outline.LastPres >= OpenOceanPres);
        var sizes = new float[PhysicalMeasure.All.Count];
        for (var place = 0; place < sizes.Length; place++)
        {
            var measure = PhysicalMeasure.All[place];
            sizes[place] = hasReferences || !AgainstReferences.Contains(measure) ? measure.Size(evidence) : float.NaN;
        }

        return new Measurements(
            isFull ? ProfileFeatures.All.Row(evidence, evidence.Extractor.Features) : [],
            sizes,
            evidence.Description.Worst.LogOdds,
            evidence.Description.Shape.HasPsal ? offset : float.NaN,
            error)
        {
            IsFull = isFull,
            OffsetInErrors = evidence.Psal.Climatology.OffsetInErrors,
            WorstUnusual = evidence.Description.Worst.IsOrdinary ? evidence.Description.WorstUnusual : null,
            AtlasShare = evidence.AgainstClimatology.AtlasShare,
        };
    }

    /// <summary>Before calibration: that a sensor has failed, and that some levels are rejected.</summary>
    public (double Sensor, double Local) LogOdds(FaultParts parts)
    {
        // Reviewers leave some small offsets alone, however sure the trees are that they exist.
        var size = Math.Min(float.MaxNumber(Math.Abs(OffsetRecord.Scaled(Offset, OffsetError)), LeastOffset), MostOffset);
        var constants = parts.Extractor.Constants;
        var bySize = constants.OffsetLogOdds * Math.Log(size / LeastOffset);

        // The trees are too sure of a fault that the climatology hardly shows.
        var unclear = Math.Min(1, float.MaxNumber(0, UnclearErrors + 1 - Math.Abs(OffsetInErrors)));
        var sensor = parts.Trees.Sensor.LogOdds(Features) + bySize - (constants.UnclearLogOdds * unclear);

        // The mean of the profile's trees and the worst level's ranks better than either.
        return (sensor, (parts.Trees.Local.LogOdds(Features) + WorstLevel) / 2);
    }
}
