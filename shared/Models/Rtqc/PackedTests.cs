using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;
using PolyType;

namespace ArgoQc.Models.Rtqc;

/// <summary>The real-time tests of a profile as they travel, without the profile itself.</summary>
[GenerateShape]
internal sealed partial record PackedTests(
    ProfileSummary Summary, int Levels, PackedResult Result, PackedResult? ResultWithoutPosition, DeepMean? DeepTemp, DeepMean? DeepPsal)
{
    public static PackedTests Of(ProfileTests tests) => new(
        tests.Summary,
        tests.Result.Profile.Levels,
        PackedResult.Of(tests.Result),
        tests.ResultWithoutPosition is { } unplaced ? PackedResult.Of(unplaced) : null,
        tests.DeepTemp,
        tests.DeepPsal);

    /// <exception cref="InvalidDataException">They are another profile's.</exception>
    public ProfileTests For(Profile profile)
    {
        if (Summary.Key != profile.Key || Levels != profile.Levels)
        {
            throw new InvalidDataException(
                $"the description is of {Summary.Key} with {Levels} levels, and not of {profile.Key} with {profile.Levels}");
        }

        return new ProfileTests
        {
            Summary = Summary,
            Result = Result.For(profile),
            ResultWithoutPosition = ResultWithoutPosition?.For(profile),
            DeepTemp = DeepTemp,
            DeepPsal = DeepPsal,
        };
    }
}

internal sealed record PackedResult(long Run, IReadOnlyList<(RealTimeTest Test, Failure Failure)> Failures)
{
    public static PackedResult Of(RealTimeResult result) => new(result.Run, result.Failures);

    public RealTimeResult For(Profile profile) => new(profile, Run, Failures);
}
