using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.FirstFormat.Features;

/// <summary>A profile's row for the trees: first the features that need no training, then those of the climatology.</summary>
internal static class ProfileFeatures
{
    public static IReadOnlyList<string> Names { get; } = ListNames();

    public static Family[] Families => field ??= [.. Names.Select(FeatureRow.FamilyOf)];

    public static float[] Fixed(Evidence evidence, LevelFeatures levels, double[] terms, List<string>? names = null)
    {
        var (row, sounding) = (new FeatureRow(names), evidence.Sounding);
        ProfileShape.AddContext(row, sounding);
        ProfileShape.AddValues(row, sounding, evidence.Sketch.Grid);
        ProfileShape.AddShape(row, sounding, levels, evidence.Sketch);
        ProfileShape.AddTests(row, sounding, evidence.Tests);
        SignatureFeatures.Add(row, terms);
        HistoryFeatures.Add(row, evidence.Sketch, evidence.Past);
        DriftFeatures.Add(row, evidence.Sketch, evidence.Past);
        return row.ToArray();
    }

    public static float[] Complete(float[] fixedPart, Evidence evidence, ClimatologyFeatures climatology, List<string>? names = null)
    {
        var row = new FeatureRow(names);
        climatology.Add(row, evidence.Sketch, evidence.Past);
        return [.. fixedPart, .. row.ToArray()];
    }

    /// <summary>Every profile gives the same names, so any will do.</summary>
    private static List<string> ListNames()
    {
        var any =
            new Profile { Key = new ProfileKey("", 0, Direction.Ascending, 0), Pres = [1, 2, 3], Temp = [3, 2, 1], Psal = [33, 34, 35] };
        var evidence = new FloatEvidence([]).On(any);
        using var levels = evidence.LevelFeatures();
        List<string> names = [];
        Complete(Fixed(evidence, levels, [], names), evidence, new ClimatologyFeatures(new Climatology([])), names);
        return names;
    }
}
