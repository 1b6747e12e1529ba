using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Training;

/// <summary>Turns one training float into examples for the profile trees.</summary>
internal sealed class ExampleMaker(FeatureExtractor extractor, Random random)
{
    // Users bring single files, floats without salinity, profiles from under ice and floats from seas that training never saw far more
    // often than reviewed archives do. So some profiles count a second time, with such a part taken away.
    private const double AloneShare = 0.08;
    private const double NoPositionShare = 0.02;
    private const double NoPsalShare = 0.03;
    private const double NoNeighboursShare = 0.5;

    // Reviewed archives hold next to no failed temperature or pressure sensor.
    private const double PlantedShare = 0.08;
    private const double FromLaunchShare = 0.3;

    // An offset that the climatology could not show would only teach the trees to cry wolf in poorly known seas.
    private const float LeastPlantedErrors = 3.5f;

    // Argo does not correct a larger offset of salinity.
    private const float MostCorrected = 0.08f;

    /// <param name="profiles">All of the float's, in key order.</param>
    /// <param name="rows">Those to learn from.</param>
    public List<ProfileExample> Make(IReadOnlyList<Profile> profiles, IReadOnlyDictionary<ProfileKey, TrainingRow> rows)
    {
        var examples = Make(extractor, Origin.Real, profiles, rows);
        if (random.NextDouble() < NoNeighboursShare)
        {
            var atlasAlone = extractor with { Climatology = extractor.Climatology.WithoutNeighbours() };
            examples.AddRange(Make(atlasAlone, Origin.Reduced, profiles, rows));
        }

        return examples;
    }

    private static IEnumerable<(TrainingRow Row, Evidence Evidence)> Labelled(
        FeatureExtractor extractor, IReadOnlyList<Profile> profiles, IReadOnlyDictionary<ProfileKey, TrainingRow> rows)
    {
        foreach (var evidence in extractor.Walk(profiles))
        {
            if (rows.TryGetValue(evidence.Description.Profile.Key, out var row) && row.IsFull && row.Label.IsFaulty is not null)
            {
                yield return (row, evidence);
            }
        }
    }

    private static ProfileExample Reviewed(TrainingRow row, Origin origin, Evidence evidence) =>
        new(row.Source, origin, row.Label.Kind, Measurements.Of(evidence))
        {
            HasRejectedLevels = row.HasUnfailedRejections,
            TempShare = (float)RejectedTemps(row) / row.Report.Profile.Levels,
            Correction = row.Report.PsalCorrection,
        };

    private static int RejectedTemps(TrainingRow row) => Enumerable.Range(0, row.Report.Profile.Levels)
        .Count(level => row.Label.IsRejected(level) && row.Report.Labels?.Temp[level] == Flag.Bad);

    private List<ProfileExample> Make(
        FeatureExtractor used, Origin origin, IReadOnlyList<Profile> profiles, IReadOnlyDictionary<ProfileKey, TrainingRow> rows)
    {
        List<ProfileExample> examples = [];
        foreach (var (row, evidence) in Labelled(used, profiles, rows))
        {
            examples.Add(Reviewed(row, origin, evidence));
            if (Reduced(row, evidence) is { } reduced)
            {
                examples.Add(reduced);
            }

            var mayBeSpoilt = row.Label.Kind == ReviewKind.Sound && evidence.Temp.Climatology.IsKnown;
            if (mayBeSpoilt && random.NextDouble() < PlantedShare && Planted(row, evidence) is { Measurements.IsFull: true } planted)
            {
                examples.Add(planted);
            }
        }

        return examples;
    }

    private ProfileExample? Reduced(TrainingRow row, Evidence evidence)
    {
        var used = evidence.Extractor;
        var profile = row.Report.Profile;
        var draw = random.NextDouble();
        if (draw < AloneShare)
        {
            return Reviewed(row, Origin.Reduced, used.Weigh(evidence.Description, History.Empty));
        }

        if (draw < AloneShare + NoPositionShare)
        {
            var lost = used.Describe(profile with { Latitude = null, Longitude = null });
            return Reviewed(row, Origin.Reduced, used.Weigh(lost, History.Empty));
        }

        // Reviewers often reject temperature along with a failed salinity, which would teach nothing here.
        if (draw < AloneShare + NoPositionShare + NoPsalShare && row.Label.Kind != ReviewKind.Gross)
        {
            var bare = used.Describe(WithoutPsal(profile));
            var hasRejections = RejectedTemps(row) > 0;
            var kind = hasRejections ? ReviewKind.Local : ReviewKind.Sound;
            if (bare.Kind == ProfileKind.Full)
            {
                var measurements = Measurements.Of(used.Weigh(bare, evidence.History));
                return new ProfileExample(row.Source, Origin.Reduced, kind, measurements) { HasRejectedLevels = hasRejections };
            }
        }

        return null;
    }

    private static Profile WithoutPsal(Profile profile) => profile with { Psal = Array.ConvertAll(profile.Psal, _ => float.NaN) };

    private ProfileExample Planted(TrainingRow row, Evidence sound)
    {
        // A sensor may also be wrong from the launch on.
        var used = sound.Extractor;
        var history = random.NextDouble() < FromLaunchShare ? History.Empty : sound.History;
        ProfileExample Of(Profile spoilt, ReviewKind kind) =>
            new(row.Source, Origin.Planted, kind, Measurements.Of(used.Weigh(used.Describe(spoilt), history)));

        var profile = row.Report.Profile;
        switch (random.Next(3))
        {
            case 0 when row.Report.PsalCorrection is { } correction:
                var visible = LeastPlantedErrors * float.MaxNumber(0, sound.Psal.Climatology.OffsetError);
                var size = Size(least: Math.Max(0.06, visible), most: Math.Max(1, visible));
                var kind = Math.Abs(size) > MostCorrected ? ReviewKind.Gross : ReviewKind.Offset;
                return Of(Spoiling.AddToPsal(profile, size), kind) with { Correction = correction - size };
            case 1:
                return Of(Spoiling.ScalePres(profile, MathF.Exp(Size(least: 0.2, most: 0.5))), ReviewKind.Gross) with { TempShare = 1 };
            default:
                return Of(Spoiling.AddToTemp(profile, Size(least: 0.6, most: 4)), ReviewKind.Gross) with { TempShare = 1 };
        }
    }

    /// <summary>Of either sign, and evenly spread in its logarithm.</summary>
    private float Size(double least, double most)
    {
        var size = (float)(least * Math.Pow(most / least, random.NextDouble()));
        return random.Next(2) == 0 ? size : -size;
    }
}
