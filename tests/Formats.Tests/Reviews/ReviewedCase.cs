using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Tests.Reviews;

/// <summary>Small profiles and reviews. Flags are written as in a file, one parameter after another: "1111 1141 1141".</summary>
internal static class ReviewedCase
{
    public const int Levels = 4;
    public const string AllGood = "1111 1111 1111";

    public static DecidedProfile Decided(string ofModel = AllGood, string? ofCentre = null)
    {
        var profile = new Profile
        {
            Key = new ProfileKey("9900001", Cycle: 1, Direction.Ascending, Number: 0),
            Time = DateTime.UnixEpoch,
            Pres = [5, 100, 500, 1000],
            Temp = [20, 15, 8, 4],
            Psal = [35.5f, 35.2f, 34.8f, 34.6f],
        };
        var flags = Parse(ofModel);
        var decision = new Decision("model", flags.ToVerdict(), Score: 0.5, Reason: "");
        return new DecidedProfile(new ProfileReport { Profile = profile, Flags = ofCentre is null ? null : Parse(ofCentre) }, decision)
            .WithFlags(flags);
    }

    /// <summary>A dot is a blank.</summary>
    public static LevelFlags Parse(string text) =>
        LevelFlags.From(parameter => [.. text.Split(' ')[(int)parameter].Replace('.', ' ').Select(letter => (Flag)letter)]);

    public static string Text(LevelFlags flags) => $"{flags.Pres.ToText()} {flags.Temp.ToText()} {flags.Psal.ToText()}";

    public static Review Said(DecidedProfile seen, long sequence, string? flags = null) => new()
    {
        Id = Guid.NewGuid(),
        Key = seen.Report.Key,
        Reviewer = "reviewer",
        Sequence = sequence,
        Fingerprint = Review.FingerprintOf(seen.Report.Profile),
        Flags = flags is null ? null : Parse(flags),
    };

    public static Review Range(DecidedProfile seen, long sequence, Parameter parameter, Flag flag)
    {
        var range = new RangeReview
        {
            Id = $"{Guid.NewGuid()}",
            Platform = seen.Report.Key.Platform,
            Parameter = parameter,
            Flag = flag,
            FirstCycle = 1,
            Reviewer = "reviewer",
            Sequence = sequence,
        };
        return range.On([seen.Report.Profile]).Single();
    }
}
