using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.RealTime;

/// <summary>Runs the real-time tests in two steps, <see cref="Describe"/> and <see cref="Judge"/>.</summary>
public static class RealTimeQc
{
    /// <summary>All that needs no history, which is all the work that grows with the number of levels.</summary>
    public static ProfileTests Describe(WaterColumn column)
    {
        var sheet = TestWithinProfile(column, StationTests.PositionAtSea(column.Profile));
        var result = sheet.Result();
        var restsOnPosition = (result.Failed & RealTimeTests.RestingOnPosition) != 0;
        var summary = ProfileSummary.Of(column.Profile);
        return new ProfileTests
        {
            Result = result,
            Summary = summary,
            ResultWithoutPosition = restsOnPosition ? TestWithinProfile(column, position: null).Result() : null,
            DeepTemp = result.Failed == 0 ? summary.DeepTemp : DeepMean.Of(sheet.Pres, sheet.Temp, Sensor.Temp),
            DeepPsal = result.Failed == 0 ? summary.DeepPsal : DeepMean.Of(sheet.Pres, sheet.Psal, Sensor.Psal),
        };
    }

    /// <summary>Adds the tests that look back, which hold only for floats.</summary>
    /// <param name="history">Of the float's earlier cycles, without this one.</param>
    public static RealTimeResult Judge(ProfileTests tests, RealTimeHistory history)
    {
        var earlier = tests.Result.Profile.IsFloat ? history.SeenFrom(tests.Summary.Key) : RealTimeHistory.Empty;
        var result = tests.Result;
        if (tests.ResultWithoutPosition is { } unplaced && earlier.Track.TestSpeed(tests.Summary.Fix).Failures.Count > 0)
        {
            result = unplaced;
        }

        foreach (var definition in RealTimeTests.AgainstHistory)
        {
            result = result.With(definition.Test, definition.Run((tests, earlier)));
        }

        return result;
    }

    /// <summary>Tests all profiles of one float, given in key order.</summary>
    public static RealTimeResult[] Run(IReadOnlyList<Profile> profiles)
    {
        var walk = new FloatWalk<RealTimeHistory>(RealTimeHistory.Empty);
        var results = new RealTimeResult[profiles.Count];
        foreach (var (place, profile) in profiles.Index())
        {
            var tests = Describe(new WaterColumn(profile));
            results[place] = Judge(tests, walk.Before(profile.Key.Cycle));
            walk.Latest = walk.Latest.Add(tests.Summary);
        }

        return results;
    }

    private static FlagSheet TestWithinProfile(WaterColumn column, (double Latitude, double Longitude)? position)
    {
        var sheet = new FlagSheet(column, position);
        foreach (var definition in RealTimeTests.WithinProfile)
        {
            sheet.Record(definition.Test, definition.Run(sheet));
        }

        return sheet;
    }
}
