namespace ArgoQc.FirstFormat.Features;

/// <summary>A level's features. Model files hold these names, and nothing depends on their order.</summary>
internal enum LevelFeature
{
    Pres,
    Temp,
    Psal,
    FromTop,
    FromBottom,
    Count,
    Year,
    Latitude,
    Longitude,
    PresAbove,
    PresBelow,
    PresTwoAbove,
    PresOverlap,
    TempAbove,
    TempBelow,
    TempTwoAbove,
    TempSpike,
    TempOffMedian,
    TempOffWideMedian,
    TempRoughness,
    TempOffRelative,
    TempOffLine,
    TempOffRecent,
    PsalAbove,
    PsalBelow,
    PsalTwoAbove,
    PsalSpike,
    PsalOffMedian,
    PsalOffWideMedian,
    PsalRoughness,
    PsalOffRelative,
    PsalOffLine,
    PsalOffRecent,
    DensityAbove,
    DensityBelow,
    DensityTwoAbove,
    DensityTwoBelow,
    DensityUnderAbove,
    DensityOverBelow,
    DensityGradient,
    PsalTempArea,
    PsalOffTempLine,
    FailedSpike,
    FailedOther,
    UsualHook,
    UsualLastDensityStep,
    LeastDensityStep,
}

/// <summary>The features that temperature and salinity each have.</summary>
internal sealed record ParameterFeatures(
    LevelFeature Above,
    LevelFeature Below,
    LevelFeature TwoAbove,
    LevelFeature Spike,
    LevelFeature OffMedian,
    LevelFeature OffWideMedian,
    LevelFeature Roughness,
    LevelFeature OffRelative,
    LevelFeature OffLine,
    LevelFeature OffRecent)
{
    public static ParameterFeatures Temp { get; } = new(
        Above: LevelFeature.TempAbove,
        Below: LevelFeature.TempBelow,
        TwoAbove: LevelFeature.TempTwoAbove,
        Spike: LevelFeature.TempSpike,
        OffMedian: LevelFeature.TempOffMedian,
        OffWideMedian: LevelFeature.TempOffWideMedian,
        Roughness: LevelFeature.TempRoughness,
        OffRelative: LevelFeature.TempOffRelative,
        OffLine: LevelFeature.TempOffLine,
        OffRecent: LevelFeature.TempOffRecent);

    public static ParameterFeatures Psal { get; } = new(
        Above: LevelFeature.PsalAbove,
        Below: LevelFeature.PsalBelow,
        TwoAbove: LevelFeature.PsalTwoAbove,
        Spike: LevelFeature.PsalSpike,
        OffMedian: LevelFeature.PsalOffMedian,
        OffWideMedian: LevelFeature.PsalOffWideMedian,
        Roughness: LevelFeature.PsalRoughness,
        OffRelative: LevelFeature.PsalOffRelative,
        OffLine: LevelFeature.PsalOffLine,
        OffRecent: LevelFeature.PsalOffRecent);

    public LevelFeature[] All => [Above, Below, TwoAbove, Spike, OffMedian, OffWideMedian, Roughness, OffRelative, OffLine, OffRecent];
}
