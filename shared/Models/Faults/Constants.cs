using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults;

/// <summary>
/// The numbers, other than learned ones, that decide a score. A model file holds each by name, so these values apply only to new models.
/// </summary>
public sealed record Constants
{
    /// <summary>How many of the nearest floats a profile is compared with.</summary>
    public float Neighbours { get; init; } = 16;

    /// <summary>The distance at which a neighbour counts half, in km.</summary>
    public float NeighbourScale { get; init; } = 250;

    /// <summary>No neighbour lies further away, in km.</summary>
    public float NeighbourReach { get; init; } = 1000;

    /// <summary>What a kilometre to the east counts, since water varies less that way than to the north.</summary>
    public float ZonalWeight { get; init; } = 0.6f;

    /// <summary>
    /// The distance that a unit of the atlas' salinity adds, in km. It keeps neighbours on one side of a front or of land.
    /// </summary>
    public float KilometresPerPsal { get; init; } = 2500;

    /// <summary>The same for a degree of its temperature.</summary>
    public float KilometresPerDegree { get; init; } = 240;

    /// <summary>The distance that a year between the two profiles adds, in km.</summary>
    public float KilometresPerYear { get; init; } = 18;

    /// <summary>The distance that a neighbour gains for each standard level that it falls short, in km.</summary>
    public float KilometresPerLevel { get; init; } = 30;

    /// <summary>What the atlas counts, where a neighbour at no distance counts 1.</summary>
    public float AtlasWeight { get; init; } = 0.2f;

    /// <summary>The error that the atlas' salinity shares at all depths, in the open ocean.</summary>
    public float AtlasPsalError { get; init; } = 0.003f;

    /// <summary>The same for its temperature, in °C.</summary>
    public float AtlasTempError { get; init; } = 0.06f;

    /// <summary>What the salinity's shared error gains in a marginal sea, for each unit of its difference from the ocean.</summary>
    public float MarginalPsalError { get; init; } = 0.025f;

    /// <summary>The share of the atlas' variation nearby that adds to the spreads even where neighbours are many.</summary>
    public float FrontWeight { get; init; } = 0.5f;

    /// <summary>The share of an atlas' spread of salinity that is usual round a neighbour at the same place.</summary>
    public float PsalSpreadShare { get; init; } = 0.6f;

    /// <summary>The same for temperature.</summary>
    public float TempSpreadShare { get; init; } = 0.6f;

    /// <summary>The share of the atlas' change between a neighbour and the profile that is added to the neighbour.</summary>
    public float AtlasGradientShare { get; init; } = 0.8f;

    /// <summary>In the search for the same water, so many dbar of lift cost as much as a degree of mismatch.</summary>
    public float DbarPerDegree { get; init; } = 1700;

    /// <summary>A training float that passed within this many km and <see cref="OwnDays"/> may be the profile's own.</summary>
    public float OwnKilometres { get; init; } = 150;

    public float OwnDays { get; init; } = 32;

    /// <summary>The least spread of sound salinity on a deep isotherm.</summary>
    public float DeepPsalSpread { get; init; } = 0.003f;

    /// <summary>What the spread of salinity gains at the surface.</summary>
    public float SurfacePsalSpread { get; init; } = 0.1f;

    /// <summary>The least spread of sound temperature at a deep pressure, in °C.</summary>
    public float DeepTempSpread { get; init; } = 0.03f;

    /// <summary>What the spread of temperature gains at the surface, in °C.</summary>
    public float SurfaceTempSpread { get; init; } = 1.2f;

    /// <summary>The pressure over which those gains fall by a factor e, in dbar.</summary>
    public float SpreadDecay { get; init; } = 400;

    /// <summary>How far waves and eddies usually lift the water, in dbar.</summary>
    public float Heave { get; init; } = 25;

    /// <summary>How many profiles the spreads above count for, beside the spread that is measured.</summary>
    public float PriorWeight { get; init; } = 0.6f;

    /// <summary>The ratio of pressures, as a logarithm, over which anomalies lose a factor e of their correlation.</summary>
    public float CorrelationScale { get; init; } = 0.33f;

    /// <summary>How much of the correlation that the references show between two levels is believed.</summary>
    public float CorrelationTrust { get; init; } = 0.4f;

    /// <summary>The error that even near neighbours' reviewed salinities share at all depths.</summary>
    public float NeighbourPsalError { get; init; } = 0.0025f;

    /// <summary>How much a sound profile's salinity differs at all depths alike from the float's last cycles.</summary>
    public float PastPsalError { get; init; } = 0.002f;

    /// <summary>The same for its temperature, in °C.</summary>
    public float PastTempError { get; init; } = 0.03f;

    /// <summary>The age at which an earlier cycle counts half, in days.</summary>
    public float HistoryDays { get; init; } = 80;

    /// <summary>The distance at which an earlier cycle counts half, in km.</summary>
    public float HistoryKilometres { get; init; } = 300;

    /// <summary>A cycle with an offset of more spreads than this is no reference for later ones.</summary>
    public float TrustLimit { get; init; } = 4;

    /// <summary>What a departure from the climatology alone counts, beside one that the float's own history confirms.</summary>
    public float ClimatologyAloneWeight { get; init; } = 0.5f;

    /// <summary>A departure from the float's history counts for at most this many times its departure from the climatology.</summary>
    public float ClimatologyVeto { get; init; } = 2.5f;

    /// <summary>How much a salinity sensor may drift in a cycle, as a standard deviation.</summary>
    public float DriftPerCycle { get; init; } = 0.001f;

    /// <summary>The distance over which the climatology's error loses a factor e of its correlation, in km.</summary>
    public float ErrorKilometres { get; init; } = 500;

    /// <summary>How far a sound deep salinity may stand out from the next levels, beyond their noise.</summary>
    public float DeepPsalSpike { get; init; } = 0.002f;

    /// <summary>What that gains at the surface.</summary>
    public float SurfacePsalSpike { get; init; } = 0.1f;

    /// <summary>The same for temperature, in °C.</summary>
    public float DeepTempSpike { get; init; } = 0.015f;

    public float SurfaceTempSpike { get; init; } = 0.4f;

    /// <summary>The salinity that makes up for a degree in density. As much of a spike in both is an intrusion of other water.</summary>
    public float PsalPerDegree { get; init; } = 0.2f;

    /// <summary>No layer above this pressure counts as departing, as weather and seasons decide there, in dbar.</summary>
    public float ShallowestLayer { get; init; } = 200;

    /// <summary>How much lighter than the water above it a sound deep level may be, in kg/m³.</summary>
    public float DeepInversion { get; init; } = 0.005f;

    /// <summary>What that gains at the surface, in kg/m³.</summary>
    public float SurfaceInversion { get; init; } = 0.03f;

    /// <summary>The pressure over which those gains fall by a factor e, in dbar.</summary>
    public float SpikeDecay { get; init; } = 300;

    /// <summary>The level trees are asked about a value that lies more than this many times the noise from its neighbours.</summary>
    public float OddValue { get; init; } = 3;

    /// <summary>They are also asked where density falls by more than this, in kg/m³.</summary>
    public float OddInversion { get; init; } = 0.003f;

    /// <summary>The largest salinity offset that physical evidence calls correctable.</summary>
    public float CorrectableOffset { get; init; } = 0.2f;

    /// <summary>The probability from which physical evidence, or a wrong temperature or pressure, gives all values flag 4.</summary>
    public float RejectWholeFrom { get; init; } = 0.97f;

    /// <summary>The log-odds of a fault when a physical measure is at its limit.</summary>
    public float PhysicalAtLimit { get; init; } = 0.1f;

    /// <summary>The log-odds of a fault that a physical measure gains as it grows by a factor e past its limit.</summary>
    public float PhysicalSlope { get; init; } = 3.5f;

    /// <summary>The log-odds that it loses as it shrinks by a factor e below its limit, where it should say little.</summary>
    public float PhysicalFall { get; init; } = 25;

    /// <summary>The log-odds that a sensor's fault gains as its offset grows by a factor e past 0.02.</summary>
    public float OffsetLogOdds { get; init; } = 0.45f;

    /// <summary>The log-odds that it loses where the offset lies within two errors of the climatology.</summary>
    public float UnclearLogOdds { get; init; } = 0.6f;

    /// <summary>A cycle counts towards a lasting failure by as much as its probability lies above this.</summary>
    public float FailingAbove { get; init; } = 0.4f;

    /// <summary>The sum of those counts at which a sensor has failed.</summary>
    public float FailureLimit { get; init; } = 0.7f;

    /// <summary>A cycle counts towards recovery by as much as its log-odds lie below those of this probability.</summary>
    public float RecoveredBelow { get; init; } = 0.25f;

    /// <summary>The sum of those counts at which a sensor has recovered.</summary>
    public float RecoveryLimit { get; init; } = 2;

    /// <summary>A correction ends at this share of the probability at which it begins.</summary>
    public float CorrectionEndShare { get; init; } = 0.4f;

    public static Constants Read(BinaryReader reader)
    {
        // A file from before these were named has the values that the code then held.
        var constants = new Constants
        {
            AtlasGradientShare = 0,
            DbarPerDegree = 6000,
            MarginalPsalError = 0,
            OffsetLogOdds = 0,
            PsalPerDegree = 0,
            ShallowestLayer = 0,
            UnclearLogOdds = 0,
        };
        var count = reader.ReadCount(bytesEach: sizeof(float));
        for (var i = 0; i < count; i++)
        {
            var name = reader.ReadString();
            var property = typeof(Constants).GetProperty(name) ?? throw ModelContent.Newer($"the constant '{name}'");
            var value = reader.ReadSingle();
            if (!(value >= 0 && value < 1e5))
            {
                throw ModelContent.Damaged($"its constant '{name}' is {value}");
            }

            property.SetValue(constants, value);
        }

        return constants;
    }

    public void Write(BinaryWriter writer)
    {
        var properties = typeof(Constants).GetProperties();
        writer.Write(properties.Length);
        foreach (var property in properties.OrderBy(property => property.Name, StringComparer.Ordinal))
        {
            writer.Write(property.Name);
            writer.Write(Convert.ToSingle(property.GetValue(this)));
        }
    }
}
