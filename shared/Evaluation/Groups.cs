using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;
using ArgoQc.RealTime;

namespace ArgoQc.Evaluation;

/// <summary>The profiles of one row of figures.</summary>
public sealed record ProfileGroup(string Name, Func<JudgedProfile, bool> Holds);

/// <summary>The groups of profiles on which skill is reported. The first is the headline.</summary>
public static class Groups
{
    public const string Incois = "IN";

    /// <summary>For the paper's label, which calls a corrected or unclear profile normal. This group leaves those out.</summary>
    public static ProfileGroup SoundOrBad { get; } =
        Headline("sound or bad", judged => judged.IsBad || judged.Review.Kind == ReviewKind.Sound);

    public static IEnumerable<ProfileGroup> Of(IEnumerable<JudgedProfile> profiles)
    {
        yield return Headline("eligible ascending", _ => true);
        foreach (var centre in profiles.Where(judged => judged.IsHeadline).Select(judged => judged.Report.DataCentre).Distinct().Order())
        {
            yield return Headline(NameOfCentre(centre), judged => judged.Report.DataCentre == centre);
        }

        yield return Headline("not from INCOIS", judged => judged.Report.DataCentre != Incois);
        yield return Fault("1-2 bad levels", judged => judged.BadLevels <= 2 && IsLocal(judged));
        yield return Fault("several bad levels", judged => judged.BadLevels > 2 && IsLocal(judged));
        yield return Fault("grossly bad", judged => judged.IsGrosslyBad);
        yield return new("shallow", judged => IsShallow(judged.Report.Profile));
        yield return new("descending", judged => judged.Report.Key.Direction == Direction.Descending);
        yield return new("secondary", judged => !judged.Report.Key.IsPrimary);
        yield return new("without salinity", judged => Array.TrueForAll(judged.Report.Profile.Psal, float.IsNaN));
        yield return new("without position", judged => StationTests.Position(judged.Report.Profile) is null);
        yield return new("a float's first", judged => !judged.HasEarlierCycles);
        yield return new("all profiles", _ => true);
    }

    public static IEnumerable<ProfileGroup> OfFolds() =>
        Enumerable.Range(0, Folds.Count).Select(fold => Headline($"fold {fold}", judged => Folds.Of(judged.Report.Key.Platform) == fold));

    /// <summary>The groups that only this label has.</summary>
    public static IEnumerable<ProfileGroup> OfLabel(Label label) => label == Label.Paper
        ? [SoundOrBad]
        : [Fault("salinity offset", judged => judged.Review.Kind == ReviewKind.Offset), Fault("local fault", IsLocal)];

    public static IEnumerable<ProfileGroup> OfOceans() =>
        Enum.GetValues<Ocean>().Select(ocean => Headline(NameOfOcean(ocean), judged => judged.Ocean == ocean));

    public static ProfileGroup OfFloats(LeftOutGroup group) =>
        Headline(group.Name, judged => group.Floats.Contains(judged.Report.Key.Platform));

    public static string NameOfCentre(string centre) => $"centre {(centre.Length > 0 ? centre : "unknown")}";

    public static string NameOfOcean(Ocean ocean) => $"ocean {ocean}";

    private static ProfileGroup Headline(string name, Func<JudgedProfile, bool> holds) =>
        new(name, judged => judged.IsHeadline && holds(judged));

    /// <summary>One kind of bad profile against all the normal ones.</summary>
    private static ProfileGroup Fault(string name, Func<JudgedProfile, bool> isOfKind) =>
        Headline(name, judged => !judged.IsBad || isOfKind(judged));

    private static bool IsLocal(JudgedProfile judged) =>
        judged.Label == Label.Paper ? !judged.IsGrosslyBad : judged.Review.Kind == ReviewKind.Local;

    private static bool IsShallow(Profile profile) =>
        profile.Pres.Aggregate(float.NaN, float.MaxNumber) - profile.Pres.Aggregate(float.NaN, float.MinNumber) <= Eligibility.MinimumSpan;
}
