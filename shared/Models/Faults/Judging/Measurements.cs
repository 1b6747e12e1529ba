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

    private static readonly PhysicalMeasure[] AgainstReferences =
    [
        PhysicalMeasure.PsalOffset, PhysicalMeasure.TempOffset, PhysicalMeasure.PsalLayer, PhysicalMeasure.TempLayer,
        PhysicalMeasure.IsothermStretch,
    ];

    /// <summary>The trees have seen only floats, so they judge nothing else.</summary>
    public bool IsOfFloat { get; init; } = true;

    public static Measurements Of(Evidence evidence)
    {
        var filter = evidence.Offsets.Fast;
        var offset = filter.Offset;
        var error = filter.Error;

        // The filter lags behind a sensor that has just jumped, or that jumps about.
        var latest = evidence.Psal.Clearer;
        if (Math.Abs(latest.Offset) > Math.Abs(offset) + (3 * latest.OffsetError))
        {
            offset = latest.Offset;
            error = latest.OffsetError;
        }

        var isFloat = evidence.Description.Profile.IsFloat;
        var hasReferences = isFloat || evidence.Description.Shape.Outline.LastPres >= OpenOceanPres;
        var sizes = new float[PhysicalMeasure.All.Count];
        for (var place = 0; place < sizes.Length; place++)
        {
            var measure = PhysicalMeasure.All[place];
            sizes[place] = hasReferences || !AgainstReferences.Contains(measure) ? measure.Size(evidence) : float.NaN;
        }

        return new Measurements(
            ProfileFeatures.All.Row(evidence),
            sizes,
            evidence.Description.Worst.LogOdds,
            evidence.Description.Shape.HasPsal ? offset : float.NaN,
            error)
        {
            IsOfFloat = isFloat,
        };
    }
}
