using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Rtqc;
using PolyType;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>A <see cref="Description"/> as it travels, without the profile and the series that are made from it.</summary>
[GenerateShape]
internal sealed partial record PackedDescription(
    PackedTests Tests,
    Outline Outline,
    StandardLevels Water,
    ProfileKind Kind,
    int MeasuredLevels,
    double[] WindowTerms,
    float[] Signature,
    SurfaceFault? Surface,
    bool IsScreened,
    FineStructure TempStructure,
    FineStructure PsalStructure,
    Departure Inversion,
    LevelScore[] Levels,
    OwnSources OwnSources,
    Anomaly? TempAnomaly,
    Anomaly? PsalAnomaly,
    int[] Sources,
    float AtlasShare)
{
    public static PackedDescription Of(Description description) => new(
        PackedTests.Of(description.Tests),
        description.Shape.Outline,
        description.Shape.Water,
        description.Kind,
        description.MeasuredLevels,
        description.WindowTerms,
        description.Signature,
        description.Surface,
        description.IsScreened,
        description.TempStructure,
        description.PsalStructure,
        description.Inversion,
        description.Levels,
        description.OwnSources,
        Measured(description.AgainstClimatology.Temp),
        Measured(description.AgainstClimatology.Psal),
        description.AgainstClimatology.Sources,
        description.AgainstClimatology.AtlasShare);

    public Description For(Profile profile)
    {
        var tests = Tests.For(profile);
        var whole = new WaterColumn(profile);
        var anomalies = new ClimatologyAnomalies(TempAnomaly ?? Anomaly.Unknown, PsalAnomaly ?? Anomaly.Unknown, Sources);
        return new Description
        {
            Tests = tests,
            Shape = new Shape(IsScreened ? Screening.Without(whole, tests.Result, Surface) : whole, Outline, Water),
            Kind = Kind,
            MeasuredLevels = MeasuredLevels,
            WindowTerms = WindowTerms,
            Signature = Signature,
            Surface = Surface,
            IsScreened = IsScreened,
            TempStructure = TempStructure,
            PsalStructure = PsalStructure,
            Inversion = Inversion,
            Levels = Levels,
            OwnSources = OwnSources,
            AgainstClimatology = anomalies with { AtlasShare = AtlasShare },
        };
    }

    private static Anomaly? Measured(Anomaly anomaly) => anomaly == Anomaly.Unknown ? null : anomaly;
}
