using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.RealTime.Tests;

internal static class Casts
{
    /// <summary>Fifty levels, 40 dbar apart, that pass every test. Each cycle is a little warmer than the last.</summary>
    public static Profile Smooth(int cycle, float saltier = 0)
    {
        float[] pres = [.. Enumerable.Range(0, 50).Select(level => 5f + (40 * level))];
        return new Profile
        {
            Key = new ProfileKey("1", cycle, Direction.Ascending, 0),
            Time = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(10 * cycle),
            Latitude = -30,
            Longitude = 70,
            Pres = pres,
            Temp = [.. pres.Select(p => 3 + (0.03f * cycle) + (18 * MathF.Exp(-p / 500)))],
            Psal = [.. pres.Select(p => 34.5f + saltier + (p / 10_000))],
        };
    }

    /// <summary>The given values, by default 10 dbar apart and without the other parameter.</summary>
    public static Profile With(float[]? pres = null, float[]? temp = null, float[]? psal = null)
    {
        var levels = (pres ?? temp ?? psal ?? []).Length;
        float[] none = [.. Enumerable.Repeat(float.NaN, levels)];
        return Smooth(1) with
        {
            Pres = pres ?? [.. Enumerable.Range(1, levels).Select(level => 10f * level)],
            Temp = temp ?? none,
            Psal = psal ?? none,
        };
    }

    public static Profile Descending(Profile profile) => profile with { Key = profile.Key with { Direction = Direction.Descending } };

    /// <summary>Runs one test by itself, at the profile's position.</summary>
    public static RealTimeResult Run(RealTimeTest test, Profile profile)
    {
        var sheet = new FlagSheet(new WaterColumn(profile), StationTests.Position(profile));
        sheet.Record(test, RealTimeTests.WithinProfile.Single(definition => definition.Test == test).Run(sheet));
        return sheet.Result();
    }

    public static string Text(IEnumerable<Flag> flags) => string.Concat(flags.Select(flag => (char)flag));
}
