using ArgoQc.Argo.Decisions;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>A float that no longer dives, or whose message is lost, sends a level or two. Their pressures may well be right.</summary>
internal static class TooFewLevels
{
    // In a model without the rule of kinds: a secondary profile may well be short, and so may a ship's.
    private const double ShortSecondary = 0.05;

    /// <summary>Null if the profile's length is no ground for doubt.</summary>
    public static PossibleFault? Of(Evidence evidence, FaultParts parts)
    {
        var description = evidence.Description;
        var profile = description.Profile;
        var isPrimary = profile is { Key.IsPrimary: true, IsFloat: true };
        if (!evidence.Extractor.Rules.HasFlag(ScoringRules.JudgeByKind))
        {
            var probability = isPrimary ? parts.TooFewLevels : ShortSecondary;
            return description.Shape.HasEnoughLevels ? null : Suspect(description, probability, $"and a profile needs {Shape.LeastLevels}");
        }

        var isFarShorter = isPrimary
            && description.Kind == ProfileKind.Partial
            && evidence.History.Lengths(profile.Key.Direction).AreFarLongerThan(description.MeasuredLevels);
        return isFarShorter ? Suspect(description, parts.TooFewLevels, "far fewer than this float's other profiles") : null;
    }

    private static PossibleFault Suspect(Description description, double probability, string detail)
    {
        Finding Explain() => new(FaultKind.TooFewLevels, Measure.Levels) { Size = description.MeasuredLevels, Detail = detail };
        return new PossibleFault(probability, First: 0, description.Shape.Column.Count - 1, Explain) { TempShare = 1 };
    }
}
