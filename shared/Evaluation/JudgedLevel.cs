using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Labelling;
using ArgoQc.RealTime;

namespace ArgoQc.Evaluation;

/// <summary>One labelled value, with the model's score and flag and the real-time tests' flag.</summary>
internal readonly record struct JudgedLevel(float Score, bool IsBad, Flag Model, Flag Tests)
{
    /// <summary>Of the eligible ascending profiles that the label counts.</summary>
    public static IEnumerable<JudgedLevel> Temperatures(IEnumerable<JudgedProfile> profiles) =>
        profiles.Where(judged => judged.IsHeadline && judged.IsCounted).SelectMany(judged => Values(
            judged,
            judged.Report.Profile.Temp,
            flags => flags.Temp,
            levels => levels.TempScores,
            (level, flag) => IsBadByLabel(judged, level, flag)));

    /// <summary>The same. Under the fault label an offset's accepted salinities are left out, being neither rejected nor right.</summary>
    public static IEnumerable<JudgedLevel> Salinities(IEnumerable<JudgedProfile> profiles)
    {
        static bool? Classify(JudgedProfile judged, int level, Flag flag)
        {
            if (IsBadByLabel(judged, level, flag))
            {
                return true;
            }

            return judged is { Label: Label.Fault, Review.Kind: ReviewKind.Offset } ? null : false;
        }

        return SalinitiesOf(profiles.Where(judged => judged.IsHeadline && judged.IsCounted), Classify);
    }

    /// <summary>The rejected salinities of any profile, less conventions, against the accepted ones of sound and local profiles.</summary>
    public static IEnumerable<JudgedLevel> AllSalinities(IEnumerable<JudgedProfile> profiles)
    {
        static bool? Classify(JudgedProfile judged, int level, Flag flag) => flag switch
        {
            Flag.Bad when !judged.Review.IsConvention(level) => true,
            Flag.Good or Flag.ProbablyGood when judged.Review.Kind is ReviewKind.Sound or ReviewKind.Local => false,
            _ => null,
        };

        return SalinitiesOf(profiles, Classify);
    }

    private static bool IsBadByLabel(JudgedProfile judged, int level, Flag flag) =>
        flag == Flag.Bad && (judged.Label == Label.Paper || !judged.Review.IsConvention(level));

    private static IEnumerable<JudgedLevel> SalinitiesOf(
        IEnumerable<JudgedProfile> profiles, Func<JudgedProfile, int, Flag, bool?> classify) =>
        profiles.SelectMany(judged => Values(
            judged,
            judged.Report.Profile.Psal,
            flags => flags.Psal,
            levels => levels.PsalScores,
            (level, flag) => classify(judged, level, flag)));

    /// <param name="classify">From a level and the reviewer's flag, whether the value is bad; null leaves it out.</param>
    private static IEnumerable<JudgedLevel> Values(
        JudgedProfile judged,
        float[] values,
        Func<LevelFlags, Flag[]> flags,
        Func<LevelDecisions, float[]> scores,
        Func<int, Flag, bool?> classify)
    {
        if (judged is not { Decision.Levels: { } decided, Report.Labels: { } labels })
        {
            yield break;
        }

        foreach (var level in LevelTests.Present(values))
        {
            if (classify(level, flags(labels)[level]) is { } isBad)
            {
                yield return new JudgedLevel(scores(decided)[level], isBad, flags(decided.Flags)[level], flags(judged.Tests.Flags)[level]);
            }
        }
    }
}
