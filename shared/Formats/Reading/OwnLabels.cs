using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

/// <summary>Gives a file's profiles the labels that its user has made, in place of those of delayed mode.</summary>
internal static class OwnLabels
{
    private const string TakenAsFloats = "names no float, cycle or station, and its labelled profiles are taken as floats'; "
        + "give check --sampled-by float for such a table, as trees do not judge a ship's casts";

    public static void TakeFlags(List<ParsedProfile> drafts) => drafts.ForEach(draft => draft.OwnLabels = IfJudged(draft.Flags));

    /// <summary>Null unless some value is called good or bad, so that a profile which nobody looked at does not pass for sound.</summary>
    public static LevelFlags? IfJudged(LevelFlags? flags)
    {
        if (flags is null)
        {
            return null;
        }

        var isJudged = flags.Temp.Concat(flags.Psal).Any(flag => flag is Flag.Good or Flag.ProbablyGood || flag.IsDoubt());
        return isJudged ? flags : null;
    }

    /// <summary>Profiles without names would count as a ship's casts, from which the default method learns nothing.</summary>
    public static void AssumeFloats(List<ParsedProfile> drafts, ReadOptions options, List<string> warnings)
    {
        if (options.SampledBy is not null || !drafts.Exists(draft => draft.OwnLabels is not null))
        {
            return;
        }

        var unnamed = drafts.FindAll(CastNaming.IsShipByDefault);
        unnamed.ForEach(draft => draft.Kind = PlatformKind.Float);
        if (unnamed.Count > 0)
        {
            warnings.Add(TakenAsFloats);
        }
    }
}
