using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.FirstFormat.Features;

/// <summary>A profile's row for the trees: first the features that need no training, then those of the climatology.</summary>
internal static class ProfileFeatures
{
    public static IReadOnlyList<string> Names { get; } = ListNames();

    public static Family[] Families => field ??= [.. Names.Select(FeatureRow.FamilyOf)];

    public static float[] Fixed(Evidence evidence, LevelFeatures levels, double[] terms, List<string>? names = null)
    {
        var (row, filled) = (new FeatureRow(names), evidence.Filled);
        ProfileShape.AddContext(row, filled);
        ProfileShape.AddValues(row, filled, evidence.Summary.Grid);
        ProfileShape.AddShape(row, filled, levels, evidence.Summary);
        ProfileShape.AddTests(row, filled, evidence.Tests);
        SignatureFeatures.Add(row, terms);
        HistoryFeatures.Add(row, evidence.Summary, evidence.History);
        DriftFeatures.Add(row, evidence.Summary, evidence.History);
        return row.ToArray();
    }

    public static float[] Complete(float[] fixedPart, Evidence evidence, ClimatologyFeatures climatology, List<string>? names = null)
    {
        var row = new FeatureRow(names);
        climatology.Add(row, evidence.Summary, evidence.History);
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
