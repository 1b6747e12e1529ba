using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Pipeline.Tests.Rigs;

internal static class Reviewing
{
    /// <summary>A review of these very measurements, which gives each the same flag.</summary>
    public static Review Of(Profile profile, Verdict verdict, Flag flag) => new()
    {
        Id = Guid.NewGuid(),
        Key = profile.Key,
        Reviewer = "reviewer",
        Fingerprint = Review.FingerprintOf(profile),
        Verdict = verdict,
        Flags = LevelFlags.Blank(profile.Levels).Select((_, _, _) => flag),
    };
}
