using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat.Features;

/// <summary>A profile's row for the trees.</summary>
internal static class ProfileFeatures
{
    public static IReadOnlyList<string> Names { get; } = ListNames();

    public static Family[] Families => field ??= [.. Names.Select(FeatureRow.FamilyOf)];

    /// <param name="names">Receives the name of each feature, if given.</param>
    public static float[] Row(
        Evidence evidence, LevelFeatures levels, double[] terms, ClimatologyFeatures climatology, List<string>? names = null)
    {
        var row = new FeatureRow(names);
        var filled = evidence.Filled;
        ProfileShape.AddContext(row, filled);
        ProfileShape.AddValues(row, filled, evidence.Summary.Grid);
        ProfileShape.AddShape(row, filled, levels, evidence.Summary);
        ProfileShape.AddTests(row, filled, evidence.Tests);
        SignatureFeatures.Add(row, terms);
        HistoryFeatures.Add(row, evidence.Summary, evidence.History);
        DriftFeatures.Add(row, evidence.Summary, evidence.History);
        climatology.Add(row, evidence.Summary, evidence.History);
        return row.ToArray();
    }

    /// <summary>Every profile gives the same names, so any will do.</summary>
    private static List<string> ListNames()
    {
        var any =
            new Profile { Key = new ProfileKey("", 0, Direction.Ascending, 0), Pres = [1, 2, 3], Temp = [3, 2, 1], Psal = [33, 34, 35] };
        var filled = new FilledProfile(any);
        var evidence = FloatEvidence.Empty.On(filled, RealTimeQc.Describe(filled.Column));
        using var levels = evidence.LevelFeatures();
        List<string> names = [];
        Row(evidence, levels, terms: [], new ClimatologyFeatures(new Climatology([])), names);
        return names;
    }
}
